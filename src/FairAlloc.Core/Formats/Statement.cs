using FairAlloc.Formats.Tables;
using FairAlloc.Formats.Text;
using FairAlloc.Model;

namespace FairAlloc.Formats;

/// <summary>
/// What a user can state about a table. Each is named as its parameter, or as its key in a hashtable such as
/// -HouseReading.
/// </summary>
internal enum TableKey
{
    HeaderRow,
    IgnoreRow,
    IgnoreColumn,
    UnreadColumn,
    DetailColumn,
    FillDown,
    Transpose,
    Hidden,
    Encoding,
    Delimiter,
    AgentColumn,
    HouseColumn,
    ListColumn,
    NameColumn,
    CapacityColumn,
    MinimumColumn,
    GroupColumn,
    QuotaColumn,
    OpenColumn,
    KeyColumn,
    AnswerColumn,
    Ranker,
    Mark,
    Closed,
    Blank,
}

/// <summary>The parts of a table's reading that the user has stated. The guesser fills in only the rest.</summary>
internal sealed class Statement
{
    private const int KeyCount = (int)TableKey.Blank + 1;

    private readonly string[]?[] _values;

    private Statement(string[]?[] values) => _values = values;

    /// <summary>Leaves everything to the guesser.</summary>
    public static Statement Empty { get; } = new(new string[]?[KeyCount]);

    /// <summary>Null if it is not stated. An empty list states that there is none.</summary>
    public string[]? this[TableKey key] => _values[(int)key];

    /// <summary>
    /// What the arguments of a command state about such a table. Refuses a key or a value that means nothing.
    /// </summary>
    public static Statement Of(TablePart part, IEnumerable<Argument> arguments)
    {
        Statement stated = Empty;
        string table = $"{Prefix(part)}Reading";
        foreach (Argument argument in arguments)
        {
            bool Names(TableKey key) =>
                new[] { Parameter(part, key), $"{table}.{key}" }.Contains(
                    argument.Name,
                    StringComparer.OrdinalIgnoreCase
                );
            if (Array.FindAll(Keys(part), Names) is [var key])
            {
                stated = stated.With(key, Checked(key, argument));
            }
            else if (argument.Name.StartsWith($"{table}.", StringComparison.OrdinalIgnoreCase))
            {
                throw new FairAllocException(
                    ErrorId.InvalidArgument,
                    $"-{table} has no key {Wording.Quote(argument.Name[(table.Length + 1)..])}. "
                        + $"Its keys are {string.Join(", ", Keys(part))}."
                );
            }
        }

        return stated;
    }

    /// <summary>The word that the parameters of a side table begin with; empty for the table in -Path.</summary>
    public static string Prefix(TablePart part) =>
        part switch
        {
            TablePart.Houses => "House",
            TablePart.Groups => "Group",
            TablePart.Agents => "Agent",
            TablePart.Pins => "Pin",
            TablePart.Exclusions => "Exclude",
            TablePart.Eligibility => "Eligible",
            TablePart.Priorities => "Priority",
            _ => "",
        };

    /// <summary>The name of the <see cref="Argument"/> that states this of such a table.</summary>
    public static string Parameter(TablePart part, TableKey key) =>
        (part, key) switch
        {
            (TablePart.Preferences or TablePart.Allocation, _) => $"{key}",
            (TablePart.Houses, TableKey.NameColumn) => "HouseNameColumn",
            (TablePart.Houses, TableKey.CapacityColumn or TableKey.MinimumColumn or TableKey.GroupColumn) => $"{key}",
            (TablePart.Groups, TableKey.QuotaColumn) => $"{key}",
            _ => $"{Prefix(part)}Reading.{key}",
        };

    /// <summary>What can be stated of such a table.</summary>
    public static TableKey[] Keys(TablePart part)
    {
        TableKey[] ofRows =
        [
            TableKey.HeaderRow,
            TableKey.IgnoreRow,
            TableKey.IgnoreColumn,
            TableKey.UnreadColumn,
            TableKey.FillDown,
            TableKey.Transpose,
            TableKey.Hidden,
        ];
        TableKey[] ofSideFile = [.. ofRows, TableKey.Encoding, TableKey.Delimiter];
        return part switch
        {
            TablePart.Preferences => [.. ofRows, TableKey.AgentColumn, TableKey.HouseColumn, TableKey.DetailColumn],
            TablePart.Allocation => [.. ofRows, TableKey.AgentColumn, TableKey.HouseColumn],
            TablePart.Agents => [.. ofSideFile, TableKey.NameColumn, TableKey.KeyColumn, TableKey.AnswerColumn],
            TablePart.Priorities =>
            [
                .. ofSideFile,
                TableKey.AgentColumn,
                TableKey.HouseColumn,
                TableKey.ListColumn,
                TableKey.Ranker,
            ],
            TablePart.Houses =>
            [
                .. ofSideFile,
                TableKey.NameColumn,
                TableKey.CapacityColumn,
                TableKey.MinimumColumn,
                TableKey.GroupColumn,
                TableKey.OpenColumn,
                TableKey.DetailColumn,
                TableKey.Closed,
                TableKey.Blank,
            ],
            TablePart.Groups =>
            [
                .. ofSideFile,
                TableKey.NameColumn,
                TableKey.QuotaColumn,
                TableKey.ListColumn,
                TableKey.DetailColumn,
                TableKey.Closed,
                TableKey.Blank,
            ],
            _ => [.. ofSideFile, TableKey.AgentColumn, TableKey.HouseColumn, TableKey.ListColumn, TableKey.Mark],
        };
    }

    /// <summary>A copy that also states this.</summary>
    public Statement With(TableKey key, string[]? value)
    {
        string[]?[] values = [.. _values];
        values[(int)key] = value;
        return new Statement(values);
    }

    private static string[] Checked(TableKey key, Argument argument)
    {
        string[] texts = argument.Texts;
        bool IsOneOf(params string[] values) =>
            texts is [var text] && values.Contains(text, StringComparer.OrdinalIgnoreCase);
        string? expected = key switch
        {
            TableKey.Transpose when texts is not ["True" or "False"] => "$true or $false",
            TableKey.Hidden when !IsOneOf(Enum.GetNames<HiddenPolicy>()) => "Warn, Read or Skip",
            TableKey.Encoding when texts is not [var name] || CodePages.Named(name) is null =>
                "the name or number of an encoding",
            TableKey.Delimiter when !IsOneOf("Tab") && (texts is not [[var mark]] || !DelimitedRows.IsUsable(mark)) =>
                "one mark, or the word Tab",
            _ => null,
        };
        if (expected is not null)
        {
            throw new FairAllocException(ErrorId.InvalidArgument, $"-{argument.Name} takes {expected}.");
        }

        return key == TableKey.Delimiter && IsOneOf("Tab") ? ["\t"] : texts;
    }
}
