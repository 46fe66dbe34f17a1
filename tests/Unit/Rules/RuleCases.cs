using FairAlloc.Model;
using FairAlloc.Rules;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Rules;

/// <summary>One rule in the conformance suite.</summary>
/// <param name="AddTo">Adds a random rule of this type to a round.</param>
/// <param name="InReasons">A pattern for the words by which a reason names it.</param>
/// <param name="InConflicts">The same for an error.</param>
internal sealed record RuleCase(Action<Round, Random> AddTo, string InReasons, string InConflicts);

/// <summary>
/// The rules that the conformance suite runs. A new rule joins it with one entry in <see cref="All"/>.
/// </summary>
internal static class RuleCases
{
    static RuleCases() => RuleCatalog.Register(Company.Name, form => new Company(form));

    public static Dictionary<string, RuleCase> All { get; } =
        new()
        {
            [nameof(Pin)] = new(AddPin, "ruled out by the pin", "is pinned to"),
            [nameof(Exclusion)] = new(AddExclusion, "is excluded by a rule", "is excluded from"),
            [nameof(MinimumSize)] = new(AddMinimums, "minimum|needs at least|was left empty", "has a minimum of"),
            [nameof(Quota)] = new(AddQuota, "over the quota", "has a quota of"),
            [nameof(Company)] = new(AddCompany, "would upset the company", "the company sits"),
        };

    public static TheoryData<string> Names => [.. All.Keys];

    /// <summary>Seeded rounds with the rule: alone, or beside others. Their rules may contradict each other.</summary>
    public static IEnumerable<(Round Round, Random Random)> Rounds(string name, int count, bool isAlone = false)
    {
        for (int seed = 0; seed < count; seed++)
        {
            var random = new Random(seed);
            Round round = RandomRounds.Plain(random, 6, 4);
            round.Capacity = [.. round.Capacity.Select(_ => random.Next(1, 5))];
            All[name].AddTo(round, random);
            for (int others = isAlone ? 0 : seed % 3; others > 0; others--)
                All.Values.ElementAt(random.Next(All.Count)).AddTo(round, random);
            if (!isAlone && seed % 4 == 3)
                AddPin(round, random);
            yield return (round, random);
        }
    }

    private static void AddPin(Round round, Random random) =>
        round.Pin[random.Next(round.Agents)] = random.Next(round.Houses);

    private static void AddExclusion(Round round, Random random)
    {
        for (int count = 0; count < 4; count++)
            round.Exclusions.Add((random.Next(round.Agents), random.Next(round.Houses)));
    }

    private static void AddMinimums(Round round, Random random) =>
        round.Minimum = [.. round.Capacity.Select(capacity => random.Next(capacity + 1))];

    private static void AddQuota(Round round, Random random)
    {
        round.Quota = [random.Next(3), random.Next(1, 4)];
        round.Group = [.. round.Group.Select(_ => random.Next(-1, 2))];
    }

    private static void AddCompany(Round round, Random random)
    {
        int[] marked = [.. Enumerable.Range(0, round.Agents).Where(_ => random.Next(4) > 0)];
        int least = random.Next(1, 3);
        int most = least + random.Next(2);
        var form = new RuleForm(Company.Name)
        {
            Settings = new Dictionary<string, string> { ["least"] = $"{least}", ["most"] = $"{most}" },
            Agents = marked.ToDictionary(agent => agent, _ => "yes"),
        };
        bool IsKept(int[] houseOf) =>
            marked
                .Where(agent => houseOf[agent] >= 0)
                .GroupBy(agent => houseOf[agent])
                .All(held => held.Count() >= least && held.Count() <= most);
        round.Added.Add(new AddedRule(form, IsKept));
    }
}
