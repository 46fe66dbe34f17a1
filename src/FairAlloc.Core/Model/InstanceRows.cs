namespace FairAlloc.Model;

/// <summary>One house on one agent's list.</summary>
public sealed class PreferenceRow
{
    internal PreferenceRow(string agent, string house, int rank, decimal? score)
    {
        Agent = agent;
        House = house;
        Rank = rank;
        Score = score;
    }

    /// <summary>Her name, as it was first written.</summary>
    public string Agent { get; }

    /// <summary>A house that is acceptable to her.</summary>
    public string House { get; }

    /// <summary>1 + the number of better tiers in her list. Tied houses share it.</summary>
    public int Rank { get; }

    /// <summary>Null in a ranked instance.</summary>
    public decimal? Score { get; }

    /// <summary>Such as "Ana: Tower (2)", with the score if there is one, and otherwise the rank.</summary>
    public override string ToString() => FormattableString.Invariant($"{Agent}: {House} ({Score ?? Rank})");
}

/// <summary>A person of the round.</summary>
public sealed class AgentRow
{
    internal AgentRow(string agent)
    {
        Agent = agent;
    }

    /// <summary>Her name, as it was first written.</summary>
    public string Agent { get; }

    /// <summary>Her name alone.</summary>
    public override string ToString() => Agent;
}

/// <summary>A house with its capacity and rules.</summary>
public sealed class HouseRow
{
    internal HouseRow(string house, int capacity, int minimum, string? group)
    {
        House = house;
        Capacity = capacity;
        Minimum = minimum;
        Group = group;
    }

    /// <summary>Its name, as it was first written.</summary>
    public string House { get; }

    /// <summary>The most agents that it holds; 0 if it is closed.</summary>
    public int Capacity { get; }

    /// <summary>The house is empty, or holds at least this many.</summary>
    public int Minimum { get; }

    /// <summary>The group whose quota its occupants count against, or null.</summary>
    public string? Group { get; }

    /// <summary>The house's name alone.</summary>
    public override string ToString() => House;
}

/// <summary>A group of houses with its quota.</summary>
public sealed class GroupRow
{
    internal GroupRow(string group, int? capacity)
    {
        Group = group;
        Capacity = capacity;
    }

    /// <summary>The name by which the table of houses refers to it.</summary>
    public string Group { get; }

    /// <summary>Null if the group has no quota.</summary>
    public int? Capacity { get; }

    /// <summary>The group's name alone.</summary>
    public override string ToString() => Group;
}

/// <summary>A pin or an exclusion.</summary>
public sealed class RuleRow
{
    internal RuleRow(string agent, string house)
    {
        Agent = agent;
        House = house;
    }

    /// <summary>Her name, as it was first written.</summary>
    public string Agent { get; }

    /// <summary>The house that she must have, or must not have.</summary>
    public string House { get; }

    /// <summary>Such as "Ana: Tower".</summary>
    public override string ToString() => $"{Agent}: {House}";
}
