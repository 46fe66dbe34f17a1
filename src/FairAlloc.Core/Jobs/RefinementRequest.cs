using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Jobs;

/// <summary>The parameters of a refinement. No <see cref="MaxMoves"/> is no limit.</summary>
internal sealed record RefinementRequest(int? MaxMoves, EnvyMeasure Measure = EnvyMeasure.EnviousAgents)
{
    /// <summary>
    /// The algorithm that was asked for. The general solver replaces one that cannot honour the rules.
    /// </summary>
    public RefinementMethod Method { get; init; }

    /// <summary>If set, the goal is the fewest moves that lower the measure by this much.</summary>
    public decimal? MinReduction { get; init; }

    /// <summary>No agent may end with a lower value than at the start.</summary>
    public bool NoWorseOff { get; init; }

    /// <summary>The fraction of the start's welfare that may be lost. Null is no limit.</summary>
    public decimal? MaxWelfareLoss { get; init; }

    /// <summary>The measure, as the searches take it.</summary>
    public Measure Minimized => Measures.Measure.Named(Measure);

    /// <summary>The command that repeats this request.</summary>
    public Invocation Invocation =>
        new(
            Job.Refinement,
            (Setting.MaxMoves, MaxMoves),
            (Setting.Measure, Measure),
            (Setting.MinReduction, MinReduction),
            (Setting.NoWorseOff, NoWorseOff),
            (Setting.MaxWelfareLoss, MaxWelfareLoss),
            (Setting.Method, Method)
        );

    /// <summary>What the request asks of an answer, in the numbers of the renumbered market.</summary>
    public JobConstraints ToConstraints(Renumbering renumbering, Allocation start) =>
        new()
        {
            Start = renumbering.ToMarket(start.HouseOf),
            MaxMoves = Math.Min(MaxMoves ?? int.MaxValue, start.Instance.AgentCount),
            NoWorseOff = NoWorseOff,
            LeastWelfare = JobConstraints.WelfareAfterLoss(start.Figures.Welfare, MaxWelfareLoss),
        };
}
