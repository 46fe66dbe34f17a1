using FairAlloc.Formats.Guessing;
using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Priorities;

/// <summary>Which end of a table of priorities comes first. The user or the table says so, or it is refused.</summary>
internal static class PriorityDirection
{
    /// <summary>The stated column of ranks or scores, or the only one; null if there is none.</summary>
    public static ColumnUse? OfNumberColumn(PrioritySheet sheet, List<Column> open)
    {
        if (Stated(sheet) is { } stated)
        {
            return stated;
        }

        List<Column> numbers = open.FindAll(column =>
            sheet.HoldsNumbers(column) && (column.Mentions(NameColumns.OfNumbers) || !IsAboutNames(column))
        );
        List<Column> headed = numbers.FindAll(column => column.Mentions(NameColumns.OfNumbers));
        List<Column> likely = headed.Count > 0 || sheet.Options.Unordered == true ? headed : numbers;
        if (likely.Count > 1)
        {
            throw sheet.Guess.Refuse(
                $"{Table.Names(likely)} may each hold the priorities. Name the right one with -RankColumn if lower "
                    + "comes first, or with -ScoreColumn if higher does."
            );
        }

        if (likely is not [var only])
        {
            return null;
        }

        (ColumnRole role, string why) = OfNumbers(sheet, [only], only);
        return new ColumnUse(only, role, why);
    }

    /// <summary>Whether the numbers of these columns are ranks or scores, and why.</summary>
    /// <param name="headed">The column whose header is about the numbers; null in a grid.</param>
    public static (ColumnRole Role, string Why) OfNumbers(PrioritySheet sheet, List<Column> columns, Column? headed)
    {
        ColumnRole? said = headed is null ? null : OfHeader(headed);
        if (sheet.Options.Layout is TableLayout.Ranks or TableLayout.Scores)
        {
            ColumnRole asked = sheet.Options.Layout == TableLayout.Ranks ? ColumnRole.Rank : ColumnRole.Score;
            return said is null || said == asked
                ? (asked, $"-Layout {sheet.Options.Layout} says which end comes first.")
                : throw sheet.Guess.Refuse(
                    $"-Layout {sheet.Options.Layout} contradicts the header {Wording.Quote(headed!.Name)}. "
                        + "Leave it out, or name that column with -RankColumn or -ScoreColumn.",
                    new Argument(nameof(ImportOptions.Layout), null)
                );
        }

        List<string> cells = [.. columns.SelectMany(column => sheet.Cells(column)).Distinct()];
        if (sheet.Options.Scale.Count > 0 || CellKind.Mostly(cells, cell => NumberCells.Ordinal(cell) is not null))
        {
            return (ColumnRole.Rank, "Its cells say which end comes first.");
        }
        if (said is not null)
        {
            return (said.Value, "Its header says which end comes first.");
        }

        string what = headed is null ? "its numbers" : $"the numbers under {Wording.Quote(headed.Name)}";
        throw sheet.Guess.Refuse(
            cells.Exists(NumberCells.IsNumberOrOrdinal)
                ? $"{what} may be ranks or scores. Add -Layout Ranks if lower comes first, "
                    + "or -Layout Scores if higher does."
                : $"its answers are words: {Wording.List(cells)}. Give them from first to last with -Scale."
        );
    }

    /// <summary>Whether a header asks for a list that begins with the best, as "Ranking" does.</summary>
    public static bool AsksBestFirst(Column column) =>
        column.Mentions(Role.Rank | Role.Choice | Role.Ordering)
        && !Direction.StartsWithWorst(column.Header)
        && Direction.HigherIsBetter(column.Header) != true;

    /// <summary>Refuses an order of names that neither a header nor -Layout confirms.</summary>
    public static void RequireLayout(PrioritySheet sheet, TableLayout layout, string names)
    {
        if (sheet.Options.Layout != layout && sheet.Options.Unordered is null)
        {
            throw sheet.Guess.Refuse(
                $"nothing shows who comes first among {names}. "
                    + $"Add -Layout {layout} if they stand best first, or -Unordered if they are all equal.",
                LayoutRefusal.Advise(layout)
            );
        }
    }

    private static bool IsAboutNames(Column column) =>
        column.Mentions(Role.Person | NameColumns.OfRankers | Role.Capacity | Role.Minimum | Role.Bookkeeping);

    private static ColumnUse? Stated(PrioritySheet sheet)
    {
        ColumnUse Use(string name, string parameter, ColumnRole role) =>
            new(sheet.Guess.Fullest(sheet.Guess.Match([name], parameter)[0]), role, $"Named by -{parameter}.");
        return (sheet.Options.RankColumn, sheet.Options.ScoreColumn) switch
        {
            (null, null) => null,
            ({ } ranks, null) => Use(ranks, nameof(ImportOptions.RankColumn), ColumnRole.Rank),
            (null, { } scores) => Use(scores, nameof(ImportOptions.ScoreColumn), ColumnRole.Score),
            _ => throw new FairAllocException(
                ErrorId.InvalidArgument,
                "A table holds ranks or scores. Give -RankColumn or -ScoreColumn, not both."
            ),
        };
    }

    /// <summary>"Supervisor's rank" says it, but neither "Priority" nor "Penalty points" does.</summary>
    private static ColumnRole? OfHeader(Column column)
    {
        const Role Harmless = Role.Rank | Role.Score | NameColumns.OfRankers | Role.Agent | Role.Choice | Role.Total;
        bool isPlain = column.Words.All(word => word is "s" or "your" || Vocabulary.Mentions([word], Harmless));
        bool? higherIsBetter = isPlain ? Direction.OfQuestion(column.Header) : Direction.HigherIsBetter(column.Header);
        return higherIsBetter switch
        {
            true => ColumnRole.Score,
            false => ColumnRole.Rank,
            null => null,
        };
    }
}
