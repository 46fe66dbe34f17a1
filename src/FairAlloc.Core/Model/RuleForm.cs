using System.Collections.ObjectModel;
using System.Globalization;

namespace FairAlloc.Model;

/// <summary>The stored form of a rule: its settings, and the text that it needs of agents, houses and groups.</summary>
/// <param name="Name">What the rule is registered as. Stored files hold it, so it never changes.</param>
internal sealed record RuleForm(string Name)
{
    /// <summary>The setting that holds the header over the cells of <see cref="Agents"/>.</summary>
    public const string Column = "column";

    /// <summary>The same for <see cref="Houses"/>.</summary>
    public const string HouseColumn = "houseColumn";

    /// <summary>The same for <see cref="Groups"/>.</summary>
    public const string GroupColumn = "groupColumn";

    /// <summary>By the name of the setting.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>By agent. It may leave some out.</summary>
    public IReadOnlyDictionary<int, string> Agents { get; init; } = ReadOnlyDictionary<int, string>.Empty;

    /// <summary>By house. It may leave some out.</summary>
    public IReadOnlyDictionary<int, string> Houses { get; init; } = ReadOnlyDictionary<int, string>.Empty;

    /// <summary>By group. It may leave some out.</summary>
    public IReadOnlyDictionary<int, string> Groups { get; init; } = ReadOnlyDictionary<int, string>.Empty;

    /// <summary>By house, and then by agent: her rank there, from 1. It may leave some of either out.</summary>
    public IReadOnlyDictionary<int, Dictionary<int, int>> Rankings { get; init; } =
        ReadOnlyDictionary<int, Dictionary<int, int>>.Empty;

    /// <summary>By agent: a house that the rule gives her. It may leave some out.</summary>
    public IReadOnlyDictionary<int, int> AgentHouses { get; init; } = ReadOnlyDictionary<int, int>.Empty;

    /// <summary>A form with these settings, but for those that are null.</summary>
    public static RuleForm With(string name, params (string Name, object? Value)[] settings) =>
        new(name)
        {
            Settings = settings
                .Where(setting => setting.Value is not null)
                .ToDictionary(setting => setting.Name, setting => FormattableString.Invariant($"{setting.Value}")),
        };

    /// <summary>Throws <see cref="FormatException"/> unless the text is a whole number from 0.</summary>
    public static int ToCount(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            ? count
            : throw new FormatException($"{Wording.Quote(text)} is not a whole number.");

    /// <summary>Throws <see cref="FormatException"/> if the setting is missing.</summary>
    public string Text(string setting) =>
        Settings.GetValueOrDefault(setting) ?? throw new FormatException($"the setting \"{setting}\" is missing.");

    /// <summary>A setting that is a count, or null if it is missing.</summary>
    public int? Count(string setting) => Settings.TryGetValue(setting, out string? text) ? ToCount(text) : null;

    /// <summary>The same form under other indices.</summary>
    public RuleForm Renumber(IndexMap map) =>
        this with
        {
            Agents = Agents.ToDictionary(cell => map.Agent[cell.Key], cell => cell.Value),
            Houses = Houses.ToDictionary(cell => map.House[cell.Key], cell => cell.Value),
            Groups = Groups.ToDictionary(cell => map.Group[cell.Key], cell => cell.Value),
            AgentHouses = AgentHouses.ToDictionary(pair => map.Agent[pair.Key], pair => map.House[pair.Value]),
            Rankings = Rankings.ToDictionary(
                ranking => map.House[ranking.Key],
                ranking => ranking.Value.ToDictionary(rank => map.Agent[rank.Key], rank => rank.Value)
            ),
        };

    /// <summary>Writes it for a hash, so that neither the order of rows nor the spelling of names matters.</summary>
    public void WriteCanonical(BinaryWriter writer, RoundNames names)
    {
        writer.Write(Name);
        WriteSorted(writer, Settings, setting => setting);
        WriteSorted(writer, Agents, names.Agent);
        WriteSorted(writer, Houses, names.House);
        WriteSorted(writer, Groups, names.Group);

        // Only the rules that have these write them, so that the hash of every other rule is free of them.
        if (AgentHouses.Count + Rankings.Count == 0)
        {
            return;
        }

        WriteSorted(writer, AgentHouses.ToDictionary(pair => pair.Key, pair => names.House(pair.Value)), names.Agent);
        writer.Write(Rankings.Count);
        foreach (int house in Rankings.Keys.OrderBy(house => NameTable.Key(names.House(house)), StringComparer.Ordinal))
        {
            writer.Write(NameTable.Key(names.House(house)));
            WriteSorted(
                writer,
                Rankings[house].ToDictionary(rank => rank.Key, rank => Wording.Number(rank.Value)),
                names.Agent
            );
        }
    }

    private static void WriteSorted<TKey>(
        BinaryWriter writer,
        IReadOnlyDictionary<TKey, string> cells,
        Func<TKey, string> nameOf
    )
    {
        writer.Write(cells.Count);
        var keyed = cells.Select(cell => (Name: NameTable.Key(nameOf(cell.Key)), Text: NameTable.Key(cell.Value)));
        foreach ((string name, string text) in keyed.OrderBy(cell => cell.Name, StringComparer.Ordinal))
        {
            writer.Write(name);
            writer.Write(text);
        }
    }
}
