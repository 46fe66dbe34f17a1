using System.Text.Json;
using FairAlloc.Model;
using FairAlloc.Rules;

namespace FairAlloc.Formats.Json;

/// <summary>The details in a stored round: those that -Property asked for, and those that its rules carry.</summary>
internal static class DetailJson
{
    /// <summary>The member of an agent or a house that holds them.</summary>
    public const string Member = "details";

    /// <summary>
    /// Writes those of one agent or house. Empty cells are written too, which keeps the columns' order.
    /// </summary>
    public static void Write(Utf8JsonWriter writer, List<DetailColumn> columns, int row)
    {
        if (columns.Count == 0)
            return;

        writer.WriteStartObject(Member);
        foreach (DetailColumn column in columns)
            writer.WriteString(column.Header, column.Cell(row));
        writer.WriteEndObject();
    }

    /// <summary>Reads those of one agent or house, if it has any.</summary>
    public static void Read(JsonPlace owner, DetailTable table, int row)
    {
        if (owner.Optional(Member) is not { } details)
            return;

        var seen = new HashSet<int>();
        foreach ((string header, JsonPlace cell) in details.Members())
        {
            int column = table.AddColumn(header);
            if (!seen.Add(column))
                throw cell.Error($"{Wording.Quote(header)} was named before.");
            if (cell.Kind != JsonValueKind.Null)
                table.Set(column, row, cell.Text());
        }
    }

    /// <summary>
    /// Makes details of the columns that the rules carry whole. A part of a column is left with its rule, since a
    /// later rule or an export would take the missing cells for empty ones.
    /// </summary>
    public static void RestoreFromRules(List<RuleForm> forms, Details details)
    {
        foreach (RuleForm form in forms.Where(form => RuleCatalog.Make(form).StoresWholeColumns))
        {
            Restore(form.Settings.GetValueOrDefault(RuleForm.Column), form.Agents, details.Agents);
            Restore(form.Settings.GetValueOrDefault(RuleForm.HouseColumn), form.Houses, details.Houses);
        }
    }

    private static void Restore(string? header, IReadOnlyDictionary<int, string> cells, DetailTable table)
    {
        if (header is null || table.IndexOf(header) != NameTable.Missing)
            return;

        int column = table.AddColumn(header);
        foreach ((int row, string text) in cells)
            table.Set(column, row, text);
    }
}
