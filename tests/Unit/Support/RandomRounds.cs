namespace FairAlloc.Tests.Support;

/// <summary>Seeded small rounds with ties, short and empty lists, scores, seats and closed houses.</summary>
internal static class RandomRounds
{
    public static Round Plain(Random random, int maxAgents = 6, int maxHouses = 6)
    {
        int agents = random.Next(Math.Max(1, maxAgents - 4), maxAgents + 1);
        int houses = random.Next(Math.Max(1, maxHouses - 4), maxHouses + 1);
        bool scored = random.Next(3) == 0;
        double listed = 0.35 + (0.7 * random.NextDouble());
        int noise = random.Next(2, 3 * houses + 2);
        int taste = random.Next(3);
        int Cell(int house) =>
            scored ? random.Next(noise) + (taste * house / 2) : 1 + random.Next(noise) + (taste * house);
        var round = new Round(
            [
                .. Enumerable
                    .Range(0, agents)
                    .Select(_ =>
                        Enumerable
                            .Range(0, houses)
                            .Select(house => random.NextDouble() < listed ? Cell(house) : Round.Unlisted)
                            .ToArray()
                    ),
            ],
            scored
        );
        if (random.Next(2) == 0)
            round.Capacity = [.. round.Capacity.Select(_ => random.Next(8) == 0 ? 0 : random.Next(1, 4))];
        return round;
    }

    /// <summary>
    /// Too large for brute force: short lists that favour the first houses, with a fifth more seats than agents.
    /// </summary>
    public static Round Contested(Random random, int agents)
    {
        int seats = random.Next(3) == 0 ? random.Next(2, 6) : 1;
        int houses = Math.Max(5, agents * 6 / 5 / seats);
        bool scored = random.Next(3) == 0;
        int[] List()
        {
            int[] cells = [.. Enumerable.Repeat(Round.Unlisted, houses)];
            for (int rank = 1; rank <= 5; rank++)
            {
                cells[(int)(houses * Math.Pow(random.NextDouble(), 1.6))] = scored
                    ? random.Next(8)
                    : rank + random.Next(2);
            }

            return cells;
        }

        return new Round([.. Enumerable.Range(0, agents).Select(_ => List())], scored)
        {
            Capacity = [.. Enumerable.Repeat(seats, houses)],
        };
    }

    /// <summary>Each kind of rule is present about half of the time. The rules may contradict each other.</summary>
    public static Round WithRules(Random random, int maxAgents = 6, int maxHouses = 5)
    {
        Round round = Plain(random, maxAgents, maxHouses);
        if (random.Next(2) == 0)
        {
            round.Quota = [random.Next(4), random.Next(1, 4)];
            round.Group = [.. round.Group.Select(_ => random.Next(-1, 2))];
        }

        if (random.Next(2) == 0)
        {
            round.Capacity = [.. round.Capacity.Select(_ => random.Next(1, 5))];
            round.Minimum = [.. round.Capacity.Select(capacity => random.Next(capacity + 1))];
        }

        for (int pins = random.Next(-2, 3); pins > 0; pins--)
            round.Pin[random.Next(round.Agents)] = random.Next(round.Houses);
        for (int exclusions = random.Next(-2, 3); exclusions > 0; exclusions--)
            round.Exclusions.Add((random.Next(round.Agents), random.Next(round.Houses)));
        return round;
    }

    /// <summary>
    /// An allocation within the capacities. Some agents are unplaced, and some in houses that they did not list.
    /// </summary>
    public static int[] Start(Random random, Round round)
    {
        int[] free = [.. round.Capacity];
        int[] start = new int[round.Agents];
        for (int agent = 0; agent < round.Agents; agent++)
        {
            bool anywhere = random.Next(8) == 0;
            int[] open =
            [
                .. Enumerable
                    .Range(0, round.Houses)
                    .Where(house => free[house] > 0 && (anywhere || round.Cells[agent][house] != Round.Unlisted)),
            ];
            start[agent] = open.Length == 0 || random.Next(8) == 0 ? -1 : open[random.Next(open.Length)];
            if (start[agent] >= 0)
                free[start[agent]]--;
        }

        return start;
    }
}
