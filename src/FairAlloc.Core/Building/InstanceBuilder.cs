using FairAlloc.Model;
using FairAlloc.Rules;

namespace FairAlloc.Building;

/// <summary>Collects names, preferences and rules, and applies the definitions of acceptable, rank and value.</summary>
internal sealed class InstanceBuilder(bool isScored)
{
    /// <summary>A file may tell only after its houses were read whether it holds scores.</summary>
    public bool IsScored { get; set; } = isScored;

    /// <summary>As they were read, repeats included.</summary>
    public PreferenceLog Preferences { get; } = new();

    /// <summary>Gives each agent the index that preferences and rules refer to.</summary>
    public NameTable Agents { get; private set; } = new("people");

    /// <summary>Gives each house the index that preferences and rules refer to.</summary>
    public NameTable Houses { get; private init; } = new("houses");

    /// <summary>Gives each group the index that houses and quotas refer to.</summary>
    public NameTable Groups { get; private set; } = new("groups");

    /// <summary>For a house that is not in <see cref="CapacityOfHouse"/>.</summary>
    public int DefaultCapacity { get; set; } = 1;

    /// <summary>What becomes of the houses that an agent left out.</summary>
    public UnlistedPolicy Unlisted { get; set; }

    /// <summary>A lower score does not list its house.</summary>
    public decimal MinimumScore { get; set; }

    /// <summary>Each list is cut off after this many tiers.</summary>
    public int MaxRank { get; set; } = int.MaxValue;

    /// <summary>For the houses that were given one.</summary>
    public Dictionary<int, int> CapacityOfHouse { get; } = [];

    /// <summary>For the houses that have a minimum size.</summary>
    public Dictionary<int, int> MinimumOfHouse => Rules.Minimums;

    /// <summary>For the houses that are in a group.</summary>
    public Dictionary<int, int> GroupOfHouse { get; } = [];

    /// <summary>For the groups that have one.</summary>
    public Dictionary<int, int> QuotaOfGroup => Rules.Quotas;

    /// <summary>The house that each pinned agent must have.</summary>
    public Dictionary<int, int> PinOfAgent => Rules.Pins;

    /// <summary>The pairs that <see cref="Build"/> takes out of the lists.</summary>
    public HashSet<(int Agent, int House)> Exclusions => Rules.Exclusions;

    /// <summary>Every rule so far, as data.</summary>
    public StoredRules Rules { get; private init; } = new();

    /// <summary>The other columns of the tables.</summary>
    public Details Details { get; private init; } = new();

    /// <summary>Where the round came from, and how it was read.</summary>
    public InstanceSource Source { get; set; } = InstanceSource.Generated;

    /// <summary>Whether <see cref="Build"/> had to drop digits past the 18th.</summary>
    public bool RoundedScores { get; private set; }

    /// <summary>The number is a score or a rank. Of two entries for one agent and house, the better counts.</summary>
    public void AddPreference(int agent, int house, decimal number) => Preferences.Add(agent, house, number);

    /// <summary>A builder that would build the same round again. It shares the round's names and details.</summary>
    public static InstanceBuilder From(AllocationInstance instance)
    {
        Market market = instance.Market;
        var builder = new InstanceBuilder(instance.IsScored)
        {
            Agents = instance.AgentNames,
            Houses = instance.HouseNames,
            Groups = instance.GroupNames,
            Rules = market.Rules.Store(),
            Details = instance.Details,
            Source = instance.Source,
        };
        for (int house = 0; house < market.HouseCount; house++)
        {
            builder.CapacityOfHouse[house] = market.Capacity[house];
            builder.GroupOfHouse[house] = market.Group[house];
        }

        for (int agent = 0; agent < market.AgentCount; agent++)
        {
            builder.CopyList(instance, agent, agent);
        }
        return builder;
    }

    /// <summary>
    /// Drops all other agents, with their preferences, details, pins and exclusions. These then count from 0. It is for
    /// a round that has no rules from columns yet.
    /// </summary>
    public void KeepAgents(List<int> kept)
    {
        int[] newIndex = Spread([], Agents.Count, NameTable.Missing);
        var names = new NameTable("people");
        foreach (int agent in kept)
        {
            newIndex[agent] = names.Add(Agents[agent]);
        }
        Agents = names;
        Preferences.Renumber(agent => newIndex[agent]);
        Details.Agents.Keep(kept);

        List<(int Agent, int House)> Moved(IEnumerable<(int Agent, int House)> pairs) =>
            [
                .. pairs
                    .Select(pair => (Agent: newIndex[pair.Agent], pair.House))
                    .Where(pair => pair.Agent != NameTable.Missing),
            ];
        List<(int Agent, int House)> pins = Moved(PinOfAgent.Select(pin => (pin.Key, pin.Value)));
        List<(int Agent, int House)> exclusions = Moved(Exclusions);
        PinOfAgent.Clear();
        pins.ForEach(pin => PinOfAgent.Add(pin.Agent, pin.House));
        Exclusions.Clear();
        Exclusions.UnionWith(exclusions);
    }

