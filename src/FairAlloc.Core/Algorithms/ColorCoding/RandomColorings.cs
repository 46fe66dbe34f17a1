using FairAlloc.Model;

namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>
/// Problem: enough random colourings of M moves that r given moves are red and b others blue in one of them, except by
/// a chance of one in a million.
/// Method: as in the appendix of Hosseini, Roy and Sethia, Fair Societies: Algorithms for House Allocations, t moves
/// are sampled and taken to be red. Each other move is red with the chance p = (r - t) / (r - t + b).
/// Invariant: each colouring is good with the chance C(r, t) / C(M, t) * p^(r - t) * (1 - p)^b, whatever came before.
/// Cost: ln(1,000,000) colourings divided by that chance, each linear in its red moves.
/// </summary>
internal sealed class RandomColorings : IColorings
{
    /// <summary>The trials grow only with its logarithm, so it can be small.</summary>
    private const double AcceptedMiss = 1e-6;

    private readonly int _moves;
    private readonly double _redChance;
    private readonly SeededRandom _random;

    /// <summary>Only counts the colourings. Nothing is drawn before <see cref="RedSets"/>.</summary>
    public RandomColorings(int moves, int red, int blue, int sampled, SeededRandom random)
    {
        _moves = moves;
        _random = random;
        Sampled = sampled;

        int unsampled = red - sampled;
        _redChance = unsampled == 0 ? 0 : (double)unsampled / (unsampled + blue);
        GoodChance = Math.Pow(_redChance, unsampled) * Math.Pow(1 - _redChance, blue);
        for (int k = 0; k < sampled && GoodChance > 0; k++)
            GoodChance *= (double)(red - k) / (moves - k);
    }

    /// <summary>t, the moves that each colouring draws to be red for certain.</summary>
    public int Sampled { get; }

    /// <summary>The chance that one colouring is good.</summary>
    public double GoodChance { get; }

    /// <inheritdoc/>
    public double Count => Math.Ceiling(-Math.Log(AcceptedMiss) / GoodChance);

    /// <inheritdoc/>
    public double MeanRed => Sampled + (_redChance * (_moves - Sampled));

    /// <summary>Chooses t for the fewest red moves in all colourings together.</summary>
    public static RandomColorings Cheapest(int moves, int red, int blue, SeededRandom random) =>
        Enumerable
            .Range(0, red + 1)
            .Select(sampled => new RandomColorings(moves, red, blue, sampled, random))
            .MinBy(colorings => colorings.Count * colorings.MeanRed)!;

    /// <inheritdoc/>
    public double MissProbability(long tried) => Math.Exp(-GoodChance * tried);

    /// <inheritdoc/>
    public IEnumerable<List<int>> RedSets()
    {
        int[] order = [.. Enumerable.Range(0, _moves)];
        var red = new List<int>();
        for (long trial = 0; trial < Count; trial++)
        {
            red.Clear();

            // The first steps of a Fisher-Yates shuffle draw the sample.
            for (int k = 0; k < Sampled; k++)
            {
                int other = k + _random.Next(_moves - k);
                (order[k], order[other]) = (order[other], order[k]);
                red.Add(order[k]);
            }

            // A run can be longer than any integer.
            for (double k = Sampled + DrawBlueRun(); k < _moves; k += 1 + DrawBlueRun())
                red.Add(order[(int)k]);
            yield return red;
        }
    }

    /// <summary>How many blue moves come before the next red one, so that blue moves cost no time.</summary>
    private double DrawBlueRun() =>
        _redChance switch
        {
            0 => _moves,
            1 => 0,
            _ => Math.Floor(Math.Log(1 - _random.NextDouble()) / Math.Log(1 - _redChance)),
        };
}
