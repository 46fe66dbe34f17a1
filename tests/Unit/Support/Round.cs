using FairAlloc.Building;
using FairAlloc.Model;

namespace FairAlloc.Tests.Support;

/// <summary>
/// A small round as plain tables. The brute force reads these, and the product reads <see cref="ToInstance"/>.
/// </summary>
internal sealed class Round
{
    public const int Unlisted = -1;

    /// <summary>By agent and house: a score, or a rank (lower is better), or <see cref="Unlisted"/>.</summary>
    public Round(int[][] cells, bool scored)
    {
        (Cells, Scored) = (cells, scored);
        Capacity = [.. Enumerable.Repeat(1, Houses)];
        Minimum = new int[Houses];
        Group = [.. Enumerable.Repeat(-1, Houses)];
        Pin = [.. Enumerable.Repeat(-1, Agents)];
    }

    public int[][] Cells { get; }

    public bool Scored { get; }

    public int[] Capacity { get; set; }

    public int[] Minimum { get; set; }

    public int[] Group { get; set; }

    public int[] Quota { get; set; } = [];

    public int[] Pin { get; set; }

    public HashSet<(int Agent, int House)> Exclusions { get; } = [];

    /// <summary>Rules beyond those of the tables.</summary>
    public List<AddedRule> Added { get; } = [];

    public IEnumerable<KeyValuePair<int, int>> Homes => Added.SelectMany(rule => rule.Form.AgentHouses);

    public bool HasPriorities => Added.Exists(rule => rule.Priority is not null);

    public int Agents => Cells.Length;

    public int Houses => Cells[0].Length;

    /// <summary>Lists such as "5=2,4,1": houses from 1, best first, with = for a tie.</summary>
    public static Round Ranked(int houses, params string[] lists) =>
        new(
            [
                .. lists.Select(list =>
                {
                    int[] ranks = [.. Enumerable.Repeat(Unlisted, houses)];
                    string[] tiers = list.Split(',', StringSplitOptions.RemoveEmptyEntries);
                    for (int tier = 0; tier < tiers.Length; tier++)
                    {
                        foreach (string house in tiers[tier].Split('='))
                        {
                            ranks[int.Parse(house, null) - 1] = tier + 1;
                        }
                    }

                    return ranks;
                }),
            ],
            scored: false
        );

    /// <summary>Agent k is "a{k}" and house k is "h{k}", with the same indices in the instance.</summary>
    public AllocationInstance ToInstance() =>
        ToInstance([.. Enumerable.Range(0, Agents)], [.. Enumerable.Range(0, Houses)]);

    /// <summary>The same round, with its rows and columns in the given orders.</summary>
    public AllocationInstance ToInstance(int[] agentOrder, int[] houseOrder)
    {
        var builder = new InstanceBuilder(Scored);
        int Agent(int agent) => builder.Agents.Add($"a{agent}");
        int House(int house) => builder.Houses.Add($"h{house}");
        foreach (int house in houseOrder)
        {
            builder.CapacityOfHouse[House(house)] = Capacity[house];
            builder.MinimumOfHouse[House(house)] = Minimum[house];
            if (Group[house] >= 0)
            {
                builder.QuotaOfGroup[builder.GroupOfHouse[House(house)] = builder.Groups.Add($"g{Group[house]}")] =
                    Quota[Group[house]];
            }
        }

        foreach (int agent in agentOrder)
        {
            int index = Agent(agent);
            if (Pin[agent] >= 0)
            {
                builder.PinOfAgent[index] = House(Pin[agent]);
            }
            foreach (int house in houseOrder.Where(house => Cells[agent][house] != Unlisted))
            {
                builder.AddPreference(index, House(house), Cells[agent][house]);
            }
        }

        builder.Exclusions.UnionWith(Exclusions.Select(pair => (Agent(pair.Agent), House(pair.House))));
        var map = new IndexMap(
            Inverse(agentOrder),
            Inverse(houseOrder),
            [.. Quota.Select((_, group) => Added.Count > 0 ? builder.Groups.Add($"g{group}") : -1)]
        );
        builder.Rules.Forms.AddRange(Added.Select(rule => rule.Form.Renumber(map)));
        return builder.Build();
    }

    public override string ToString() =>
        $"{(Scored ? "scores" : "ranks")} {string.Join(" / ", Cells.Select(Text))}; "
        + $"capacity {Text(Capacity)}; minimum {Text(Minimum)}; "
        + $"group {Text(Group)}; quota {Text(Quota)}; pin {Text(Pin)}; excluded {string.Join(" ", Exclusions)}; "
        + string.Join("; ", Added);

    private static int[] Inverse(int[] order) => [.. order.Select((_, index) => Array.IndexOf(order, index))];

    private static string Text(int[] numbers) => string.Join(",", numbers);
}
