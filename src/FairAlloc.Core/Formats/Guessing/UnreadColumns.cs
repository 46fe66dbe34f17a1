using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>
/// Warns of a column that was passed over but looks like the ones that were read, since it may hold a lost preference.
/// </summary>
internal static class UnreadColumns
{
    // A larger number is a year or a code, and no rank.
    private const int HighestRank = 99;

    /// <summary>Gives at most one warning of each kind.</summary>
    public static void Warn(PreferenceTable source, Reading reading)
    {
        List<Column> answers = reading.Answers;
        if (source.NamesEachColumn && source.Others.Except(reading.Read).ToList() is [_, ..] named)
        {
            source.Warn(
                WarningId.ColumnIgnored,
                $"{NotRead(named)}, though -PreferenceColumn asks for it. Add -Layout to say what the columns hold."
            );
        }

        if (source.Chosen is not null || reading.Layout == TableLayout.Long)
        {
            return;
        }

        bool isGrid = reading.Layout is TableLayout.Ranks or TableLayout.Scores;
        List<Column> unexplained =
        [
            .. source
                .Others.Except(reading.Uses.Where(use => use.Witness != Witness.Detail).Select(use => use.Column))
                .Where(column => source.Answers(column).Any() && column is not { Index: 0, Header: "" }),
        ];
        HashSet<string> houses =
            unexplained.Count == 0
                ? []
                : [.. HouseChecks.Lists(source, reading).SelectMany(list => list).Select(NameTable.Key)];
        List<Column> doubtful = unexplained.FindAll(column =>
            isGrid
                ? MayBeHouse(source, reading, answers, column)
                : MayBeChoice(source, reading, answers, column, houses)
        );
        if (doubtful.Count > 0)
        {
            source.Warn(
                WarningId.ColumnIgnored,
                $"{NotRead(doubtful)} as {(isGrid ? "a house" : "a preference")}. "
                    + $"Confirm that with {source.Guess.AdviseDetails([.. doubtful])}, "
                    + "or name all the columns to read with -PreferenceColumn."
            );
        }
    }

    private static string NotRead(List<Column> columns) =>
        $"{Table.Names(columns)} {(columns.Count == 1 ? "was" : "were")} not read";

    /// <summary>
    /// A house may be called "Staff" or "Time", and then it stands among the others and holds what they hold.
    /// </summary>
    private static bool MayBeHouse(PreferenceTable source, Reading reading, List<Column> grid, Column column)
    {
        if (column.Header.Length > 0 && source.Houses.HasTable)
        {
            return source.Houses.IsInTable(column.Header);
        }

        bool isPlainlyOther = column.Is(Role.Person | Role.Bookkeeping | Role.Remark);
        if (column.Header.Length > 0 && grid.TrueForAll(house => house.Question.Length > 0))
        {
            return reading.IsScored ? AddsToQuestion(source, grid, column) : FillsGaps(source, grid, column);
        }

        if (!isPlainlyOther)
        {
            return !IsPlainDetail(source, reading, grid, column);
        }

        bool standsAmongHouses = column.Index >= grid[0].Index - 1;
        bool holdsRanks =
            source.Share(column, cell =>
                NumberStyle.Plain(cell) <= HighestRank || NumberCells.Ordinal(cell) is not null
            ) == 1;
        return standsAmongHouses && holdsRanks && !column.Is(Role.Identifier);
    }

    /// <summary>Whether the cells show a detail: they are words, or numbers that the grid's own could not be.</summary>
    private static bool IsPlainDetail(PreferenceTable source, Reading reading, List<Column> grid, Column column)
    {
        bool isHeadedSo = column.Is(Role.Detail | Role.Group | Role.House) || GridColumns.IsAboutAgent(column);
        if (column.Header.Length == 0)
        {
            return false;
        }

        List<string> cells = [.. source.Answers(column)];
        if (!cells.Exists(NumberStyle.IsNumber) && !GridColumns.HoldsAnswers(source, column))
        {
            bool isAmongHouses = column.Index > grid[0].Index && column.Index < grid[^1].Index;
            bool mayBeMarks = cells.Exists(cell => NumberCells.IsVerdict(cell) || CellText.IsFailure(cell));
            return isHeadedSo || !(isAmongHouses || mayBeMarks);
        }

        decimal? highest = grid.SelectMany(source.Answers).Max(NumberStyle.Loose);
        return isHeadedSo
            && (
                CellKind.Mostly(cells, cell => !(NumberStyle.Loose(cell) <= highest + 1))
                || (!reading.IsScored && RepeatsRanks(source, grid, column))
            );
    }

    /// <summary>
    /// Whether the grid is whole without the column, which would give some of its ranks a second time.
    /// </summary>
    private static bool RepeatsRanks(PreferenceTable source, List<Column> grid, Column column) =>
        GridNumbers.Of(source, grid).AreRankings() && !GridNumbers.Of(source, grid.Prepend(column)).AreRankings();

    /// <summary>
    /// A house that was added by hand stands right beside the question, and holds numbers under a bare name.
    /// </summary>
    private static bool AddsToQuestion(PreferenceTable source, List<Column> grid, Column column) =>
        column.Index >= grid[0].Index - 1
        && column.Question.Length == 0
        && !source.IsExtra(column)
        && !GridColumns.IsAboutAgent(column)
        && GridColumns.HoldsAnswers(source, column);

    /// <summary>Whether the column holds just the ranks that the grid skips.</summary>
    private static bool FillsGaps(PreferenceTable source, List<Column> grid, Column column)
    {
        List<decimal?[]> rows = GridNumbers.Of(source, grid.Prepend(column)).Rows.FindAll(row => row[0] is not null);
        return rows.TrueForAll(row => !row[1..].Contains(row[0])) && rows.Exists(row => row[0] < row[1..].Max());
    }

    private static bool MayBeChoice(
        PreferenceTable source,
        Reading reading,
        List<Column> choices,
        Column column,
        HashSet<string> houses
    )
    {
        if (source.IsExtra(column) || column.Words.Contains("current"))
        {
            return false;
        }

        bool isRemark = column.Mentions(Role.Remark);
        bool IsHouse(string cell) => source.Houses.IsInTable(cell) || houses.Contains(NameTable.Key(cell));

        // Everyone has a class or a team, and none of them is a house.
        bool isOwnKind =
            column.Is(Role.House)
            && source.Table.Sample.Count > 1
            && source.Answers(column).Count() == source.Table.Sample.Count
            && !source.Answers(column).Any(IsHouse);
        bool adjoins =
            column.Mentions(Role.Choice | Role.Ordering | Role.House)
            && !isRemark
            && !isOwnKind
            && choices.Exists(choice => Math.Abs(choice.Index - column.Index) == 1);
        return column.Header.Length == 0
            || (reading.Layout == TableLayout.Choices && (adjoins || IsMisspeltNext(choices[^1], column)))
            || (
                column.Question.Length > 0
                && column.Mentions(Role.Rank | Role.Score)
                && GridColumns.HoldsAnswers(source, column)
            )
            || source.Share(column, IsHouse) >= 0.5
            || (Ordinals.OfChoice(column.Header) is not null && !isRemark);
    }

    /// <summary>Such as "Chioce 3" after "Choice 2".</summary>
    private static bool IsMisspeltNext(Column last, Column column) =>
        Ordinals.Any(last.Item) is (int number, [var initial, ..] stem)
        && Ordinals.Any(column.Item) is (int next, string other)
        && next == number + 1
        && other.StartsWith(initial)
        && Math.Abs(other.Length - stem.Length) <= 1;
}
