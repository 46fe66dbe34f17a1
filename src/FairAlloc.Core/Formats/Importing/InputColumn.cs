using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Importing;

/// <summary>What one column is read as, and why.</summary>
public sealed class InputColumn
{
    private const int MostValues = 3;

    internal InputColumn(OpenedTable opened, Column column, ColumnUse? use)
    {
        Part = opened.Part;
        Number = column.Index + 1;
        Header = column.Header;
        Role = use?.Role ?? ColumnRole.Undecided;
        House = use?.House;
        Choice = Role == ColumnRole.Choice ? use!.Rank : null;
        Values = [.. opened.Table.Answers(column).Distinct().Take(MostValues)];
        Why = use?.Why ?? "The import was refused before this was settled.";
    }

    /// <summary>The table that it stands in.</summary>
    public TablePart Part { get; }

    /// <summary>Its position, from 1. The rows' own numbers are column 0.</summary>
    public int Number { get; }

    /// <summary>Empty if it has none.</summary>
    public string Header { get; }

    /// <summary>What it is read as.</summary>
    public ColumnRole Role { get; }

    /// <summary>The house that a column of a grid is about; otherwise null.</summary>
    public string? House { get; }

    /// <summary>The place of a choice in the list; otherwise null.</summary>
    public int? Choice { get; }

    /// <summary>Its first few different cells.</summary>
    public IReadOnlyList<string> Values { get; }

    /// <summary>The evidence for its role.</summary>
    public string Why { get; }

    /// <summary>Its header and its role.</summary>
    public override string ToString() => $"{Wording.Quote(Header)}: {Role}";
}
