namespace FairAlloc.Model;

/// <summary>A round: agents, houses, preferences and rules. Agents and houses keep the order of their source.</summary>
public sealed class AllocationInstance
{
    internal AllocationInstance(Market market, NameTable agents, NameTable houses, NameTable groups, decimal unit)
    {
        Market = market;
        AgentNames = agents;
        HouseNames = houses;
        GroupNames = groups;
        Unit = unit;
    }

    public IReadOnlyList<string> Agents => AgentNames.Names;

    public IReadOnlyList<string> Houses => HouseNames.Names;

    public int AgentCount => Market.AgentCount;

    public int HouseCount => Market.HouseCount;

    public long SeatCount => Market.Capacity.Sum(capacity => (long)capacity);

    public int PreferenceCount => Market.ListHouse.Length;

    public bool IsScored => Market.IsScored;

    internal Market Market { get; }

    internal NameTable AgentNames { get; }

    internal NameTable HouseNames { get; }

    internal NameTable GroupNames { get; }

    /// <summary>What 1 in the market's values is worth in the user's scores.</summary>
    internal decimal Unit { get; }

    public override string ToString() => FormattableString.Invariant($"{AgentCount} agents, {HouseCount} houses");

    internal string? HouseName(int house) => house == Market.Nowhere ? null : HouseNames[house];

    /// <summary>A value, or a sum of values, in the user's scores and without trailing zeros.</summary>
    internal decimal ToScore(Int128 value) => (decimal)value * Unit / 1.0000000000000000000000000000m;

    /// <summary>An amount of a measure as the user sees it.</summary>
    internal decimal ToScore(Int128 amount, EnvyMeasure measure) =>
        measure == EnvyMeasure.EnviousAgents ? (decimal)amount : ToScore(amount);
}
