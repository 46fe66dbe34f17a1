using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>Notices an unread column of a house table that may say which houses are not on offer.</summary>
internal static class ClosedHouses
{
    /// <summary>The advice includes the cells that close a house, where they are not a usual word for it.</summary>
    public static void Warn(TableGuess guess, List<Column> unread)
    {
        Table table = guess.Table;
        if (
            guess.Stated[TableKey.OpenColumn] is not null
            || unread.Find(column => Marks(table, column).Count > 0) is not { } status
        )
        {
            return;
        }

        List<Argument> remedy = [guess.AdviseColumns(TableKey.OpenColumn, status)];
        if (Marks(table, status).FindAll(cell => CellText.IsYes(cell) != false) is [_, ..] unusual)
        {
            remedy.Add(guess.Advise(TableKey.Closed, unusual.Union(guess.Stated[TableKey.Closed] ?? []).ToArray()));
        }

        guess.Warn(
            WarningId.ColumnIgnored,
            $"the column {Wording.Quote(status.Name)} was not read. If it says which houses are open, "
                + $"add {Argument.Join(remedy)}; if not, {guess.AdviseDetails(status)}."
        );
    }

    private static List<string> Marks(Table table, Column column)
    {
        bool asksIfOpen = column.Words is [var first, ..] and not [_, "to" or "for", ..] && IsOpenWord(first);
        bool Closes(string cell) =>
            CellText.IsClosed(cell)
            || (
                asksIfOpen && CellText.IsYes(cell) == false && (column.Words.Length == 1 || !NumberStyle.IsNumber(cell))
            )
            || Vocabulary.Words(cell) switch
            {
                ["out", "of", "service" or "order" or "use"] => true,
                ["not", var word, ..] and not [_, _, "to" or "for" or "on", ..] when IsOpenWord(word) => true,
                ["not" or "under" or "maintenance" or "renovation" or "blocked" or "inactive" or "gesperrt", ..] =>
                    column.Words is [.., "status" or "state" or "availability"],
                _ => false,
            };
        return [.. table.Answers(column).Distinct(StringComparer.OrdinalIgnoreCase).Where(Closes)];
    }

    private static bool IsOpenWord(string word) =>
        word is "available" or "open" or "active" or "running" or "offered" or "enabled";
}
