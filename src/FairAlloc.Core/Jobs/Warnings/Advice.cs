using FairAlloc.Algorithms;
using FairAlloc.Model;
using FairAlloc.Results;
using static System.FormattableString;

namespace FairAlloc.Jobs.Warnings;

/// <summary>
/// What a user must hear about a result: what is not proven, who is left out, and which seats are wasted.
/// </summary>
internal static class Advice
{
    /// <summary>The warnings of any job that gives one allocation.</summary>
    public static IReadOnlyList<Warning> For(Allocation allocation, SearchContext context)
    {
        var waste = new WasteWarnings(allocation, context);
        Warning?[] warnings =
        [
            SharedColumnWarning.For(allocation.Instance),
            SharedColumnWarning.ForGroups(allocation.Instance),
            ScoresRounded(allocation),
            NotProven(allocation),
            WelfareLimit(allocation),
            UnplacedWarning.For(allocation),
            ClaimWarning.For(allocation),
            waste.EmptyHouses(),
            waste.FreeSeats(),
            waste.SeatsTakenUnlisted(),
        ];
        return [.. warnings.OfType<Warning>()];
    }

    /// <summary>The warnings of a trade-off curve.</summary>
    public static IEnumerable<Warning> For(IReadOnlyList<TradeoffPoint> points)
    {
        if (points.Count > 0 && SharedColumnWarning.For(points[0].Allocation.Instance) is { } shared)
        {
            yield return shared;
        }
        if (points.Count > 0 && SharedColumnWarning.ForGroups(points[0].Allocation.Instance) is { } minimum)
        {
            yield return minimum;
        }
        if (points.Select(point => ScoresRounded(point.Allocation)).LastOrDefault() is { } rounded)
        {
            yield return rounded;
        }

        int unproven = points.Count(point => WasCutShort(point.Allocation));
        if (unproven > 0)
        {
            yield return new Warning(
                WarningId.NotProven,
                $"Time ran out before {Wording.Count(unproven, "row")} could be proven best: see Status. "
                    + "A larger -TimeLimitSeconds may improve or prove them."
            );
        }
    }

    private static bool WasCutShort(Allocation allocation) =>
        allocation.Status == AllocationStatus.Feasible && !allocation.Doubts.HasFlag(Doubts.OnlyRounding);

    private static Warning? NotProven(Allocation allocation)
    {
        if (!WasCutShort(allocation))
        {
            return null;
        }

        string message = allocation.MissProbability is { } chance
            ? Invariant($"This allocation is not proven best: after {allocation.Trials} random trials, ")
                + Invariant($"the chance that a better one was missed is at most {chance:G2}. ")
                + "Use -Method Auto for a proof."
            : Wording.Fit(most =>
                $"This allocation keeps every rule, but is not proven best.{Gap(allocation, most)} "
                + "A larger -TimeLimitSeconds may improve or prove it."
            );
        return new Warning(WarningId.NotProven, message);
    }

    /// <summary>The first few of the <see cref="OpenGoals"/>, each after a space.</summary>
    private static string Gap(Allocation allocation, int most) => string.Concat(OpenGoals(allocation).Take(most));

    /// <summary>A sentence on each goal that is left open, with its bound.</summary>
    private static IEnumerable<string> OpenGoals(Allocation allocation)
    {
        Gaps gaps = allocation.Gaps;

        if (gaps.MostPlaced is { } placed)
        {
            yield return Invariant($" It places {allocation.Placed}, and none can place more than {placed}.");
        }
        if (gaps.FewestClaims is { } claims)
        {
            yield return Invariant(
                $" Its JustifiedEnvy is {allocation.JustifiedEnvy}, and none can have less than {claims}."
            );
        }

        if (
            allocation.Measure is { } measure
            && (gaps == Gaps.None || allocation.JudgedEnvy(measure) > allocation.LowerBound)
        )
        {
            string counted = allocation.Provenance.Job == Job.Fair ? ", if every seat were taken," : "";
            decimal envy = allocation.JudgedEnvy(measure);
            yield return Invariant(
                $" Its {measure}{counted} is {envy}, and none can have less than {allocation.LowerBound}."
            );
        }

        if (gaps.MostWelfare is { } welfare)
        {
            decimal most = allocation.Instance.ToScore(welfare);
            yield return Invariant(
                $" Its Welfare is {allocation.Welfare}, and at that envy none has more than {most}."
            );
        }
    }

    private static Warning? ScoresRounded(Allocation allocation)
    {
        if (!allocation.Doubts.HasFlag(Doubts.RoundedScores))
        {
            return null;
        }

        bool hasLimit = allocation.Provenance.Settings.ContainsKey(Setting.MaxWelfareLoss);
        bool isOpen = allocation.Status != AllocationStatus.Optimal && !WasCutShort(allocation);
        return new Warning(
            WarningId.ScoresRounded,
            Wording.Fit(most =>
                "The search used your scores rounded to about six digits."
                + (hasLimit ? " -MaxWelfareLoss holds to within that." : "")
                + (isOpen ? $" The result is proven best only for the rounded scores.{Gap(allocation, most)}" : "")
                + " For an exact proof, round them in the file."
            )
        );
    }

    private static Warning? WelfareLimit(Allocation allocation)
    {
        if (!allocation.Doubts.HasFlag(Doubts.WelfareLimit))
        {
            return null;
        }

        return new Warning(
            WarningId.WelfareLimitNotProven,
            "-MaxWelfareLoss is not proven: time ran out before the most points possible were known, "
                + "so more may be lost than you allowed. Raise -TimeLimitSeconds."
        );
    }
}
