using FairAlloc.Bench.Rounds;

namespace FairAlloc.Bench.Judging;

/// <summary>The figures of an allocation, straight from their definitions.</summary>
internal sealed class Scorer(Round round, Seating seating, Seating? start)
{
    public decimal Of(Figure figure) =>
        figure switch
        {
            Figure.Placed => seating.Placed,
            Figure.EnviousAgents => round.People.Count(person => Envy(person) > 0),
            Figure.TotalEnvy => round.People.Sum(Envy),
            Figure.MaxEnvy => round.People.Max(Envy),
            Figure.JustifiedEnvy => round.People.Count(HasClaim),
            Figure.Welfare => round.People.Sum(person => person.Value(seating[person])),
            Figure.Moves => round.People.Count(person => start is not null && start[person] != seating[person]),
            Figure.NotInBest => round.People.Count(person => person.Above(seating[person]).Any()),
            _ => throw new ArgumentOutOfRangeException(nameof(figure)),
        };

    private decimal Envy(Person person)
    {
        House? own = seating[person];
        decimal Amount(House house) => round.IsScored ? person.Value(house) - person.Value(own) : 1;
        return person.Above(own).Sum(house => seating.Count(house) * Amount(house));
    }

    /// <summary>She would fit in a better house, if everyone whom it ranks below her were put out.</summary>
    private bool HasClaim(Person person) =>
        person.Above(seating[person]).Any(house => Staying(house, round.Standing(person, house)) < house.Capacity);

    private int Staying(House house, decimal standing) =>
        seating.Occupants[house].Count(other => round.Standing(other, house) >= standing);
}
