using FairAlloc.Bench.Rounds;
using static System.FormattableString;

namespace FairAlloc.Bench.Judging;

/// <summary>
/// Judges a run from the files alone: its rules, the figures that it reports, and what it leaves open.
/// </summary>
internal static class Referee
{
    public static Outcome Judge(Trial trial, string contender, Report report)
    {
        var outcome = new Outcome
        {
            Contender = contender,
            Seconds = report.Seconds,
            Megabytes = report.Megabytes,
            Build = report.Build,
        };
        if (trial.Job.Kind is JobKind.Read or JobKind.ImportCsv)
        {
            return outcome with { HasAnswer = true };
        }

        Round round = trial.ReadRound();
        var seating = Seating.Read(trial.AllocationPath(contender), round);
        Seating? start = trial.Job.Kind == JobKind.Refine ? Seating.Read(trial.StartPath, round) : null;
        var scorer = new Scorer(round, seating, start);
        IEnumerable<string> misreported = report
            .Figures.Where(said => said.Value != scorer.Of(said.Key))
            .Select(said => Invariant($"its {said.Key} is {scorer.Of(said.Key)}, not {said.Value}"));
        if (new Breaches(round, seating, start).All().Concat(misreported).FirstOrDefault() is { } fault)
        {
            return outcome with { Fault = fault };
        }

        return outcome with
        {
            HasAnswer = true,
            Goals = Goals(trial.Job, scorer, report),
        };
    }

    private static GoalResult[] Goals(Job job, Scorer scorer, Report report)
    {
        GoalResult Result(Figure goal)
        {
            decimal value = scorer.Of(goal);
            return new GoalResult(goal, value, report.Bounds.GetValueOrDefault(goal, value));
        }

        GoalResult[] goals = [.. job.Goals().Select(Result)];
        if (!report.IsProven && goals.Length > 0 && goals.All(goal => goal.IsMet))
        {
            // It claims no proof, and names no bound that it misses: its last goal is open, without a bound.
            goals[^1] = goals[^1] with { Bound = null };
        }

        return goals;
    }
}
