using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms;

/// <summary>
/// Lets a search run on scores whose sums would not fit its 64 bits, such as the 66.6666666666667 of a spreadsheet.
/// Each value becomes a whole number of steps. Every agent's order and ties stay as they are, and so does who envies
/// whom. A limit is loosened on the way in, and a bound on the way out, by the most that the rounding can have moved
/// it, so the claims hold for the true scores. Where the sums fit, nothing changes.
/// </summary>
internal sealed class ScoreRounding
{
    /// <summary>A sum below this leaves room in 64 bits to add a few more like it.</summary>
    public const long SumLimit = 1L << 60;

    /// <summary>The same for one agent's envy, where a flow needs no more than that to fit.</summary>
    private const long AmountLimit = 1L << 62;

    /// <summary>The steps from 0 to the highest value. With more, floating point could not tell sums apart.</summary>
    private const long FineSteps = 1_000_000;

    /// <summary>Scores are often fractions, such as thirds. Up to this many steps are tried for an exact fit.</summary>
    private const long MostFractionSteps = 5_000;

    /// <summary>A fit is exact if it is off by less than the highest value divided by this.</summary>
    private const long ExactFit = 1_000_000_000_000;

    private readonly Market _exact;
    private readonly long _highest;
    private readonly long _steps;

    /// <summary>The most that any value was moved, in the units of the true scores.</summary>
    private readonly long _error;

    /// <summary>The most occupants that one agent can envy.</summary>
    private readonly long _mostEnvied;

    private ScoreRounding(Market exact)
    {
        _exact = exact;
        Market = exact;
    }

    private ScoreRounding(Market exact, long steps, long mostEnvied)
    {
        _exact = exact;
        _highest = exact.HighestValue();
        _steps = steps;
        _mostEnvied = mostEnvied;
        Market = exact with { ListValue = RoundedValues() };
        _error = LargestError();
    }

    /// <summary>The market to search in.</summary>
    public Market Market { get; }

    /// <summary>Whether the scores are used as they are.</summary>
    public bool IsExact => ReferenceEquals(Market, _exact);

    /// <summary>Whether every sum of values or of envy fits the 64 bits that the searches count in.</summary>
    public static bool SumsFit(Market market) =>
        (Int128)market.HighestValue() * market.AgentCount * market.AgentCount < SumLimit;

    /// <summary>
    /// For a search that minimises envy. Counting the envious needs no sums, unless welfare has a limit.
    /// </summary>
    public static ScoreRounding ForEnvy(Market market, JobConstraints constraints, Measure measure)
    {
        bool needsSums = !measure.IsCount || constraints.LeastWelfare > 0;
        if (!needsSums || !market.IsScored || SumsFit(market))
        {
            return new ScoreRounding(market);
        }

        long mostEnvied = Math.Min(market.MostListedSeats(), market.AgentCount);
        return Rounded(market, SumLimit / 2 / market.AgentCount / market.AgentCount, mostEnvied);
    }

    /// <summary>For envy as if every seat were taken. Its flows need only each agent's own amount to fit.</summary>
    public static ScoreRounding ForEnvyIfFull(Market market, OccupancyMeasure measure)
    {
        long seats = measure.IsCount || !market.IsScored ? 1 : market.MostListedSeats();

        // The general model, which general rules and priorities need, adds up the amounts of all options.
        long terms =
            market.Rules.AreWithin(RuleKinds.Bounds) && !market.Priorities.Exist
                ? 1
                : 8L * (market.ListHouse.Length + (2 * market.AgentCount));
        bool fits = (Int128)market.HighestValue() * seats * terms < AmountLimit;
        return fits ? new ScoreRounding(market) : Rounded(market, AmountLimit / 2 / seats / terms, seats);
    }

    /// <summary>The constraints for the search. They allow every allocation that the given ones do.</summary>
    public JobConstraints ForSearch(JobConstraints constraints)
    {
        if (IsExact)
        {
            return constraints;
        }

        Int128 least = Int128.Max(0, constraints.LeastWelfare - WelfareError);
        return constraints with { LeastWelfare = ((least * _steps) + _highest - 1) / _highest };
    }

    /// <summary>The constraints that every answer of that search keeps in the true scores.</summary>
    public JobConstraints ForCheck(JobConstraints constraints) =>
        constraints with
        {
            LeastWelfare = constraints.LeastWelfare - (2 * WelfareError),
        };

