namespace FairAlloc.Bench.Rounds;

/// <summary>An allocation: the house of everyone who is placed.</summary>
internal sealed class Seating(Dictionary<Person, House> houseOf)
{
    /// <summary>The occupants of each house that has any.</summary>
    public ILookup<House, Person> Occupants { get; } = houseOf.ToLookup(pair => pair.Value, pair => pair.Key);

    public int Placed => houseOf.Count;

    public House? this[Person person] => houseOf.GetValueOrDefault(person);

    public int Count(House house) => Occupants[house].Count();

    /// <summary>The first two columns are the person and her house. Throws if someone has two houses.</summary>
    public static Seating Read(string path, Round round) =>
        new(
            Csv.Rows(path)
                .Where(row => row[1].Length > 0)
                .ToDictionary(row => round.PersonNamed(row[0]), row => round.HouseNamed(row[1]))
        );

    public void Write(string path) =>
        Csv.WriteLines(path, ["Agent,House", .. houseOf.Select(pair => $"{pair.Key.Name},{pair.Value.Name}")]);
}
