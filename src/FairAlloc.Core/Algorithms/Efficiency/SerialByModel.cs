using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Efficiency;

/// <summary>
/// Problem: <see cref="SerialDictatorship"/> under general rules.
/// Method: lexicographic optimisation (Ehrgott, Multicriteria Optimization, 2005, section 5.1). It keeps a witness
/// that gives all who have had a turn their tiers. If that also gives the next agent her best open tier, her turn is
/// over. Otherwise the general model decides her turn and the next few at once, with weights that put each first.
/// Invariant: the witness keeps every rule, and no allocation is better for the turns that are over.
/// Cost: at worst an integer program for every few agents.
/// </summary>
internal sealed class SerialByModel
{
    // The weights of one program stay so small that floating point tells its objectives apart.
    private const long MostWeight = 10_000;

    // If the turns cannot all be decided, this share of the time serves the rest by welfare.
    private const double ShareForTheRest = 0.2;

    private readonly int[] _order;
    private readonly bool[] _hadTurn;
    private readonly SearchContext _context;
    private AllocationProblem _problem;
    private int[] _witness;

    private SerialByModel(AllocationProblem problem, int[] order, int[] witness, SearchContext context)
    {
        _problem = problem;
        _order = order;
        _witness = witness;
        _context = context;
        _hadTurn = new bool[order.Length];
    }

    /// <summary>Serves the agents in that order. A known allocation that keeps the rules spares a search.</summary>
    public static Attempt Run(Choices choices, int[] order, int[]? known, SearchContext context)
    {
        var problem = new AllocationProblem(choices, JobConstraints.None);
        Attempt first = known is null ? RuledSearch.FindAny(problem, context) : new Attempt(known, IsProven: true);
        if (first.HouseOf is null)
            return first;

        var turns = new SerialByModel(
            problem,
            order,
            first.HouseOf,
            context.Reserving(ShareForTheRest * context.SecondsLeft)
        );

        // A house that is worth 0 is handed out only after everyone has had a turn.
        if (turns.Serve(Goals.MostWelfare) && turns.Serve(Goals.MostPlaced))
            return new Attempt(turns._witness, IsProven: true);

        Goal rest = ScoreRounding.SumsFit(choices.Market) ? Goals.MostWelfare : Goals.MostPlaced;
        return GoalMinimizer.Run(turns._problem, rest, turns._witness, context) with { IsProven = false };
    }

    // Gives each agent in turn her least cost. False if time ran out.
    private bool Serve(Goal cost)
    {
        Array.Clear(_hadTurn);
        int turn = 0;
        while (turn < _order.Length)
        {
            int[] served = [_order[turn]];
            if (WitnessCost(cost, _order[turn]) > Levels(cost, _order[turn])[0])
            {
                KeepTurns(cost);
                (served, Goal weighted) = Batch(cost, turn);
                Attempt attempt = GoalMinimizer.Run(_problem, weighted, _witness, _context);
                _witness = attempt.HouseOf ?? _witness;
                if (!attempt.IsProven)
                    return false;
            }

            Array.ForEach(served, agent => _hadTurn[agent] = true);
            turn += served.Length;
        }

        KeepTurns(cost);
        return true;
    }

    // Holds those who had a turn to what they got, and drops the options that a flow shows to be gone with that.
    private void KeepTurns(Goal cost)
    {
        long[] costs = _problem.Choices.Costs(cost);
        Choices kept = _problem.Choices.Where(
            (agent, option) => !_hadTurn[agent] || costs[option] == WitnessCost(cost, agent)
        );
        _problem = _problem with { Choices = new ExchangeGraph(kept, _witness).Tighten() };
    }

    // The agents of the next turns, and a goal in which a step of one outweighs all steps of those after her.
    private (int[] Agents, Goal Goal) Batch(Goal cost, int firstTurn)
    {
        var batch = new List<(int Agent, long[] Levels)>();
        long weight = 1;
        foreach (int agent in _order.Skip(firstTurn))
        {
            long[] levels = Levels(cost, agent);
            if (batch.Count > 0 && weight * levels.Length > MostWeight)
                break;

            batch.Add((agent, levels));
            weight *= levels.Length;
        }

        var steps = new Dictionary<int, (long[] Levels, long Weight)>();
        foreach ((int agent, long[] levels) in batch)
        {
            weight /= levels.Length;
            steps[agent] = (levels, weight);
        }

        long Weighted(int agent, int house, long value) =>
            steps.TryGetValue(agent, out (long[] Levels, long Weight) step)
                ? step.Weight * Array.IndexOf(step.Levels, cost(agent, house, value))
                : 0;
        return ([.. batch.Select(entry => entry.Agent)], Weighted);
    }

    // The distinct costs of her open options, the least first.
    private long[] Levels(Goal cost, int agent)
    {
        Choices choices = _problem.Choices;
        IEnumerable<int> options = Enumerable.Range(
            choices.Start[agent],
            choices.Start[agent + 1] - choices.Start[agent]
        );
        return
        [
            .. options.Select(option => cost(agent, choices.House(option), choices.Value[option])).Distinct().Order(),
        ];
    }

    private long WitnessCost(Goal cost, int agent) =>
        cost(agent, _witness[agent], _problem.Market.Value(agent, _witness[agent]));
}