    /// <summary>Every allocation with at most the given envy has at most this much in the search.</summary>
    public long LooseTarget(Int128 envy, Measure measure) => ToSteps(envy + EnvyError(measure), measure);

    /// <summary>Every allocation with at most this much envy in the search has at most the given envy.</summary>
    public long SafeTarget(Int128 envy, Measure measure) => ToSteps(Int128.Max(0, envy - EnvyError(measure)), measure);

    /// <summary>The search's answer with the claims that hold for the true scores and constraints.</summary>
    public Solution Restore(Solution solution, JobConstraints constraints)
    {
        if (IsExact || solution.Measure is not { } measure)
        {
            return solution;
        }

        Int128 bound = measure.IsCount
            ? solution.LowerBound
            : Int128.Max(0, (solution.LowerBound * _highest / _steps) - EnvyError(measure));
        var figures = Figures.Of(_exact, solution.HouseOf);

        // The proof of a fair allocation includes its welfare, which the rounding leaves open.
        bool staysProven =
            !solution.CountsEmptySeats
            && bound >= measure.Of(_exact, solution.HouseOf)
            && figures.Welfare >= constraints.LeastWelfare;
        return solution with
        {
            IsProven = solution.IsProven && staysProven,
            LowerBound = bound,
            Gaps = solution.Gaps with { MostWelfare = null },
            Doubts = solution.Doubts | Doubts.RoundedScores | (solution.IsProven ? Doubts.OnlyRounding : Doubts.None),
        };
    }

    private Int128 WelfareError => (Int128)_exact.AgentCount * _error;

    private static ScoreRounding Rounded(Market market, long mostSteps, long mostEnvied)
    {
        long highest = market.HighestValue();
        if (FractionSteps(market, Math.Min(mostSteps, MostFractionSteps)) is { } steps)
        {
            // Keeping two nearly equal scores apart costs a whole step, which so coarse a scale cannot afford.
            var fractions = new ScoreRounding(market, steps, mostEnvied);
            if (fractions._error <= (highest / ExactFit) + 1)
            {
                return fractions;
            }
        }

        return new ScoreRounding(market, Math.Min(mostSteps, FineSteps), mostEnvied);
    }

    /// <summary>The fewest steps of which every value is a whole number, but for the last digits.</summary>
    private static long? FractionSteps(Market market, long mostSteps)
    {
        long highest = market.HighestValue();
        long[] values = [.. market.ListValue.Distinct()];
        for (long steps = 1; steps <= mostSteps; steps++)
        {
            Int128 tolerance = (Int128)steps * highest / ExactFit;
            if (Array.TrueForAll(values, value => ((((Int128)value * steps) + tolerance) % highest) <= 2 * tolerance))
            {
                return steps;
            }
        }

        return null;
    }

    /// <summary>An amount is the difference of two values, each of which may be off.</summary>
    private Int128 EnvyError(Measure measure) =>
        measure switch
        {
            { IsCount: true } => 0,
            OccupancyMeasure { IsLargest: true } => 2 * (Int128)_error * _mostEnvied,
            _ => 2 * (Int128)_error * _mostEnvied * _exact.AgentCount,
        };

    private long ToSteps(Int128 envy, Measure measure) =>
        (long)(IsExact || measure.IsCount ? envy : envy * _steps / _highest);

    /// <summary>
    /// Each list is rounded from its worst house up, and a better house stays at least one step better.
    /// </summary>
    private long[] RoundedValues()
    {
        long[] rounded = new long[_exact.ListValue.Length];
        for (int agent = 0; agent < _exact.AgentCount; agent++)
        {
            long valueBelow = 0;
            long stepsBelow = 0;
            for (int entry = _exact.ListStart[agent + 1] - 1; entry >= _exact.ListStart[agent]; entry--)
            {
                long value = _exact.ListValue[entry];
                long nearest = (long)((((Int128)value * _steps) + (_highest / 2)) / _highest);
                rounded[entry] = value == valueBelow ? stepsBelow : Math.Max(nearest, stepsBelow + 1);
                valueBelow = value;
                stepsBelow = rounded[entry];
            }
        }

        return rounded;
    }

    private long LargestError()
    {
        Int128 largest = 0;
        for (int entry = 0; entry < _exact.ListValue.Length; entry++)
        {
            Int128 apart = ((Int128)_exact.ListValue[entry] * _steps) - ((Int128)Market.ListValue[entry] * _highest);
            largest = Int128.Max(largest, Int128.Abs(apart));
        }

        return (long)((largest + _steps - 1) / _steps);
    }
}
