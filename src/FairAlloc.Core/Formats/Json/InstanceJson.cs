using System.Text.Json;
using FairAlloc.Building;
using FairAlloc.Formats.Text;
using FairAlloc.Model;

namespace FairAlloc.Formats.Json;

/// <summary>An instance as JSON, with all its rules. docs/json-format.md describes it.</summary>
internal static class InstanceJson
{
    /// <summary>Writes no details but those that its rules carry.</summary>
    public static void Write(Stream stream, AllocationInstance instance, CancellationToken cancellation) =>
        Write(stream, instance, [], cancellation);

    /// <summary>The same, with these details.</summary>
    public static void Write(
        Stream stream,
        AllocationInstance instance,
        List<DetailColumn> details,
        CancellationToken cancellation
    ) =>
        JsonFile.Write(stream, JsonFile.InstanceFormat, VersionFor(instance, details), writer =>
            WriteBody(writer, instance, details, cancellation)
        );

    /// <summary>
    /// The earliest version that holds the whole instance, so that earlier releases read what they can.
    /// </summary>
    public static int VersionFor(AllocationInstance instance, List<DetailColumn> details) =>
        instance.Answers.DifferFromLists || instance.StoredRules.Forms.Count > 0 || details.Count > 0 ? 2 : 1;

    public static void WriteBody(
        Utf8JsonWriter writer,
        AllocationInstance instance,
        List<DetailColumn> details,
        CancellationToken cancellation
    )
    {
        List<DetailColumn> ofHouses = details.FindAll(detail => detail.IsOfHouse);
        List<DetailColumn> ofAgents = details.FindAll(detail => !detail.IsOfHouse);
        IReadOnlyList<GroupRow> groups = instance.GroupTable;
        ILookup<int, int> exclusions = instance
            .StoredRules.Exclusions.Order()
            .ToLookup(pair => pair.Agent, pair => pair.House);
        writer.WriteString("kind", instance.IsScored ? "scored" : "ranked");
        JsonFile.WriteObjects(writer, "groups", groups.Count, group => WriteGroup(writer, groups[group]), cancellation);
        JsonFile.WriteObjects(
            writer,
            "houses",
            instance.HouseCount,
            house =>
            {
                WriteHouse(writer, instance.HouseTable[house]);
                DetailJson.Write(writer, ofHouses, house);
            },
            cancellation
        );
        JsonFile.WriteObjects(
            writer,
            "agents",
            instance.AgentCount,
            agent =>
            {
                WriteAgent(writer, instance, agent, [.. exclusions[agent]]);
                DetailJson.Write(writer, ofAgents, agent);
            },
            cancellation
        );

        List<RuleForm> forms = instance.StoredRules.Forms;
        if (forms.Count > 0)
        {
            JsonFile.WriteObjects(
                writer,
                "rules",
                forms.Count,
                rule => RuleJson.Write(writer, forms[rule], instance.Names),
                cancellation
            );
        }
    }

    /// <summary>Reads a stored instance, or the instance of a stored allocation.</summary>
    public static void ReadFile(TextFile text, InstanceBuilder builder, HouseResolver houses, ImportContext context) =>
        JsonFile.Read(text, context, (root, format) =>
        {
            bool isStoredAllocation = format == JsonFile.AllocationFormat;
            JsonPlace instance = isStoredAllocation ? root["instance"] : root;
            new InstanceJsonReader(builder, houses, context).Read(instance, text.File.Path, isStoredAllocation);
            return builder;
        });

    private static void WriteGroup(Utf8JsonWriter writer, GroupRow group)
    {
        writer.WriteString("name", group.Group);
        if (group.Capacity is { } quota)
            writer.WriteNumber("capacity", quota);
    }

    private static void WriteHouse(Utf8JsonWriter writer, HouseRow house)
    {
        writer.WriteString("name", house.House);
        writer.WriteNumber("capacity", house.Capacity);
        if (house.Minimum > 0)
            writer.WriteNumber("minimum", house.Minimum);
        if (house.Group is not null)
            writer.WriteString("group", house.Group);
    }

    private static void WriteAgent(Utf8JsonWriter writer, AllocationInstance instance, int agent, int[] excluded)
    {
        writer.WriteString("name", instance.AgentNames[agent]);
        List<PreferenceRow> list = [.. instance.PreferencesOf(agent)];
        WriteList(writer, instance.IsScored ? "scores" : "ranking", instance.IsScored, list);
        if (instance.Answers.BeforeExclusions(agent) is { } answers)
            WriteList(writer, "answer", instance.IsScored, answers.Select(answer => ToRow(instance, agent, answer)));

        if (instance.HouseName(instance.StoredRules.Pin(agent)) is { } pin)
            writer.WriteString("pin", pin);
        if (excluded.Length > 0)
        {
            writer.WritePropertyName("excluded");
            WriteNames(writer, excluded.Select(house => instance.HouseNames[house]));
        }
    }

    /// <summary>
    /// A house that is still on the list has the list's score, which may have lost its last decimals.
    /// </summary>
    private static PreferenceRow ToRow(AllocationInstance instance, int agent, Answer answer)
    {
        bool isListed = instance.Market.Lists(agent, answer.House);
        decimal? score = isListed ? instance.ToScore(instance.Market.Value(agent, answer.House)) : answer.Score;
        return new PreferenceRow(instance.AgentNames[agent], instance.HouseNames[answer.House], answer.Choice, score);
    }

    private static void WriteList(Utf8JsonWriter writer, string name, bool isScored, IEnumerable<PreferenceRow> list)
    {
        writer.WritePropertyName(name);
        if (isScored)
            WriteScores(writer, list);
        else
            WriteRanking(writer, list);
    }

    private static void WriteScores(Utf8JsonWriter writer, IEnumerable<PreferenceRow> list)
    {
        writer.WriteStartObject();
        foreach (PreferenceRow row in list)
            writer.WriteNumber(row.House, row.Score!.Value);
        writer.WriteEndObject();
    }

    private static void WriteRanking(Utf8JsonWriter writer, IEnumerable<PreferenceRow> list)
    {
        writer.WriteStartArray();
        foreach (IGrouping<int, string> tier in list.GroupBy(row => row.Rank, row => row.House))
        {
            if (tier.Count() == 1)
                writer.WriteStringValue(tier.First());
            else
                WriteNames(writer, tier);
        }

        writer.WriteEndArray();
    }

    private static void WriteNames(Utf8JsonWriter writer, IEnumerable<string> names)
    {
        writer.WriteStartArray();
        foreach (string name in names)
            writer.WriteStringValue(name);
        writer.WriteEndArray();
    }
}
