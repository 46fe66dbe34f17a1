using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Algorithms.Domains;

/// <summary>Small rounds with an axis, and the definition of one by trying every triple and every order.</summary>
internal static class ShapedRounds
{
    /// <summary>
    /// Complete lists on the axis 0, 1, 2, ... Values tie only across the peak or dip, and on its plateau.
    /// </summary>
    public static Round Sloped(Random random, bool peaked, int agents, int houses, bool ties, bool plateaus = false)
    {
        // Few centres make peaks shared and spans touch, and a common lean makes spans long.
        int[] centers = [.. Enumerable.Range(0, random.Next(1, agents + 1)).Select(_ => random.Next(houses))];
        int lean = random.Next(3);
        int widest = random.Next(houses + 1);
        int[][] distances =
        [
            .. Enumerable
                .Range(0, agents)
                .Select(_ =>
                {
                    int[] distance = new int[houses];
                    int left = centers[random.Next(centers.Length)];
                    int right = left;
                    for (int width = plateaus ? random.Next(widest / 2, widest + 1) : 0; width > 0; width--)
                    {
                        (left, right) =
                            random.Next(2) == 0
                                ? (Math.Max(0, left - 1), right)
                                : (left, Math.Min(houses - 1, right + 1));
                    }
                    for (int step = 1; left > 0 || right < houses - 1; step++)
                    {
                        int side =
                            left == 0 ? 1
                            : right == houses - 1 ? -1
                            : ties && random.Next(4) == 0 ? 0
                            : random.Next(4) <= lean ? -1
                            : 1;
                        if (side <= 0)
                            distance[--left] = step;
                        if (side >= 0)
                            distance[++right] = step;
                    }

                    return distance;
                }),
        ];
        bool scored = random.Next(3) == 0;
        return new Round(
            [
                .. distances.Select(row =>
                    row.Select(distance => peaked == scored ? row.Max() - distance : distance).ToArray()
                ),
            ],
            scored
        );
    }

    /// <summary>Any ties and short lists, on the axis 0, 1, 2, ...</summary>
    public static Round Loose(Random random, bool peaked, int agents, int houses)
    {
        Round sloped = Sloped(random, peaked, agents, houses, ties: true, plateaus: random.Next(2) == 0);
        return new Round(
            [
                .. sloped.Cells.Select(row =>
                {
                    int coarse = random.Next(1, 3);
                    int cut =
                        random.Next(2) == 0 ? random.Next(houses)
                        : sloped.Scored ? 0
                        : houses;
                    return row.Select(cell =>
                            (sloped.Scored ? cell < cut : cell > cut) ? Round.Unlisted : cell / coarse
                        )
                        .ToArray();
                }),
            ],
            sloped.Scored
        );
    }

    public static int[] Shuffled(Random random, int count) =>
        [.. Enumerable.Range(0, count).OrderBy(_ => random.Next())];

    public static Round Shuffle(Random random, Round round)
    {
        int[] order = Shuffled(random, round.Houses);
        return new Round([.. round.Cells.Select(row => order.Select(house => row[house]).ToArray())], round.Scored);
    }

    public static bool Breaks(BruteForce brute, bool peaked, int agent, int left, int middle, int right) =>
        peaked
            ? brute.Value(agent, middle) < Math.Min(brute.Value(agent, left), brute.Value(agent, right))
            : brute.Value(agent, middle) > Math.Max(brute.Value(agent, left), brute.Value(agent, right));

    public static bool Fits(BruteForce brute, bool peaked, int[] agents, int[] axis) =>
        Enumerable.Range(1, axis.Length).All(length => LastFits(brute, peaked, agents, axis[..length]));

    public static bool HasAxis(BruteForce brute, bool peaked, int[] agents, int[] houses)
    {
        bool Extend(int[] axis) =>
            LastFits(brute, peaked, agents, axis)
            && (axis.Length == houses.Length || houses.Except(axis).Any(house => Extend([.. axis, house])));
        return Extend([]);
    }

    private static bool LastFits(BruteForce brute, bool peaked, int[] agents, int[] axis)
    {
        for (int middle = 1; middle < axis.Length - 1; middle++)
        {
            for (int left = 0; left < middle; left++)
            {
                if (Array.Exists(agents, agent => Breaks(brute, peaked, agent, axis[left], axis[middle], axis[^1])))
                    return false;
            }
        }

        return true;
    }
}
