using FairAlloc.Model;
using FairAlloc.Rules;

namespace FairAlloc.Tests.Support;

/// <summary>Seeded priorities, with ties and with people who are not ranked.</summary>
internal static class RandomPriorities
{
    /// <summary>Adds one rule of either kind, and sometimes a second that breaks its ties.</summary>
    public static void AddTo(Round round, Random random)
    {
        for (int rules = random.Next(4) == 0 ? 2 : 1; rules > 0; rules--)
        {
            int[] Draw() => [.. Enumerable.Range(0, round.Agents).Select(_ => random.Next(5))];
            round.Added.Add(random.Next(2) == 0 ? Common(Draw()) : ByHouse([.. round.Capacity.Select(_ => Draw())]));
        }
    }

    /// <summary>By agent: her points, where 0 is an empty cell.</summary>
    public static AddedRule Common(params int[] points)
    {
        RuleForm form = RuleForm.With(PriorityColumn.Name, ("column", "Points"), ("first", "Highest")) with
        {
            Agents = Enumerable
                .Range(0, points.Length)
                .Where(agent => points[agent] > 0)
                .ToDictionary(agent => agent, agent => $"{points[agent]}"),
        };
        return new AddedRule(form, _ => true) { Priority = (_, agent) => points[agent] };
    }

    /// <summary>By house and agent: her points there, where 0 is not ranked.</summary>
    public static AddedRule ByHouse(int[][] points)
    {
        var entries =
            from house in Enumerable.Range(0, points.Length)
            from agent in Enumerable.Range(0, points[house].Length)
            where points[house][agent] > 0
            select (house, agent, (decimal)-points[house][agent]);
        return new AddedRule(PriorityTable.From(entries), _ => true)
        {
            Priority = (house, agent) => points[house][agent],
        };
    }
}