    /// <summary>Drops all other groups, which must have no houses and no quota. These then count from 0.</summary>
    public void KeepGroups(List<int> kept)
    {
        var names = new NameTable("groups");
        Dictionary<int, int> newIndex = kept.ToDictionary(group => group, group => names.Add(Groups[group]));
        Groups = names;
        Details.Groups.Keep(kept);
        foreach ((int house, int group) in GroupOfHouse.ToList())
        {
            GroupOfHouse[house] = newIndex[group];
        }

        List<KeyValuePair<int, int>> quotas = [.. QuotaOfGroup];
        QuotaOfGroup.Clear();
        quotas.ForEach(quota => QuotaOfGroup.Add(newIndex[quota.Key], quota.Value));
    }

    /// <summary>Gives an agent the list of one of that round, as it was before any exclusion.</summary>
    public void CopyList(AllocationInstance instance, int from, int to)
    {
        // A house that is still listed keeps the list's score, which may have lost its last decimals.
        Dictionary<int, decimal?> scores = instance
            .Answers.BeforeExclusions(from)
            ?.ToDictionary(answer => answer.House, answer => answer.Score)
            ?? [];
        ReadOnlySpan<int> listed = instance.Market.Houses(from);
        for (int position = 0; IsScored && position < listed.Length; position++)
        {
            scores[listed[position]] = instance.ToScore(instance.Market.Values(from)[position]);
        }

        foreach ((int house, int choice) in instance.Answers.Of(from))
        {
            AddPreference(to, house, scores.GetValueOrDefault(house) ?? choice);
        }
    }

    /// <summary>Throws <see cref="ErrorId.TooLarge"/> if the lists or the scores pass their limits.</summary>
    public AllocationInstance Build()
    {
        if (Unlisted == UnlistedPolicy.TiedLast)
        {
            Limits.Require(
                (long)Agents.Count * Houses.Count,
                Limits.Preferences,
                "preferences with -Unlisted TiedLast"
            );
        }

        var rules = new RuleSet(RuleCatalog.Make(Rules), Agents.Count, Houses.Count, Groups.Count);
        ListHomes(rules.Bounds);
        (decimal[] levels, int[] levelOfNumber) = Levels();
        (int[] start, long[] entries) = Preferences.ByAgent(Agents.Count, levelOfNumber);
        int lastLevel = IsScored && levels is [.., 0] ? levels.Length - 1 : levels.Length;

        var wholeLists = new Dictionary<int, long[]>();
        (start, int[] houses, long[] values) = BuildLists(start, entries, lastLevel, rules.Bounds, wholeLists);
        decimal unit = IsScored ? LevelsToScores(levels, values) : RanksToValues(start, values);
        var market = new Market
        {
            IsScored = IsScored,
            ListStart = start,
            ListHouse = houses,
            ListValue = values,
            Capacity = Spread(CapacityOfHouse, Houses.Count, DefaultCapacity),

            Group = Spread(GroupOfHouse, Houses.Count, Market.NoGroup),
            Rules = rules,
        };
        var answers = new Answers(
            market,
            wholeLists.ToDictionary(list => list.Key, list => ToAnswers(list.Value, levels))
        );
        return new AllocationInstance(market, Agents, Houses, Groups, unit, answers)
        {
            Source = Source,
            Details = Details,
        };
    }

    /// <summary>A tenant's house joins the end of her list. If it is on it already, the better entry counts.</summary>
    private void ListHomes(Bounds bounds)
    {
        foreach ((int tenant, int home) in bounds.Homes)
        {
            AddPreference(tenant, home, IsScored ? 0 : decimal.MaxValue);
        }
    }

    private Answer[] ToAnswers(long[] list, decimal[] levels)
    {
        var answers = new Answer[list.Length];
        int choice = 0;
        for (int k = 0; k < list.Length; k++)
        {
            int level = PreferenceLog.LevelOf(list[k]);
            if (k == 0 || level != PreferenceLog.LevelOf(list[k - 1]))
            {
                choice++;
            }
            answers[k] = new Answer(
                PreferenceLog.HouseOf(list[k]),
                choice,
                IsScored ? levels.ElementAtOrDefault(level) : null
            );
        }

        return answers;
    }

    private static int[] Spread(Dictionary<int, int> given, int length, int otherwise)
    {
        int[] all = new int[length];
        Array.Fill(all, otherwise);
        foreach ((int index, int number) in given)
        {
            all[index] = number;
        }
        return all;
    }

    /// <summary>Closes the gaps in each list, and makes a first choice worth the depth of the deepest list.</summary>
    private static decimal RanksToValues(int[] start, long[] values)
    {
        long depth = 0;
        for (int agent = 0; agent + 1 < start.Length; agent++)
        {
            long rank = 0;
            long previous = long.MaxValue;
            for (int entry = start[agent]; entry < start[agent + 1]; entry++)
            {
                rank += values[entry] != previous ? 1 : 0;
                previous = values[entry];
                values[entry] = rank;
            }

            depth = Math.Max(depth, rank);
        }

        foreach (ref long value in values.AsSpan())
        {
            value = depth + 1 - value;
        }
        return 1;
    }

