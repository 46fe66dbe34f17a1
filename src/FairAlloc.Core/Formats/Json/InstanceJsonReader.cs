using System.Text.Json;
using FairAlloc.Model;

namespace FairAlloc.Formats.Json;

/// <summary>Reads a stored instance into a builder. A house table that the user gives takes the place of the stored houses.</summary>
internal sealed class InstanceJsonReader(InstanceBuilder builder, HouseResolver houses, ImportContext context)
{
    public void Read(JsonPlace instance, string path, bool isStoredAllocation)
    {
        instance.RequireOnly("format", "version", "kind", "groups", "houses", "agents");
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
        house.RequireOnly("name", "capacity", "minimum", "group");
        int index = AddNew(builder.Houses, house["name"]);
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
        agent.RequireOnly("name", builder.IsScored ? "scores" : "ranking", "pin", "excluded");
        int index = AddNew(builder.Agents, agent["name"], ErrorId.DuplicateAgent);
        var listed = new HashSet<int>();
        foreach (
            (string name, JsonPlace place, decimal number) in builder.IsScored
                ? Scores(agent["scores"])
                : Ranks(agent["ranking"])
        )
        {
            int house = House(name, place);
            builder.AddPreference(
                index,
                listed.Add(house) ? house : throw place.Error($"{Wording.Quote(name)} is listed twice."),
                number
            );
        }

        if (agent.Optional("pin") is { } pin)
            builder.PinOfAgent[index] = House(pin.Name(), pin);
        foreach (JsonPlace excluded in agent.Optional("excluded")?.Items() ?? [])
            builder.Exclusions.Add((index, House(excluded.Name(), excluded)));
    }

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
}
