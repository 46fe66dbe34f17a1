using FairAlloc.Model;

namespace FairAlloc.Tests.Support;

/// <summary>A rule twice over: as the product stores it, and as a definition for the brute force.</summary>
internal sealed record AddedRule(RuleForm Form, Func<int[], bool> IsKept)
{
    /// <summary>The pairs for which it is an exclusion.</summary>
    public Func<int, int, bool> Bars { get; init; } = (_, _) => false;

    /// <summary>The sets of agents that it keeps together.</summary>
    public int[][] Parties { get; init; } = [];

    /// <summary>Whether it lets these agents be together in a house, as far as upper limits go.</summary>
    public Func<int[], bool> HasRoomFor { get; init; } = _ => true;

    /// <summary>For a priority: by house and agent, a number that is higher for someone who is earlier.</summary>
    public Func<int, int, int>? Priority { get; init; }

    public override string ToString() =>
        $"{Form.Name} {string.Concat(Form.Settings)} of {string.Concat(Form.Agents)} {string.Concat(Form.Houses)}"
        + string.Concat(Form.AgentHouses)
        + string.Concat(Form.Rankings.Select(house => $" {house.Key}:{string.Concat(house.Value)}"));
}
