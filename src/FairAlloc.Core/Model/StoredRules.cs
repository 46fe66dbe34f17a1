namespace FairAlloc.Model;

/// <summary>
/// Rules as plain data, which is how they are read, written, shown and hashed. Four have a place of their own in the
/// tables of a round and in JSON version 1. Every other is a <see cref="RuleForm"/>.
/// </summary>
internal sealed class StoredRules
{
    /// <summary>By house, for those that have one.</summary>
    public Dictionary<int, int> Minimums { get; } = [];

    /// <summary>By group, for those that have one.</summary>
    public Dictionary<int, int> Quotas { get; } = [];

    /// <summary>By pinned agent: her house.</summary>
    public Dictionary<int, int> Pins { get; } = [];

    /// <summary>Those that were given one by one.</summary>
    public HashSet<(int Agent, int House)> Exclusions { get; } = [];

    /// <summary>In the order in which they were added.</summary>
    public List<RuleForm> Forms { get; } = [];

    /// <summary>0 for none.</summary>
    public int Minimum(int house) => Minimums.GetValueOrDefault(house);

    /// <summary><see cref="int.MaxValue"/> for none.</summary>
    public int Quota(int group) => Quotas.GetValueOrDefault(group, int.MaxValue);

    /// <summary><see cref="Market.Nowhere"/> for none.</summary>
    public int Pin(int agent) => Pins.GetValueOrDefault(agent, Market.Nowhere);
}
