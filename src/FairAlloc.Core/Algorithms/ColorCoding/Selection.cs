namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>Independent components taken together, as a chain that shares its tail with smaller selections.</summary>
internal sealed record Selection(Int128 Gain, int MoveCount, Int128 WelfareGain, Component? Last, Selection? Rest)
{
    private static readonly Selection Empty = new(0, 0, 0, null, null);

    /// <summary>
    /// The second phase of a trial, a knapsack: most gain within the budget, then fewest moves, then most welfare.
    /// It takes components times budget steps.
    /// </summary>
    /// <param name="components">They must not depend on each other.</param>
    /// <param name="budget">The most moves in all.</param>
    /// <param name="cost">What an agent with so much envy adds to the sum that is lowered.</param>
    public static Selection Best(List<Component> components, int budget, Func<Int128, Int128> cost)
    {
        // The best selection of exactly so many moves. Most trials have no gain, and never allocate it.
        Selection?[]? bySize = null;
        Selection best = Empty;
        foreach (Component component in components)
        {
            Int128 gain = GainOf(component, cost);
            if (gain <= 0)
                continue;

            bySize ??= new Selection?[budget + 1];
            bySize[0] = Empty;
            for (int size = budget; size >= component.Moves.Length; size--)
            {
                if (bySize[size - component.Moves.Length] is not { } rest)
                    continue;

                Int128 total = rest.Gain + gain;
                Int128 welfareGain = rest.WelfareGain + component.WelfareGain;
                if (bySize[size] is { } rival && (total, welfareGain).CompareTo((rival.Gain, rival.WelfareGain)) <= 0)
                    continue;

                var grown = new Selection(total, size, welfareGain, component, rest);
                bySize[size] = grown;
                if (grown.Beats(best))
                    best = grown;
            }
        }

        return best;
    }

    /// <summary>By agent: her house once these components are carried out.</summary>
    public int[] Apply(MoveGraph graph)
    {
        int[] houseOf = [.. graph.Start];
        for (Selection? link = this; link?.Last is { } component; link = link.Rest)
        {
            foreach (int move in component.Moves)
                houseOf[graph.Agent(move)] = graph.To(move);
        }

        return houseOf;
    }

    private static Int128 GainOf(Component component, Func<Int128, Int128> cost)
    {
        Int128 gain = 0;
        foreach ((Int128 before, Int128 after) in component.Envy)
            gain += cost(before) - cost(after);
        return gain;
    }

    private bool Beats(Selection other) =>
        (Gain, -MoveCount, WelfareGain).CompareTo((other.Gain, -other.MoveCount, other.WelfareGain)) > 0;
}
