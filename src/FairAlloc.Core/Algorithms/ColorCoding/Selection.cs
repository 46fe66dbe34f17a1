namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>Independent components taken together, as a chain that shares its tail with smaller selections.</summary>
internal sealed record Selection(Int128 Gain, int MoveCount, Int128 WelfareGain, Component? Last, Selection? Rest)
{
    private static readonly Selection Empty = new(0, 0, 0, null, null);

    /// <summary>
    /// The second phase of a trial, a knapsack: most gain within the budget, then fewest moves, then most welfare.
    /// It takes components times budget steps.
    /// </summary>
    /// <param name="cost">What an agent with so much envy adds to the sum that is lowered.</param>
    public static Selection Best(List<Component> components, int budget, Func<Int128, Int128> cost)
    {
        Selection?[]? bySize = null;
        Selection best = Empty;
        foreach (Component component in components)
        {
            Int128 gain = 0;
            foreach ((Int128 before, Int128 after) in component.Envy)
                gain += cost(before) - cost(after);
            if (gain <= 0)
                continue;

            bySize ??= new Selection?[budget + 1];
            bySize[0] = Empty;
            for (int size = budget; size >= component.Moves.Length; size--)
            {
                if (bySize[size - component.Moves.Length] is not { } rest)
                    continue;
                (Int128 total, Int128 welfareGain) = (rest.Gain + gain, rest.WelfareGain + component.WelfareGain);
                if (bySize[size] is { } rival && (total, welfareGain).CompareTo((rival.Gain, rival.WelfareGain)) <= 0)
                    continue;
                Selection grown = bySize[size] = new Selection(total, size, welfareGain, component, rest);
                if ((total, -size, welfareGain).CompareTo((best.Gain, -best.MoveCount, best.WelfareGain)) > 0)
                    best = grown;
            }
        }

        return best;
    }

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
}
