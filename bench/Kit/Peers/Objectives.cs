using FairAlloc.Bench.Rounds;

namespace FairAlloc.Bench.Peers;

/// <summary>Each goal as a sum in the model, with what is known of it before any solving.</summary>
internal sealed class Objectives(AllocationModel model)
{
    private readonly Round _round = model.Round;

    /// <summary>Adds the rows that the goal needs, so the goals before it are solved without them.</summary>
    public Sum Add(Figure goal) =>
        goal switch
        {
            // Counted by the unplaced, so that presolve removes their variables once everyone is known to fit.
            Figure.Placed => _round.People.Count - model.Total((_, house) => house is null ? 1 : 0),
            Figure.Welfare => model.Total((person, house) => person.Value(house)),
            Figure.NotInBest => model.Total((person, house) => person.Above(house).Any() ? 1 : 0),
            Figure.Moves => model.Moves,
            Figure.EnviousAgents => new EnvyRows(model).EnviousAgents(),
            Figure.TotalEnvy => new EnvyRows(model).TotalEnvy(),
            Figure.MaxEnvy => new EnvyRows(model).MaxEnvy(Step(goal)),
            Figure.JustifiedEnvy => new ClaimRows(model).Claimants(),
            _ => throw new ArgumentOutOfRangeException(nameof(goal)),
        };

    /// <summary>No allocation does better.</summary>
    public decimal PlainBound(Figure goal) =>
        goal switch
        {
            Figure.Placed => _round.Units.Where(unit => _round.Options(unit).Length > 0).Sum(unit => unit.Length),
            Figure.Welfare => _round.People.Sum(person => person.Values.Values.DefaultIfEmpty().Max()),
            _ => 0,
        };

    /// <summary>Every value of the goal is a multiple of this.</summary>
    public decimal Step(Figure goal) =>
        _round.IsScored && goal is Figure.Welfare or Figure.TotalEnvy or Figure.MaxEnvy
            ? _round.People.SelectMany(person => person.Values.Values).Aggregate(1m, CommonDivisor)
            : 1;

    private static decimal CommonDivisor(decimal one, decimal other) =>
        other == 0 ? one : CommonDivisor(other, one % other);
}
