namespace FairAlloc.Model;

/// <summary>One house as an agent listed it.</summary>
/// <param name="Choice">1 + the number of better tiers, the excluded houses among them.</param>
/// <param name="Score">Null in a ranked instance.</param>
internal readonly record struct Answer(int House, int Choice, decimal? Score);

/// <summary>
/// The lists as the agents gave them. An exclusion takes a house out of the market's list and closes the gap, so a
/// third choice can have rank 1. People must be told of their own numbers. No search, checksum or fingerprint reads
/// these.
/// </summary>
/// <param name="beforeExclusions">
/// The whole list, best first, of each agent who listed a house that is excluded.
/// </param>
internal sealed class Answers(Market market, IReadOnlyDictionary<int, Answer[]> beforeExclusions)
{
    /// <summary>Whether some agent listed a house that is excluded.</summary>
    public bool DifferFromLists => beforeExclusions.Count > 0;

    /// <summary>Null if no exclusion changed her list.</summary>
    public Answer[]? BeforeExclusions(int agent) => beforeExclusions.GetValueOrDefault(agent);

    /// <summary>What the house's rank would be without any exclusion. Null for no house or an unlisted one.</summary>
    public int? Choice(int agent, int house)
    {
        int choice = BeforeExclusions(agent) is { } whole
            ? Array.Find(whole, answer => answer.House == house).Choice
            : market.Rank(agent, house);
        return choice == 0 ? null : choice;
    }

    /// <summary>Each house that she listed, best first.</summary>
    public IEnumerable<(int House, int Choice)> Of(int agent) =>
        BeforeExclusions(agent)?.Select(answer => (answer.House, answer.Choice)) ?? Unchanged(agent);

    /// <summary>By house: how many put it first, ties included, and how many listed it.</summary>
    public (int[] First, int[] Listed) CountDemand()
    {
        int[] first = new int[market.HouseCount];
        int[] listed = new int[market.HouseCount];
        foreach ((int house, int choice) in Enumerable.Range(0, market.AgentCount).SelectMany(Of))
        {
            listed[house]++;
            if (choice == 1)
                first[house]++;
        }

        return (first, listed);
    }

    private IEnumerable<(int House, int Choice)> Unchanged(int agent)
    {
        int choice = 0;
        for (int entry = market.ListStart[agent]; entry < market.ListStart[agent + 1]; entry++)
        {
            if (choice == 0 || market.ListValue[entry] < market.ListValue[entry - 1])
                choice++;
            yield return (market.ListHouse[entry], choice);
        }
    }
}
