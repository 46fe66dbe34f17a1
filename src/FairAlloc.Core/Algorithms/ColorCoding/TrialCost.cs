using System.Globalization;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>
/// Refuses a plan of <see cref="ColoringTrials"/> that would outlast the time limit. The estimate counts steps and
/// reads no clock, so that a busy machine refuses nothing more.
/// </summary>
internal static class TrialCost
{
    /// <summary>From this many trials for one size on, the sizes after it are not even planned.</summary>
    public const double HopelessTrials = 1e30;

    /// <summary>So much work is done before a plan is refused, because a few moves may end all envy.</summary>
    private const double SecondsAlwaysTried = 0.1;

    // The estimate's rates: a trial handles each red move, and each vertex in that move's footprint.
    private const double SecondsPerMove = 60e-9;
    private const double SecondsPerVertex = 12e-9;

    private const double Minute = 60;
    private const double Hour = 60 * Minute;
    private const double Day = 24 * Hour;
    private const double Year = 365.25 * Day;

    /// <summary>Throws if the whole plan takes too long, unless the sizes up to this one are quick.</summary>
    public static void RequireTime(
        MoveGraph graph,
        List<IColorings> plan,
        int size,
        SearchContext context,
        string method
    )
    {
        bool isWorthChecking = Seconds(graph, plan.Take(size)) > Math.Min(SecondsAlwaysTried, context.TimeLimitSeconds);
        double seconds = Seconds(graph, plan);
        if (!isWorthChecking || seconds <= context.TimeLimitSeconds)
        {
            return;
        }

        double trials = plan.Sum(colorings => colorings.Count);
        string about = trials < HopelessTrials ? "about" : "more than";
        throw new FairAllocException(
            ErrorId.TooLarge,
            string.Create(
                CultureInfo.InvariantCulture,
                $"-Method {method} would try {about} {trials:0.0e0} colourings here "
                    + $"and take {about} {Duration(seconds)}, but the time limit is {context.TimeLimitSeconds} s. "
                    + $"Use -Method Auto, which is exact and much faster, or allow fewer moves."
            )
        );
    }

    private static double Seconds(MoveGraph graph, IEnumerable<IColorings> plan)
    {
        double redMoves = plan.Sum(colorings => colorings.Count * colorings.MeanRed);
        return redMoves * (SecondsPerMove + (SecondsPerVertex * graph.FootprintTotal / graph.Count));
    }

    private static string Duration(double seconds) =>
        seconds switch
        {
            < 10 => FormattableString.Invariant($"{Math.Max(seconds, 0.001):0.###} s"),
            < 10 * Minute => FormattableString.Invariant($"{seconds:0} s"),
            < 10 * Hour => FormattableString.Invariant($"{seconds / Minute:0} minutes"),
            < 100 * Hour => FormattableString.Invariant($"{seconds / Hour:0} hours"),
            < 1e8 => FormattableString.Invariant($"{seconds / Day:0} days"),
            < 1e6 * Year => FormattableString.Invariant($"{seconds / Year:N0} years"),
            _ => FormattableString.Invariant($"{seconds / Year:0.0e0} years"),
        };
}
