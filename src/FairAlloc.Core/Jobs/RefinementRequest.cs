using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Jobs;

/// <summary>The parameters of a refinement. No <see cref="MaxMoves"/> is no limit.</summary>
internal sealed record RefinementRequest(int? MaxMoves, EnvyMeasure Measure = EnvyMeasure.EnviousAgents)
{
    public RefinementMethod Method { get; init; }

    public decimal? MinReduction { get; init; }

    public bool NoWorseOff { get; init; }

    public decimal? MaxWelfareLoss { get; init; }

    /// <summary>The measure, as the searches take it.</summary>
    public OccupancyMeasure Minimized => OccupancyMeasure.For(Measure);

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

    public JobConstraints ToConstraints(Renumbering renumbering, Allocation start) =>
        new()
        {
            Start = renumbering.ToMarket(start.HouseOf),
            MaxMoves = Math.Min(MaxMoves ?? int.MaxValue, start.Instance.AgentCount),
            NoWorseOff = NoWorseOff,
            LeastWelfare = JobConstraints.WelfareAfterLoss(start.Figures.Welfare, MaxWelfareLoss),
        };
}
