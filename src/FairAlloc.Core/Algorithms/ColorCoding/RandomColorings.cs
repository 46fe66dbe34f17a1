using FairAlloc.Model;

namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>
/// Enough random colourings that r given moves are red and b others blue in one of them, except by a chance of one in
/// a million. As in the paper's appendix, t moves are sampled and taken to be red; each other move is red with the
/// chance p = (r - t) / (r - t + b). Of M moves, a colouring is then good with the chance
/// C(r, t) / C(M, t) * p^(r - t) * (1 - p)^b, and t is chosen for the least work.
/// </summary>
internal sealed class RandomColorings : IColorings
{
    private const double AcceptedMiss = 1e-6;

    private readonly int _moves;
    private readonly double _redChance;
    private readonly SeededRandom _random;

    public RandomColorings(int moves, int red, int blue, int sampled, SeededRandom random)
    {
        (_moves, Sampled, _random) = (moves, sampled, random);
        int unsampled = red - sampled;
        _redChance = unsampled == 0 ? 0 : (double)unsampled / (unsampled + blue);
        GoodChance = Math.Pow(_redChance, unsampled) * Math.Pow(1 - _redChance, blue);
        for (int k = 0; k < sampled && GoodChance > 0; k++)
            GoodChance *= (double)(red - k) / (moves - k);
    }

    public int Sampled { get; }

    public double GoodChance { get; }

    public double Count => Math.Ceiling(-Math.Log(AcceptedMiss) / GoodChance);

    public double MeanRed => Sampled + (_redChance * (_moves - Sampled));

    public static RandomColorings Cheapest(int moves, int red, int blue, SeededRandom random) =>
        Enumerable
            .Range(0, red + 1)
            .Select(sampled => new RandomColorings(moves, red, blue, sampled, random))
            .MinBy(colorings => colorings.Count * colorings.MeanRed)!;

    public double MissProbability(long tried) => Math.Exp(-GoodChance * tried);

    public IEnumerable<List<int>> RedSets()
    {
        int[] order = [.. Enumerable.Range(0, _moves)];
        var red = new List<int>();
        for (long trial = 0; trial < Count; trial++)
        {
            red.Clear();
            for (int k = 0; k < Sampled; k++)
            {
                int other = k + _random.Next(_moves - k);
                (order[k], order[other]) = (order[other], order[k]);
                red.Add(order[k]);
            }

            for (double k = Sampled + BlueRun(); k < _moves; k += 1 + BlueRun())
                red.Add(order[(int)k]);
            yield return red;
        }
    }

    /// <summary>How many blue moves come before the next red one, so that blue moves cost no time.</summary>
    private double BlueRun() =>
        _redChance switch
        {
            0 => _moves,
            1 => 0,
            _ => Math.Floor(Math.Log(1 - _random.NextDouble()) / Math.Log(1 - _redChance)),
        };
}
