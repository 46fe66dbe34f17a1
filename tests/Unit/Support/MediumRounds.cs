namespace FairAlloc.Tests.Support;

/// <summary>Seeded rounds that are too large for brute force, with rules that bind.</summary>
internal static class MediumRounds
{
    /// <summary>
    /// A contested round in which each kind of rule is present most of the time. The rules may contradict each other,
    /// but no agent is pinned to a house from which she is excluded.
    /// </summary>
    public static Round WithRules(Random random, int agents)
    {
        Round round = RandomRounds.Contested(random, agents);
        Action<Random, Round>[] rules = [AddMinimums, AddQuotas, AddPins, AddExclusions];
        foreach (Action<Random, Round> add in rules)
        {
            if (random.Next(3) > 0)
                add(random, round);
        }

        return round;
    }

    /// <summary>Pins two agents to houses of a group whose quota is one.</summary>
    public static void Contradict(Round round)
    {
        int group = round.Quota.Length;
        round.Quota = [.. round.Quota, 1];
        for (int index = 0; index < 2; index++)
        {
            round.Group[index] = group;
            round.Pin[index] = index;
            round.Exclusions.Remove((index, index));
        }
    }

    /// <summary>A few houses get more seats, so that a minimum can bind in a round of single rooms too.</summary>
    private static void AddMinimums(Random random, Round round)
    {
        for (int count = random.Next(2, 5); count > 0; count--)
        {
            int house = random.Next(round.Houses);
            round.Capacity[house] = Math.Max(round.Capacity[house], random.Next(2, 5));
            round.Minimum[house] = random.Next(2, round.Capacity[house] + 1);
        }
    }

    /// <summary>Two groups, each with a quota of about two thirds of its seats.</summary>
    private static void AddQuotas(Random random, Round round)
    {
        round.Group = [.. round.Group.Select(_ => Math.Max(-1, random.Next(-3, 2)))];
        int Seats(int group) => round.Capacity.Where((_, house) => round.Group[house] == group).Sum();
        round.Quota = [Seats(0) * 2 / 3, Seats(1) * 2 / 3];
    }

    private static void AddPins(Random random, Round round)
    {
        foreach (int house in new[] { random.Next(round.Houses), random.Next(round.Houses) }.Distinct())
            round.Pin[random.Next(round.Agents)] = house;
    }

    private static void AddExclusions(Random random, Round round)
    {
        for (int count = round.Agents / 4; count > 0; count--)
        {
            int agent = random.Next(round.Agents);
            int listed = Array.FindIndex(round.Cells[agent], cell => cell != Round.Unlisted);
            if (listed != round.Pin[agent])
                round.Exclusions.Add((agent, listed));
        }
    }
}
