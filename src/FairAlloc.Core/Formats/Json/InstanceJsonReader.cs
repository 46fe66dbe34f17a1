using System.Text.Json;
using FairAlloc.Building;
using FairAlloc.Model;
using FairAlloc.Rules;

namespace FairAlloc.Formats.Json;

/// <summary>
/// Reads a stored instance into a builder. A house table that the user gives takes the place of the stored houses.
/// </summary>
internal sealed class InstanceJsonReader(InstanceBuilder builder, HouseResolver houses, ImportContext context)
{
    // The houses of an answer that are neither on her list nor excluded, which a stored rule must bar.
    private readonly List<(int Agent, int House, JsonPlace Answer)> _lostToRules = [];

    public void Read(JsonPlace instance, string path, bool isStoredAllocation)
    {
        instance.RequireOnly("format", "version", "kind", "groups", "houses", "agents", "rules");
        builder.IsScored = instance["kind"].Text() switch
        {
            "scored" => true,
            "ranked" => false,
            _ => throw instance["kind"].Error("\"ranked\" or \"scored\" belongs here."),
        };
        var stored = new NameTable("groups");
        foreach (JsonPlace group in instance.Optional("groups")?.Items() ?? [])
            ReadGroup(group, stored);
        foreach (JsonPlace house in houses.HasTable ? [] : instance["houses"].Items())
            ReadHouse(house, stored);
        foreach (JsonPlace agent in instance["agents"].Items())
            ReadAgent(agent);
        foreach (JsonPlace rule in instance.Optional("rules")?.Items() ?? [])
            builder.Rules.Forms.Add(RuleJson.Read(rule, builder));
        RequireLostHousesBarred();
        DetailJson.RestoreFromRules(builder.Rules.Forms, builder.Details);

        if (
            context.Options.Capacity is not null
            && !houses.HasTable
            && builder.CapacityOfHouse.Count == builder.Houses.Count
        )
        {
            context.Warn(
                WarningId.SettingIneffective,
                $"{Path.GetFileName(path)} gives every house its capacity, so -Capacity changes nothing. "
                    + "Give new capacities with -HousePath."
            );
        }

        builder.Source = new InstanceSource("Json")
        {
            Path = path,
            IsStoredAllocation = isStoredAllocation,
            RowCount = builder.Agents.Count,
        };
    }

    private static int AddNew(NameTable names, JsonPlace name, ErrorId id = ErrorId.InvalidFile)
    {
        int count = names.Count;
        return names.Add(name.Name()) == count
            ? count
            : throw name.Error($"{Wording.Quote(name.Name())} was named before.", id);
    }

    private void ReadGroup(JsonPlace group, NameTable stored)
    {
        group.RequireOnly("name", "capacity");
        AddNew(stored, group["name"]);
        int index = builder.Groups.Add(group["name"].Name());
        if (group.Optional("capacity") is { } quota && context.Options.Groups is null)
            builder.QuotaOfGroup[index] = quota.Count();
    }

    private void ReadHouse(JsonPlace house, NameTable groups)
    {
        house.RequireOnly("name", "capacity", "minimum", "group", DetailJson.Member);
        int index = AddNew(builder.Houses, house["name"]);
        DetailJson.Read(house, builder.Details.Houses, index);
        if (house.Optional("capacity") is { } capacity)
            builder.CapacityOfHouse[index] = capacity.Count();
        if (house.Optional("minimum") is { } minimum)
            builder.MinimumOfHouse[index] = minimum.Count();
        if (house.Optional("group") is { } group)
        {
            builder.GroupOfHouse[index] =
                groups.IndexOf(group.Name()) != NameTable.Missing
                    ? builder.Groups.Add(group.Name())
                    : throw group.Error($"{Wording.Quote(group.Name())} is not among the groups.");
        }
    }

    private void ReadAgent(JsonPlace agent)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        string listName = builder.IsScored ? "scores" : "ranking";
        agent.RequireOnly("name", listName, "answer", "pin", "excluded", DetailJson.Member);
        int index = AddNew(builder.Agents, agent["name"], ErrorId.DuplicateAgent);
        DetailJson.Read(agent, builder.Details.Agents, index);
        Dictionary<int, decimal> list = ReadList(agent[listName]);
        if (agent.Optional("pin") is { } pin)
            builder.PinOfAgent[index] = House(pin.Name(), pin);
        HashSet<int> excluded =
        [
            .. (agent.Optional("excluded")?.Items() ?? []).Select(house => House(house.Name(), house)),
        ];
        builder.Exclusions.UnionWith(excluded.Select(house => (index, house)));

        // The builder takes the excluded houses out again, and remembers their places.
        if (agent.Optional("answer") is { } answer)
        {
            Dictionary<int, decimal> whole = ReadList(answer);
            HashSet<int> lost = [.. excluded, .. whole.Keys.Except(list.Keys)];
            if (!Tiers(whole, lost).SequenceEqual(Tiers(list, lost)))
                throw Differs(answer);
            _lostToRules.AddRange(lost.Except(excluded).Select(house => (index, house, answer)));
            list = whole;
        }

        foreach ((int house, decimal number) in list)
            builder.AddPreference(index, house, number);
    }

    /// <summary>The score or rank of each house.</summary>
    private Dictionary<int, decimal> ReadList(JsonPlace list)
    {
        var numbers = new Dictionary<int, decimal>();
        foreach ((string name, JsonPlace place, decimal number) in builder.IsScored ? Scores(list) : Ranks(list))
        {
            if (!numbers.TryAdd(House(name, place), number))
                throw place.Error($"{Wording.Quote(name)} is listed twice.");
        }

        return numbers;
    }

    /// <summary>A list without its excluded houses, in a form that is the same for equal lists.</summary>
    private IEnumerable<(int House, decimal Number)> Tiers(Dictionary<int, decimal> list, HashSet<int> excluded) =>
        list.Where(entry => !excluded.Contains(entry.Key))
            .GroupBy(entry => entry.Value, entry => entry.Key)
            .OrderBy(tier => tier.Key)
            .SelectMany((tier, rank) => tier.Order().Select(house => (house, builder.IsScored ? tier.Key : rank)));

    private static IEnumerable<(string House, JsonPlace Place, decimal Number)> Scores(JsonPlace scores) =>
        scores.Members().Select(member => (member.Name, member.Value, member.Value.Number()));

    private static IEnumerable<(string House, JsonPlace Place, decimal Number)> Ranks(JsonPlace ranking) =>
        ranking
            .Items()
            .SelectMany(
                (tier, rank) =>
                    (tier.Kind == JsonValueKind.Array ? tier.Items() : [tier]).Select(house =>
                        (house.Name(), house, (decimal)rank)
                    )
            );

    private int House(string name, JsonPlace place) =>
        builder.Houses.IndexOf(name) is >= 0 and var house
            ? house
            : throw place.Error(
                $"{Wording.Quote(name)} is not among the houses.{NearestName.Hint(name, builder.Houses.Names)}",
                ErrorId.UnknownHouse
            );

    private void RequireLostHousesBarred()
    {
        var rules = new RuleSet(
            builder.Rules.Forms.Select(RuleCatalog.Make),
            builder.Agents.Count,
            builder.Houses.Count,
            builder.Groups.Count
        );
        foreach ((int agent, int house, JsonPlace answer) in _lostToRules)
        {
            if (!rules.Bounds.Bars(agent, house))
                throw Differs(answer);
        }
    }

    private FairAllocException Differs(JsonPlace answer) =>
        answer.Error(
            $"without the excluded houses, this must be the same as \"{(builder.IsScored ? "scores" : "ranking")}\"."
        );
}
