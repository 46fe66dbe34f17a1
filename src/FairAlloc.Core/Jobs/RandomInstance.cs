using FairAlloc.Building;
using FairAlloc.Model;

namespace FairAlloc.Jobs;

/// <summary>
/// A seeded random round with agents a1, a2, ... and houses h1, h2, ..., which is also the order of its axis.
/// </summary>
internal sealed record RandomInstance(int Agents, int Houses, RandomInstanceKind Kind)
{
    private const int DefaultMaxScore = 10;

    /// <summary>The same seed and settings give the same round.</summary>
    public int Seed { get; init; }

    /// <summary>The seats of every house.</summary>
    public int Capacity { get; init; } = 1;

    /// <summary>The most houses that an agent lists.</summary>
    public int ListLength { get; init; } = int.MaxValue;

    /// <summary>The highest score. A single-peaked or single-dipped round is ranked without it.</summary>
    public int? MaxScore { get; init; }

    /// <summary>Only the distance from the peak or dip counts, so the houses at either side tie.</summary>
    public bool ByDistance { get; init; }

    private bool HasAxis => Kind is RandomInstanceKind.SinglePeaked or RandomInstanceKind.SingleDipped;

    /// <summary>Throws if the settings contradict each other, or if the round would be too large.</summary>
    public AllocationInstance Draw(CancellationToken cancellation = default)
    {
        Validate();
        var builder = new InstanceBuilder(Kind == RandomInstanceKind.Scored || MaxScore is not null)
        {
            DefaultCapacity = Capacity,
        };
        for (int house = 1; house <= Houses; house++)
        {
            builder.Houses.Add(FormattableString.Invariant($"h{house}"));
        }

        var random = new SeededRandom(Seed);
        int[] houses = [.. Enumerable.Range(0, Houses)];
        int[] numbers = new int[Math.Min(ListLength, Houses)];
        for (int agent = 0; agent < Agents; agent++)
        {
            cancellation.ThrowIfCancellationRequested();
            builder.Agents.Add(FormattableString.Invariant($"a{agent + 1}"));
            Span<int> list = houses.AsSpan(0, numbers.Length);
            int center = random.Next(Houses);
            if (HasAxis)
            {
                WalkAxis(list, center, random);
            }
            else
            {
                Sample(houses, list.Length, random);
            }
            Rate(list, center, numbers, random);
            for (int k = 0; k < list.Length; k++)
            {
                builder.AddPreference(agent, list[k], numbers[k]);
            }
        }

        return builder.Build();
    }

    /// <summary>Draws so many houses to the front, by the first steps of a Fisher-Yates shuffle.</summary>
    private static void Sample(int[] houses, int count, SeededRandom random)
    {
        for (int k = 0; k < count; k++)
        {
            int other = k + random.Next(houses.Length - k);
            (houses[k], houses[other]) = (houses[other], houses[k]);
        }
    }

    private void Validate()
    {
        Require(Agents, Limits.Names, "people", "-Agents");
        Require(Houses, Limits.Names, "houses", "-Houses");
        Require(
            (long)Agents * Math.Min(ListLength, Houses),
            Limits.Preferences,
            "preferences",
            "-Agents, -Houses or -ListLength"
        );
        if (ByDistance && !HasAxis)
        {
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                "-ByDistance needs an axis. Add -Kind SinglePeaked or -Kind SingleDipped."
            );
        }

        if (MaxScore is not null && Kind == RandomInstanceKind.Ranked)
        {
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                "A ranked round has no scores. Leave out -MaxScore, or add -Kind Scored."
            );
        }

        static void Require(long count, long limit, string things, string parameters)
        {
            if (count > limit)
            {
                string excess = FormattableString.Invariant(
                    $"A round has at most {limit:N0} {things}, and this one would have {count:N0}."
                );
                throw new FairAllocException(ErrorId.TooLarge, $"{excess} Give a smaller {parameters}.");
            }
        }
    }

    /// <summary>Best first: outwards from a peak, or inwards from the ends to a dip.</summary>
    private void WalkAxis(Span<int> list, int center, SeededRandom random)
    {
        bool outwards = Kind == RandomInstanceKind.SinglePeaked;
        int left = outwards ? center : 0;
        int right = outwards ? center + 1 : Houses - 1;
        int step = outwards ? -1 : 1;
        foreach (ref int house in list)
        {
            if (TakesLeft(left, right, center, random))
            {
                house = left;
                left += step;
            }
            else
            {
                house = right;
                right -= step;
            }
        }
    }

    /// <summary>Whether the next house of the walk is the one on the left. It draws only if either would do.</summary>
    private bool TakesLeft(int left, int right, int center, SeededRandom random)
    {
        bool outwards = Kind == RandomInstanceKind.SinglePeaked;

        // A peak comes first and counts as left. A dip comes last and counts as right.
        bool mustTakeLeft = outwards ? right == Houses || left == center : right == center;
        bool hasLeft = outwards ? left >= 0 : left < center;
        if (mustTakeLeft || !hasLeft)
        {
            return mustTakeLeft;
        }

        int leftDistance = center - left;
        int rightDistance = right - center;
        if (!ByDistance || leftDistance == rightDistance)
        {
            return random.Next(2) == 0;
        }

        return outwards ? leftDistance < rightDistance : leftDistance > rightDistance;
    }

    /// <summary>The rank or score of each house of the list.</summary>
    private void Rate(ReadOnlySpan<int> list, int center, int[] numbers, SeededRandom random)
    {
        if (HasAxis && !ByDistance && MaxScore is { } highest)
        {
            // Sorted draws, spread apart as far as the range allows, so that they tie only if they must.
            int spread = highest + 1 >= list.Length ? 1 : 0;
            foreach (ref int number in numbers.AsSpan())
            {
                number = random.Next(highest + 1 - (spread * (list.Length - 1)));
            }
            Array.Sort(numbers);
            for (int k = 0; k < list.Length; k++)
            {
                numbers[k] = highest - numbers[k] - (spread * k);
            }
            return;
        }

        for (int k = 0; k < list.Length; k++)
        {
            if (ByDistance)
            {
                numbers[k] = AtDistance(Math.Abs(list[k] - center), Math.Max(center, Houses - 1 - center));
            }
            else if (Kind == RandomInstanceKind.Scored)
            {
                numbers[k] = random.Next((MaxScore ?? DefaultMaxScore) + 1);
            }
            else
            {
                numbers[k] = k + 1;
            }
        }
    }

    /// <summary>The scores follow the rules that the paper's authors used for their experiments.</summary>
    private int AtDistance(int distance, int farthest) =>
        (Kind, MaxScore) switch
        {
            (RandomInstanceKind.SinglePeaked, null) => 1 + distance,
            (RandomInstanceKind.SinglePeaked, int highest) => Math.Max(
                0,
                highest - (distance * Math.Max(1, highest / Houses))
            ),
            (_, null) => 1 + farthest - distance,
            (_, int highest) => (int)Math.Round((double)highest * distance / Math.Max(1, farthest)),
        };
}
