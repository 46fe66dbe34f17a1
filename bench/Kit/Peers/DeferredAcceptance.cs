using FairAlloc.Bench.Rounds;

namespace FairAlloc.Bench.Peers;

/// <summary>A stable allocation for a solver to start from. It might not find any by itself.</summary>
internal static class DeferredAcceptance
{
    public static Seating Run(Round round)
    {
        Dictionary<Person, Queue<House>> untried = round.People.ToDictionary(
            person => person,
            person => new Queue<House>(person.Values.Keys.OrderByDescending(person.Value))
        );
        Dictionary<House, List<Person>> held = round.Houses.ToDictionary(house => house, _ => new List<Person>());
        var waiting = new Queue<Person>(round.People);
        while (waiting.TryDequeue(out Person? person))
        {
            if (!untried[person].TryDequeue(out House? house))
            {
                continue;
            }

            held[house].Add(person);
            if (held[house].Count > house.Capacity)
            {
                Person last = held[house].MinBy(other => round.Standing(other, house))!;
                held[house].Remove(last);
                waiting.Enqueue(last);
            }
        }

        return new Seating(held.SelectMany(pair => pair.Value.Select(person => (person, pair.Key))).ToDictionary());
    }
}
