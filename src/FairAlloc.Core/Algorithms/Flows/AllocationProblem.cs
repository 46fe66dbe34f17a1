using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Flows;

/// <summary>The allocations that a search may still choose from, and the measure by which it compares them.</summary>
internal sealed record AllocationProblem(Choices Choices, JobConstraints Constraints, OccupancyMeasure Measure)
{
    /// <summary>For a search whose goals are not about envy, and which therefore never reads the measure.</summary>
    public AllocationProblem(Choices choices, JobConstraints constraints)
        : this(choices, constraints, OccupancyMeasure.EnviousAgents) { }

    public Market Market => Choices.Market;

    /// <summary>Earlier goals that the choices cannot express, each with the total that it reached.</summary>
    public IReadOnlyList<(Goal Goal, long Most)> Caps { get; init; } = [];

    /// <summary>The most of the measure, once the search has gone on to a later goal.</summary>
    public long? EnvyCap { get; init; }

    public bool OnlyOrTools { get; init; }

    public bool HasBudget =>
        Constraints.Start is not null && !Constraints.PlacingIsFree && Constraints.MaxMoves < Market.AgentCount;

    /// <summary>Whether every assignment within the choices is admitted.</summary>
    public bool IsPureFlow =>
        Caps.Count == 0
        && EnvyCap is null
        && !HasBudget
        && !Constraints.NoWaste
        && Constraints.LeastWelfare == 0
        && Market.Rules.AreWithin(RuleKinds.Flow);

    public long Envy(int[] houseOf) => (long)Measure.Of(Market, houseOf);

    public bool Admits(int[] houseOf)
    {
        int[] options = Choices.Options(houseOf);
        if (options.AsSpan().Contains(-1))
            return false;

        int[] load = Choices.Loads(options);
        return Enumerable
                .Range(0, Choices.Root)
                .All(node => load[node] >= Choices.Low[node] && load[node] <= Choices.High[node])
            && Breach.Find(Market, Constraints, houseOf) is null
            && Caps.All(cap => cap.Goal.Total(Market, houseOf) <= cap.Most)
            && (EnvyCap is null || Envy(houseOf) <= EnvyCap);
    }

    public AllocationProblem Capped(Goal goal, int[] reached) =>
        this with
        {
            Caps = [.. Caps, (goal, (long)goal.Total(Market, reached))],
        };
}
