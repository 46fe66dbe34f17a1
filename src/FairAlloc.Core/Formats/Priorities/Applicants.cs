using FairAlloc.Formats.Guessing;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Priorities;

/// <summary>The people of a round, under every name that someone else's table may have for them.</summary>
internal static class Applicants
{
    /// <summary>Beside her name: her address, her personal number, and her family name first.</summary>
    public static NameTable Of(AllocationInstance round)
    {
        NameTable names = round.AgentNames.Copy();
        DetailTable details = round.Details.Agents;
        List<Column> columns = [.. details.Columns.Select((header, index) => new Column(index, header))];
        foreach (Column column in columns.Where(IsHerOwn))
        {
            Learn(names, details.Filled(column.Index).Where(cell => IsIdentifier(cell.Value)));
        }

        if (
            columns.Find(column => column.Is(Role.GivenName)) is { } given
            && columns.Find(column => column.Is(Role.FamilyName)) is { } family
        )
        {
            IEnumerable<KeyValuePair<int, string>> Turned(string mark) =>
                details
                    .Filled(family.Index)
                    .Select(cell =>
                        KeyValuePair.Create(cell.Key, cell.Value + mark + details.Cell(given.Index, cell.Key))
                    );
            Learn(names, Turned(", "));
            Learn(names, Turned(" "));
        }

        names.LearnWholeNumbers();
        return names;
    }

    private static bool IsHerOwn(Column column) =>
        !AgentColumns.MentionsSomeoneElse(column) && !column.Mentions(Role.Group | Role.House);

    private static bool IsIdentifier(string cell) => CellKind.IsAddress(cell) || CellKind.IsPersonalNumber(cell);

    /// <summary>A value that two people share names neither.</summary>
    private static void Learn(NameTable names, IEnumerable<KeyValuePair<int, string>> cells)
    {
        foreach (var same in cells.GroupBy(cell => NameTable.Key(cell.Value)).Where(same => same.Count() == 1))
        {
            names.AddSpelling(same.Key, same.First().Key);
        }
    }
}
