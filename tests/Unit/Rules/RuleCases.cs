using FairAlloc.Model;
using FairAlloc.Rules;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Rules;

/// <summary>One rule in the conformance suite.</summary>
/// <param name="AddTo">Adds a random rule of this type to a round.</param>
/// <param name="InReasons">
/// A pattern for the words by which a reason names it, if it can withhold a better house.
/// </param>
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
            [nameof(Admit)] = new(AddAdmit, "is for Year", "admits only the Year"),
            [nameof(Require)] = new(AddRequire, "lacks the required Access", "has the Access"),
            [nameof(Together)] = new(AddTogether, "party", "the same Team stay together"),
            [nameof(Separate)] = new(AddSeparate, "another Gender", "only one Gender"),
            [nameof(Mix)] = new(AddMix, "of the same Class", "of each Class"),
            [nameof(GroupMinimum)] = new(AddGroupMinimum, "under its Load", "at least its Load"),
            [nameof(Tenant)] = new(AddTenants, InReasons: null, "tenant"),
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
            {
                All.Values.ElementAt(random.Next(All.Count)).AddTo(round, random);
            }
            if (!isAlone && seed % 4 == 3)
            {
                AddPin(round, random);
            }
            if (!isAlone && seed % 5 < 2)
            {
                RandomPriorities.AddTo(round, random);
            }
            yield return (round, random);
        }
    }

    private static void AddPin(Round round, Random random) =>
        round.Pin[random.Next(round.Agents)] = random.Next(round.Houses);

    private static void AddExclusion(Round round, Random random)
    {
        for (int count = 0; count < 4; count++)
        {
            round.Exclusions.Add((random.Next(round.Agents), random.Next(round.Houses)));
        }
    }

    private static void AddMinimums(Round round, Random random) =>
        round.Minimum = [.. round.Capacity.Select(capacity => random.Next(capacity + 1))];

    private static void AddQuota(Round round, Random random)
    {
        round.Quota = [random.Next(3), random.Next(1, 4)];
        round.Group = [.. round.Group.Select(_ => random.Next(-1, 2))];
    }

    private static void AddAdmit(Round round, Random random)
    {
        (string Cell, int[] Years)[] kinds = [("", []), ("7", [7]), ("7; 9", [7, 9]), ("8-9", [8, 9])];
        string[] years = Draw(round.Agents, random, "7", "8", "9", "7", "8", "9", "");
        int[] kind = [.. round.Capacity.Select(_ => random.Next(kinds.Length))];
        RuleForm form = RuleForm.With(Admit.Name, ("column", "Year"), ("houseColumn", "Year")) with
        {
            Agents = Filled(years),
            Houses = Filled([.. kind.Select(index => kinds[index].Cell)]),
        };
        round.Added.Add(
            new AddedRule(form, _ => true)
            {
                Bars = (agent, house) =>
                    kind[house] > 0 && !kinds[kind[house]].Years.Any(year => $"{year}" == years[agent]),
            }
        );
    }

    private static void AddRequire(Round round, Random random)
    {
        string[] needs = Draw(round.Agents, random, "", "", "a", "b", "a;b");
        string[] offers = Draw(round.Houses, random, "", "a", "b", "b;a");
        RuleForm form = RuleForm.With(Require.Name, ("column", "Needs"), ("houseColumn", "Access")) with
        {
            Agents = Filled(needs),
            Houses = Filled(offers),
        };
        round.Added.Add(
            new AddedRule(form, _ => true) { Bars = (agent, house) => needs[agent].Except(offers[house]).Any() }
        );
    }

    private static void AddTogether(Round round, Random random)
    {
        string[] teams = Draw(round.Agents, random, "", "x", "y", "z");
        int[][] parties = Alike(Enumerable.Range(0, round.Agents), teams);
        bool IsKept(int[] houseOf) => parties.All(party => party.DistinctBy(agent => houseOf[agent]).Count() == 1);
        round.Added.Add(new AddedRule(Form(Together.Name, "Team", teams), IsKept) { Parties = parties });
    }

    private static void AddSeparate(Round round, Random random)
    {
        string[] genders = Draw(round.Agents, random, "", "F", "M", "F", "M", "X");
        round.Added.Add(
            new AddedRule(Form(Separate.Name, "Gender", genders), houseOf =>
                Houses(houseOf).All(held => Alike(held, genders).Length <= 1)
            )
            {
                HasRoomFor = held => Alike(held, genders).Length <= 1,
            }
        );
    }

    private static void AddMix(Round round, Random random)
    {
        string[] classes = Draw(round.Agents, random, "", "a", "a", "a", "b", "b");
        (int? Least, int? Most)[] kinds = [(null, 1), (null, 2), (2, null), (2, 2), (2, 3), (0, 0)];
        (int? least, int? most) = kinds[random.Next(kinds.Length)];
        RuleForm form = RuleForm.With(Mix.Name, ("column", "Class"), ("atLeast", least), ("atMost", most)) with
        {
            Agents = Filled(classes),
        };
        bool IsKept(int[] houseOf) =>
            !Houses(houseOf)
                .SelectMany(held => Alike(held, classes))
                .Any(same => same.Length < least || same.Length > most);
        round.Added.Add(
            new AddedRule(form, IsKept) { HasRoomFor = held => !Alike(held, classes).Any(same => same.Length > most) }
        );
    }

    private static void AddGroupMinimum(Round round, Random random)
    {
        if (round.Quota.Length == 0)
        {
            round.Quota = [int.MaxValue, int.MaxValue];
            round.Group = [.. round.Group.Select(_ => random.Next(-1, 2))];
        }

        int least = random.Next(1, 4);
        RuleForm form = RuleForm.With(GroupMinimum.Name, ("groupColumn", "Load")) with
        {
            Groups = new Dictionary<int, string> { [0] = $"{least}" },
        };
        round.Added.Add(
            new AddedRule(form, houseOf => houseOf.Count(house => house >= 0 && round.Group[house] == 0) >= least)
        );
    }

    private static void AddTenants(Round round, Random random)
    {
        int[] tenants =
        [
            .. Enumerable
                .Range(0, round.Agents)
                .Where(agent => random.Next(3) == 0 && round.Homes.All(home => home.Key != agent)),
        ];
        RuleForm form = RuleForm.With(Tenant.Name, ("column", "Home")) with
        {
            AgentHouses = tenants.ToDictionary(agent => agent, _ => random.Next(round.Houses)),
        };

        // The brute force reads the homes from the form, since they change the lists too.
        round.Added.Add(new AddedRule(form, _ => true));
    }

    private static string[] Draw(int count, Random random, params string[] values) =>
        [.. Enumerable.Range(0, count).Select(_ => values[random.Next(values.Length)])];

    private static Dictionary<int, string> Filled(string[] cells) =>
        Enumerable.Range(0, cells.Length).Where(row => cells[row] != "").ToDictionary(row => row, row => cells[row]);

    private static RuleForm Form(string name, string column, string[] cells) =>
        RuleForm.With(name, ("column", column)) with
        {
            Agents = Filled(cells),
        };

    private static int[][] Alike(IEnumerable<int> agents, string[] cells) =>
        [.. agents.Where(agent => cells[agent] != "").GroupBy(agent => cells[agent]).Select(same => same.ToArray())];

    private static IEnumerable<IEnumerable<int>> Houses(int[] houseOf) =>
        Enumerable.Range(0, houseOf.Length).Where(agent => houseOf[agent] >= 0).GroupBy(agent => houseOf[agent]);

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
