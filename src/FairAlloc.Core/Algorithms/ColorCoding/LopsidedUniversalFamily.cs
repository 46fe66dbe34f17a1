namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>
/// Subsets of a universe such that, for any r red elements and any b other, blue ones, some subset holds all the red
/// and none of the blue. Each element is read as a polynomial with k digits modulo a prime. Two polynomials agree at
/// fewer than k points, so at one of r * b * (k - 1) + 1 points no red element has the value of a blue one. For each
/// point and each choice of r values, the family has the elements that take those values there.
/// </summary>
/// <remarks>
/// The paper cites a family that is smaller in the limit, but whose construction is out of reach at any size that can
/// be run. With one digit this family is all sets of r elements, and none is smaller when every other element is blue.
/// </remarks>
internal sealed class LopsidedUniversalFamily : IColorings
{
    private const int MostDigits = 6;

    private readonly int _universe;
    private readonly int _red;
    private readonly long _points;
    private readonly long _values;

    public LopsidedUniversalFamily(int universe, int red, int blue, int digits)
    {
        (_universe, _red, Digits) = (universe, red, digits);
        _points = ((long)red * Math.Max(blue, 1) * (digits - 1)) + 1;

        // With more points than r * b there are also r + b values, so r of them can avoid every blue element.
        _values = digits == 1 ? universe : Math.Max(_points, 2);
        while (digits > 1 && (Math.Pow(_values, digits) < universe || !IsPrime(_values)))
            _values++;
        double choices = 1;
        for (int k = 0; k < red; k++)
            choices = Math.Round(choices * (_values - k) / (k + 1));
        Count = _points * choices;
    }

    public int Digits { get; }

    public double Count { get; }

    public double MeanRed => (double)_red * _universe / _values;

    /// <summary>The family with the fewest elements in all its sets together.</summary>
    public static LopsidedUniversalFamily Cheapest(int universe, int red, int blue) =>
        Enumerable
            .Range(1, MostDigits)
            .Where(digits => digits == 1 || (double)red * blue * (digits - 1) < universe)
            .Select(digits => new LopsidedUniversalFamily(universe, red, blue, digits))
            .MinBy(family => family.Count * family.MeanRed)!;

    public double MissProbability(long tried) => tried < Count ? 1 : 0;

    public IEnumerable<List<int>> RedSets()
    {
        var set = new List<int>();
        for (long point = 0; point < _points; point++)
        {
            var elementsOf = new List<int>?[_values];
            for (int element = 0; element < _universe; element++)
                (elementsOf[Evaluate(element, point)] ??= []).Add(element);

            int[] chosen = [.. Enumerable.Range(0, _red)];
            do
            {
                set.Clear();
                foreach (int value in chosen)
                {
                    if (elementsOf[value] is { } elements)
                        set.AddRange(elements);
                }

                yield return set;
            } while (Advance(chosen));
        }
    }

    private static bool IsPrime(long number)
    {
        for (long divisor = 2; divisor * divisor <= number; divisor++)
        {
            if (number % divisor == 0)
                return false;
        }

        return true;
    }

    private long Evaluate(long element, long point)
    {
        long value = 0;
        for (int digit = 0; digit < Digits; digit++, element /= _values)
            value = ((value * point) + (element % _values)) % _values;
        return value;
    }

    /// <summary>Steps to the next choice of values in lexicographic order, if there is one.</summary>
    private bool Advance(int[] chosen)
    {
        int last = _red - 1;
        while (last >= 0 && chosen[last] == _values - _red + last)
            last--;
        if (last < 0)
            return false;
        chosen[last]++;
        for (int k = last + 1; k < _red; k++)
            chosen[k] = chosen[k - 1] + 1;
        return true;
    }
}
