namespace FairAlloc.Model;

/// <summary>One house on one agent's list.</summary>
public sealed class PreferenceRow
{
    internal PreferenceRow(string agent, string house, int rank, decimal? score) =>
        (Agent, House, Rank, Score) = (agent, house, rank, score);

    public string Agent { get; }

    public string House { get; }

    public int Rank { get; }

    /// <summary>Null in a ranked instance.</summary>
    public decimal? Score { get; }

    public override string ToString() => FormattableString.Invariant($"{Agent}: {House} ({Score ?? Rank})");
}

/// <summary>A house with its capacity and rules.</summary>
public sealed class HouseRow
{
    internal HouseRow(string house, int capacity, int minimum, string? group) =>
        (House, Capacity, Minimum, Group) = (house, capacity, minimum, group);

    public string House { get; }

    public int Capacity { get; }

    public int Minimum { get; }

    public string? Group { get; }

    public override string ToString() => House;
}

/// <summary>A group of houses with its quota.</summary>
public sealed class GroupRow
{
    internal GroupRow(string group, int? capacity) => (Group, Capacity) = (group, capacity);

    public string Group { get; }

    /// <summary>Null if the group has no quota.</summary>
    public int? Capacity { get; }

    public override string ToString() => Group;
}

/// <summary>A pin or an exclusion.</summary>
public sealed class RuleRow
{
    internal RuleRow(string agent, string house) => (Agent, House) = (agent, house);

    public string Agent { get; }

    public string House { get; }

    public override string ToString() => $"{Agent}: {House}";
}
