using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Efficiency;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Results;

/// <summary>Who is in which house, with its figures and what is proven about it.</summary>
public sealed class Allocation
{
    private readonly Lazy<bool> _isParetoOptimal;
    private readonly Lazy<Demand> _demand;
    private readonly Lazy<int[]> _claimants;

    /// <summary>For given or stored rows. An algorithm's answer comes through <see cref="Checker"/> instead.</summary>
    internal Allocation(AllocationInstance instance, int[] houseOf, Provenance provenance)
    {
        Instance = instance;
        HouseOf = houseOf;
        Provenance = provenance;
        Figures = Figures.Of(instance.Market, houseOf);
        _isParetoOptimal = new(() => IsParetoOptimalByProof || ParetoTest.IsOptimal(instance.Market, houseOf));
        _demand = new(() => new Demand(instance.Market, houseOf));
        _claimants = new(() => [.. new Claims(instance.Market, houseOf).Claimants().Order()]);
        int[] start = provenance.Start ?? houseOf;
        Moves = new FlatList<Move>(
            Enumerable
                .Range(0, houseOf.Length)
                .Where(agent => start[agent] != houseOf[agent])
                .Select(agent => new Move(
                    instance.AgentNames[agent],
                    instance.HouseName(start[agent]),
                    instance.HouseName(houseOf[agent])
                ))
        );
    }

    /// <summary>The round that it allocates.</summary>
    public AllocationInstance Instance { get; }

    /// <summary>How many agents have a house.</summary>
    public int Placed => Figures.Placed;

    /// <summary>How many agents have no house.</summary>
    public int Unplaced => Instance.AgentCount - Placed;

    /// <summary>How many agents envy at least one other.</summary>
    public int EnviousAgents => Figures.EnviousAgents;

    /// <summary>The sum of all agents' envy.</summary>
    public decimal TotalEnvy => Instance.ToScore(Figures.TotalEnvy);

    /// <summary>The largest sum of one agent's envy.</summary>
    public decimal MaxEnvy => Instance.ToScore(Figures.MaxEnvy);

    /// <summary>
    /// How many agents have a claim: on a better house, where they would fit once those with a lower priority were put
    /// out. At 0 the allocation is stable.
    /// </summary>
    public int JustifiedEnvy => Claimants.Length;

    /// <summary>The sum of the agents' values for their own houses.</summary>
    public decimal Welfare => Instance.ToScore(Figures.Welfare);

    /// <summary>
    /// Whether no allocation gives someone a higher value and nobody a lower one. It is worked out when first read,
    /// which can take a search if there are rules.
    /// </summary>
    public bool IsParetoOptimal => _isParetoOptimal.Value;

    /// <summary>Whether it is proven best, only keeps the rules, or was supplied.</summary>
    public AllocationStatus Status => Provenance.Status;

    /// <summary>The measure that was minimised, if one was.</summary>
    public EnvyMeasure? Measure => Provenance.Measure;

    /// <summary>
    /// No allocation that the job allowed has less of <see cref="Measure"/>. 0 if there is no measure. For the fair
    /// allocation it bounds the measure as if every seat were taken, and is never above the figure shown.
    /// </summary>
    public decimal LowerBound => Provenance.LowerBound;

    /// <summary>The name of the algorithm that gave the answer.</summary>
    public string Method => Provenance.Method;

    /// <summary>The seed of the draw that broke ties.</summary>
    public int Seed => Provenance.Seed;

    /// <summary>How long the search took.</summary>
    public TimeSpan Elapsed => Provenance.Elapsed;

    /// <summary>The changes from the allocation that the job started from. Empty if it had none.</summary>
    public IReadOnlyList<Move> Moves { get; }

    /// <summary>How many colourings a colour-coding method tried.</summary>
    public long? Trials => Provenance.Trials;

    /// <summary>At most this is the chance that random colour coding missed a better answer.</summary>
    public double? MissProbability => Provenance.MissProbability;

    internal int[] HouseOf { get; }

    internal Figures Figures { get; }

    /// <summary>The same as <see cref="Envy"/>, but counted as its job counted it.</summary>
    internal decimal JudgedEnvy(EnvyMeasure measure)
    {
        if (Provenance.Job != Job.Fair)
        {
            return Envy(measure);
        }

        var ifFull = OccupancyMeasure.For(measure);
        return ifFull.ToScore(ifFull.In(Figures.IfFull(Instance.Market, HouseOf)), Instance);
    }

    internal Demand Demand => _demand.Value;

    /// <summary>The agents who have a claim, in order.</summary>
    internal int[] Claimants => _claimants.Value;

    /// <summary>Whether the job counted claims among its goals.</summary>
    internal bool HeedsClaims =>
        Measure == EnvyMeasure.JustifiedEnvy || (Provenance.Job == Job.Fair && Instance.Market.Priorities.Exist);

    /// <summary>Its amount of a measure, in the market's whole units.</summary>
    internal Int128 Amount(EnvyMeasure measure) => Measures.Measure.Named(measure).Of(Instance.Market, HouseOf);

    /// <summary>Its amount of a measure, as the user sees it.</summary>
    internal decimal Envy(EnvyMeasure measure) => Measures.Measure.Named(measure).ToScore(Amount(measure), Instance);

    internal Provenance Provenance { get; }

    internal Doubts Doubts { get; init; }

    internal Gaps Gaps { get; init; } = Gaps.None;

    /// <summary>
    /// Helping someone at nobody's cost would better a goal, unless it unseats someone whose house is worth 0, or
    /// gives someone a claim.
    /// </summary>
    private bool IsParetoOptimalByProof =>
        Provenance is { Job: Job.Fair, Status: AllocationStatus.Optimal }
        && !Instance.Market.ListValue.Contains(0)
        && !HeedsClaims;

    /// <summary>The welfare of the utilitarian allocation, if the search came by it.</summary>
    internal Int128? BestWelfare { get; init; }

    /// <summary>Such as "40 placed, 3 envious (Optimal)".</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Placed} placed, {EnviousAgents} envious ({Status})");
}
