using FairAlloc.Bench.Rounds;

namespace FairAlloc.Bench.Judging;

/// <summary>The rules of its round and job that an allocation breaks, in words.</summary>
internal sealed class Breaches(Round round, Seating seating, Seating? start)
{
    private readonly Job _job = round.Job;

    public IEnumerable<string> All() =>
        round.Units.SelectMany(OfUnit).Concat(round.Houses.SelectMany(OfHouse)).Concat(OfJob());

    private IEnumerable<string> OfUnit(Person[] unit)
    {
        Person first = unit[0];
        House? house = seating[first];
        if (unit.Any(member => seating[member] != house))
        {
            yield return $"the party of {first.Name} is split";
        }
        if (house is not null && !round.Options(unit).Contains(house))
        {
            yield return $"{first.Name} may not be in {house.Name}";
        }
        if (house is null && start?[first] is not null)
        {
            yield return $"{first.Name} lost her place";
        }
        if (_job.NoWaste && MayLeave(house) && first.Above(house).Any(HasFreeSeat))
        {
            yield return $"{first.Name} prefers a free seat";
        }
    }

    private IEnumerable<string> OfHouse(House house)
    {
        int count = seating.Count(house);
        if (count > house.Capacity || (count > 0 && count < house.Minimum))
        {
            yield return $"{house.Name} holds {count}";
        }
        if (Kinds(house, _job.Separate).Count() > 1)
        {
            yield return $"{house.Name} mixes {_job.Separate}";
        }
        if (Kinds(house, _job.Mix).Any(kind => kind.Count() > _job.AtMost))
        {
            yield return $"{house.Name} holds too many of one {_job.Mix}";
        }
    }

    private IEnumerable<string> OfJob()
    {
        var scorer = new Scorer(round, seating, start);
        if (_job.Kind == JobKind.Refine && scorer.Of(Figure.Moves) > _job.MaxMoves)
        {
            yield return "too many people moved";
        }
        if (_job.Kind == JobKind.DeferredAcceptance && scorer.Of(Figure.JustifiedEnvy) > 0)
        {
            yield return "someone has a claim";
        }
    }

    private bool MayLeave(House? house) => house is null || house.Minimum <= 1 || seating.Count(house) > house.Minimum;

    private bool HasFreeSeat(House house) =>
        seating.Count(house) < house.Capacity && seating.Count(house) + 1 >= house.Minimum;

    private IEnumerable<IGrouping<string, string>> Kinds(House house, string? column) =>
        seating.Occupants[house].Select(person => person.Detail(column)).OfType<string>().GroupBy(cell => cell);
}
