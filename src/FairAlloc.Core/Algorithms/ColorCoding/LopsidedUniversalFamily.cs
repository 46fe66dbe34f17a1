namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>
/// Problem: subsets of a universe such that, for any r red elements and any b other, blue ones, some subset holds all
/// the red and none of the blue.
/// Method: each element is read as a polynomial with k digits modulo a prime (Kautz and Singleton, Nonrandom binary
/// superimposed codes, 1964). For each point and each choice of r values, the family has the elements that take those
/// values there.
/// Invariant: two polynomials agree at fewer than k points, so at one of r * b * (k - 1) + 1 points no red element has
/// the value of a blue one.
/// Cost: the points times C(prime, r) subsets.
/// </summary>
/// <remarks>
/// The paper cites a family that is smaller in the limit, but whose construction is out of reach at any size that can
/// be run. With one digit this family is all sets of r elements, and none is smaller when every other element is blue.
/// </remarks>
internal sealed class LopsidedUniversalFamily : IColorings
{
    /// <summary>More digits allow a smaller prime but need more points, so only a few are compared.</summary>
    private const int MostDigits = 6;

    private readonly int _universe;
    private readonly int _red;
    private readonly long _points;
    private readonly long _values;

    /// <summary>Only counts the subsets. <see cref="RedSets"/> builds them one at a time.</summary>
    public LopsidedUniversalFamily(int universe, int red, int blue, int digits)
    {
        _universe = universe;
        _red = red;
        Digits = digits;
        _points = ((long)red * Math.Max(blue, 1) * (digits - 1)) + 1;

        // With more points than r * b there are also r + b values, so r of them can avoid every blue element.
        _values = digits == 1 ? universe : LeastModulus(_points, digits, universe);
        Count = _points * Binomial(_values, red);
    }

    /// <summary>How many coefficients each polynomial has.</summary>
    public int Digits { get; }

    /// <inheritdoc/>
    public double Count { get; }

    /// <inheritdoc/>
    public double MeanRed => (double)_red * _universe / _values;

    /// <summary>The family with the fewest elements in all its sets together.</summary>
    public static LopsidedUniversalFamily Cheapest(int universe, int red, int blue) =>
        Enumerable
            .Range(1, MostDigits)
            .Where(digits => digits == 1 || (double)red * blue * (digits - 1) < universe)
            .Select(digits => new LopsidedUniversalFamily(universe, red, blue, digits))
            .MinBy(family => family.Count * family.MeanRed)!;

    /// <summary>Nothing is promised until the whole family has been tried.</summary>
    public double MissProbability(long tried) => tried < Count ? 1 : 0;

    /// <inheritdoc/>
    public IEnumerable<List<int>> RedSets()
    {
        var set = new List<int>();
        for (long point = 0; point < _points; point++)
        {
            List<int>?[] elementsOf = ElementsByValue(point);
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

    /// <summary>The least prime that has room for the points, and gives each element a polynomial of its own.</summary>
    private static long LeastModulus(long points, int digits, int universe)
    {
        long modulus = Math.Max(points, 2);
        while (Math.Pow(modulus, digits) < universe || !IsPrime(modulus))
            modulus++;
        return modulus;
    }

    private static double Binomial(long count, int chosen)
    {
        double ways = 1;
        for (int k = 0; k < chosen; k++)
            ways = Math.Round(ways * (count - k) / (k + 1));
        return ways;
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

    private List<int>?[] ElementsByValue(long point)
    {
        var elementsOf = new List<int>?[_values];
        for (int element = 0; element < _universe; element++)
        {
            long value = Evaluate(element, point);
            elementsOf[value] ??= [];
            elementsOf[value]!.Add(element);
        }

        return elementsOf;
    }

    /// <summary>Horner's rule, with the element's digits as the coefficients.</summary>
    private long Evaluate(long element, long point)
    {
        long value = 0;
        long digitsLeft = element;
        for (int digit = 0; digit < Digits; digit++)
        {
            value = ((value * point) + (digitsLeft % _values)) % _values;
            digitsLeft /= _values;
        }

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