    /// <summary>
    /// The distinct numbers that list a house, best first, and the place among them of each logged number.
    /// </summary>
    private (decimal[] Levels, int[] LevelOfNumber) Levels()
    {
        decimal[] numbers = Preferences.Numbers();
        int[] order = new int[numbers.Length];
        int[] levelOfNumber = new int[numbers.Length];
        for (int k = 0; k < order.Length; k++)
        {
            order[k] = k;
        }
        Array.Sort(numbers, order);
        if (IsScored)
        {
            Array.Reverse(numbers);
            Array.Reverse(order);
        }

        int listed = 0;
        for (int k = 0; k < order.Length; k++)
        {
            if (!IsScored || numbers[k] >= Math.Max(MinimumScore, 0))
            {
                levelOfNumber[order[k]] = listed;
                listed++;
            }
            else
            {
                levelOfNumber[order[k]] = PreferenceLog.NotListed;
            }
        }

        return (numbers[..listed], levelOfNumber);
    }

    private decimal LevelsToScores(decimal[] levels, long[] values)
    {
        var scale = ScoreScale.Fit(levels);
        RoundedScores = scale.Rounds;
        long[] wholeOfLevel = Array.ConvertAll(levels, scale.ToWhole);
        foreach (ref long value in values.AsSpan())
        {
            value = value < levels.Length ? wholeOfLevel[value] : 0;
        }
        return scale.Reduce(values);
    }

    /// <summary>
    /// Each agent's houses with their levels. The entries' array is reused for the levels where they fit.
    /// </summary>
    /// <param name="wholeLists">Receives the list of each agent who listed a house that is excluded.</param>
    private (int[] Start, int[] Houses, long[] Levels) BuildLists(
        int[] given,
        long[] entries,
        int lastLevel,
        Bounds bounds,
        Dictionary<int, long[]> wholeLists
    )
    {
        bool addsUnlisted = Unlisted == UnlistedPolicy.TiedLast;
        long[] levels = addsUnlisted ? new long[Agents.Count * Houses.Count] : entries;
        int[] start = new int[Agents.Count + 1];
        int[] houses = new int[levels.Length];
        int[] listedBy = new int[Houses.Count];
        int count = 0;
        for (int agent = 0; agent < Agents.Count; agent++)
        {
            Span<long> list = Trim(entries.AsSpan(given[agent]..given[agent + 1]), agent, listedBy);
            bool losesAChoice = HasExcluded(bounds, agent, list);
            if (addsUnlisted)
            {
                list = AddUnlisted(list, levels.AsSpan(count, Houses.Count), agent, listedBy, lastLevel);
            }
            if (losesAChoice)
            {
                bool IsChosen(long entry) => listedBy[PreferenceLog.HouseOf(entry)] == agent + 1;
                wholeLists[agent] = Array.FindAll(list.ToArray(), entry =>
                    IsChosen(entry) || !IsExcluded(bounds, agent, entry)
                );
            }

            foreach (long entry in list)
            {
                if (IsExcluded(bounds, agent, entry))
                {
                    continue;
                }
                houses[count] = PreferenceLog.HouseOf(entry);
                levels[count] = PreferenceLog.LevelOf(entry);
                count++;
            }

            start[agent + 1] = count;
        }

        Array.Resize(ref houses, count);
        Array.Resize(ref levels, count);
        return (start, houses, levels);
    }

    private static bool IsExcluded(Bounds bounds, int agent, long entry) =>
        bounds.Bars(agent, PreferenceLog.HouseOf(entry));

    private static bool HasExcluded(Bounds bounds, int agent, Span<long> list)
    {
        foreach (long entry in list)
        {
            if (IsExcluded(bounds, agent, entry))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Sorts one list, and drops its repeats and what lies past <see cref="MaxRank"/>.</summary>
    private Span<long> Trim(Span<long> list, int agent, int[] listedBy)
    {
        list.Sort();
        int kept = 0;
        int rank = 0;
        foreach (long entry in list)
        {
            if (listedBy[PreferenceLog.HouseOf(entry)] == agent + 1)
            {
                continue;
            }
            bool opensTier = kept == 0 || PreferenceLog.LevelOf(entry) != PreferenceLog.LevelOf(list[kept - 1]);
            rank += opensTier ? 1 : 0;
            if (rank > MaxRank)
            {
                break;
            }

            listedBy[PreferenceLog.HouseOf(entry)] = agent + 1;
            list[kept] = entry;
            kept++;
        }

        return list[..kept];
    }

    private static Span<long> AddUnlisted(Span<long> list, Span<long> full, int agent, int[] listedBy, int lastLevel)
    {
        list.CopyTo(full);
        int count = list.Length;
        for (int house = 0; house < listedBy.Length; house++)
        {
            if (listedBy[house] != agent + 1)
            {
                full[count] = PreferenceLog.Entry(lastLevel, house);
                count++;
            }
        }

        full.Sort();
        return full;
    }
}
