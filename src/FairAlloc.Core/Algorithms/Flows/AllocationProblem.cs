using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Flows;

/// <summary>The allocations that a search may still choose from, and the measure by which it compares them.</summary>
internal sealed record AllocationProblem(Choices Choices, JobConstraints Constraints, OccupancyMeasure Measure)
{
    /// <summary>For a search whose goals are not about envy, and which therefore never reads the measure.</summary>
    public AllocationProblem(Choices choices, JobConstraints constraints)
        : this(choices, constraints, OccupancyMeasure.EnviousAgents) { }

    /// <summary>The round, with its rules.</summary>
    public Market Market => Choices.Market;

    /// <summary>Earlier goals that the choices cannot express, each with the total that it reached.</summary>
    public IReadOnlyList<(Criterion Criterion, long Most)> Caps { get; init; } = [];

    /// <summary>The most of the measure, once the search has gone on to a later goal.</summary>
    public long? EnvyCap { get; init; }

    /// <summary>Leaves the search to OR-Tools alone, without the built-in engine or annealing.</summary>
    public bool OnlyOrTools { get; init; }

    /// <summary>Whether a limit on moves can bind.</summary>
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

    /// <summary>The measure of an allocation, whether or not it is admitted.</summary>
    public long Envy(int[] houseOf) => (long)Measure.Of(Market, houseOf);

    /// <summary>Whether an allocation is within the choices, and keeps every rule, constraint and cap.</summary>
    public bool Admits(int[] houseOf) =>
        IsWithinChoices(houseOf)
        && Breach.Find(Market, Constraints, houseOf) is null
        && Caps.All(cap => cap.Criterion.Of(Market, houseOf) <= cap.Most)
        && (EnvyCap is null || Envy(houseOf) <= EnvyCap);

    /// <summary>The problem in which the criterion may cost no more than this.</summary>
    public AllocationProblem Capped(Criterion criterion, long most) =>
        this with
        {
            Caps = [.. Caps, (criterion, most)],
        };

    private bool IsWithinChoices(int[] houseOf)
    {
        int[] options = Choices.Options(houseOf);
        if (options.AsSpan().Contains(-1))
        {
            return false;
        }

        int[] load = Choices.Loads(options);
        return Enumerable
            .Range(0, Choices.Root)
            .All(node => load[node] >= Choices.Low[node] && load[node] <= Choices.High[node]);
    }
}
