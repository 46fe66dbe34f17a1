namespace FairAlloc.Bench.Rounds;

/// <summary>Draws lists of houses, whose chances fall along a hyperbola from the first house to the last.</summary>
internal sealed class Popularity
{
    private readonly double[] _sums;

    /// <summary>The first house is drawn about 1 + slope times as often as the last.</summary>
    public Popularity(int houses, int slope)
    {
        _sums = new double[houses];
        double sum = 0;
        for (int house = 0; house < houses; house++)
        {
            sum += 1 / (((double)slope * house / houses) + 1);
            _sums[house] = sum;
        }
    }

    public int[] List(Twister random, int length) =>
        Twister.Different(Math.Min(length, _sums.Length), () => random.Weighted(_sums));
}
