using System.Text.Json;
using FairAlloc.Building;
using FairAlloc.Model;
using FairAlloc.Rules;

namespace FairAlloc.Formats.Json;

/// <summary>Any <see cref="RuleForm"/> as JSON. It knows no rule by name, so a new one needs nothing here.</summary>
internal static class RuleJson
{
    /// <summary>Writes the members of one rule's object.</summary>
    public static void Write(Utf8JsonWriter writer, RuleForm form, RoundNames names)
    {
        writer.WriteString("rule", form.Name);
        WriteCells(writer, "settings", form.Settings, setting => setting);
        WriteCells(writer, "agents", form.Agents, names.Agent);
        WriteCells(writer, "houses", form.Houses, names.House);
        WriteCells(writer, "groups", form.Groups, names.Group);
        WriteCells(
            writer,
            "agentHouses",
            form.AgentHouses.ToDictionary(pair => pair.Key, pair => names.House(pair.Value)),
            names.Agent
        );
        WriteRankings(writer, form, names);
    }

    /// <summary>Reads one rule, whose agents, houses and groups the builder has already.</summary>
    public static RuleForm Read(JsonPlace rule, InstanceBuilder builder)
    {
        rule.RequireOnly("rule", "settings", "agents", "houses", "groups", "agentHouses", "rankings");
        string name = rule["rule"].Text();
        if (!RuleCatalog.Names.Contains(name))
        {
            throw new FairAllocException(
                ErrorId.UnsupportedVersion,
                $"{rule.Path}: this FairAlloc does not know the rule {Wording.Quote(name)}. Update FairAlloc."
            );
        }

        var agentOf = IndexIn(builder.Agents, "agents", ErrorId.UnknownAgent);
        var houseOf = IndexIn(builder.Houses, "houses", ErrorId.UnknownHouse);
        var form = new RuleForm(name)
        {
            Settings = ReadMembers(rule.Optional("settings"), (setting, _) => setting, cell => cell.Text()),
            Agents = ReadMembers(rule.Optional("agents"), agentOf, cell => cell.Text()),
            Houses = ReadMembers(rule.Optional("houses"), houseOf, cell => cell.Text()),
            Groups = ReadMembers(
                rule.Optional("groups"),
                IndexIn(builder.Groups, "groups", ErrorId.InvalidFile),
                cell => cell.Text()
            ),
            AgentHouses = ReadMembers(rule.Optional("agentHouses"), agentOf, cell => houseOf(cell.Text(), cell)),
            Rankings = ReadMembers(rule.Optional("rankings"), houseOf, ranking =>
                ReadMembers(ranking, agentOf, rank => rank.Count())
            ),
        };
        try
        {
            // Made here only so that a fault is reported with its place.
            RuleCatalog.Make(form);
            return form;
        }
        catch (FormatException error)
        {
            throw rule.Error(error.Message);
        }
    }

    private static void WriteCells<TKey>(
        Utf8JsonWriter writer,
        string member,
        IReadOnlyDictionary<TKey, string> cells,
        Func<TKey, string> nameOf
    )
    {
        if (cells.Count == 0)
        {
            return;
        }

        writer.WriteStartObject(member);
        foreach ((TKey key, string text) in cells)
        {
            writer.WriteString(nameOf(key), text);
        }
        writer.WriteEndObject();
    }

    private static void WriteRankings(Utf8JsonWriter writer, RuleForm form, RoundNames names)
    {
        if (form.Rankings.Count == 0)
        {
            return;
        }

        writer.WriteStartObject("rankings");
        foreach ((int house, Dictionary<int, int> ranking) in form.Rankings)
        {
            writer.WriteStartObject(names.House(house));
            foreach ((int agent, int rank) in ranking)
            {
                writer.WriteNumber(names.Agent(agent), rank);
            }
            writer.WriteEndObject();
        }

        writer.WriteEndObject();
    }

    private static Dictionary<TKey, TValue> ReadMembers<TKey, TValue>(
        JsonPlace? member,
        Func<string, JsonPlace, TKey> keyOf,
        Func<JsonPlace, TValue> valueOf
    )
        where TKey : notnull
    {
        var cells = new Dictionary<TKey, TValue>();
        foreach ((string name, JsonPlace cell) in member?.Members() ?? [])
        {
            if (!cells.TryAdd(keyOf(name, cell), valueOf(cell)))
            {
                throw cell.Error($"{Wording.Quote(name)} was named before.");
            }
        }

        return cells;
    }

    private static Func<string, JsonPlace, int> IndexIn(NameTable names, string things, ErrorId id) =>
        (name, place) =>
        {
            int index = names.IndexOf(name);
            if (index != NameTable.Missing)
            {
                return index;
            }

            string hint = NearestName.Hint(name, names.Names);
            throw place.Error($"{Wording.Quote(name)} is not among the {things}.{hint}", id);
        };
}
