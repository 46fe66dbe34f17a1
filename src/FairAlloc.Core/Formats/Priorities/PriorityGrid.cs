using FairAlloc.Formats.Guessing;
using FairAlloc.Formats.Tables;

namespace FairAlloc.Formats.Priorities;

/// <summary>
/// A table of priorities whose headers are names: a grid either way round, or a column for each ranker.
/// </summary>
/// <param name="Rows">The names of the rows.</param>
/// <param name="Fit">How well the names of the rows and of the columns match the round, from 0 to 1.</param>
internal sealed record PriorityGrid(NameColumns Rows, ColumnRole RowRole, List<Column> Columns, double Fit)
{
    private const Role Unused =
        Role.Person | NameColumns.OfRankers | Role.Bookkeeping | Role.Remark | Role.Detail | Role.Total | Role.Capacity;

    // People and houses that are both numbered fit either way round. One way must fit plainly worse.
    private const double PlainlyWorse = 0.75;

    /// <summary>The reading of a grid of ranks or scores; null if the table is none.</summary>
    public static Reading? Propose(PrioritySheet sheet)
    {
        Statement stated = sheet.Guess.Stated;
        PriorityGrid? ofPeople = stated[TableKey.HouseColumn] is null ? Find(sheet, ColumnRole.Agent) : null;
        PriorityGrid? ofRankers = stated[TableKey.AgentColumn] is null ? Find(sheet, ColumnRole.House) : null;
        PriorityGrid? grid =
            ofPeople is null || ofRankers is null ? ofPeople ?? ofRankers : Likelier(sheet, ofPeople, ofRankers);
        if (grid is null)
        {
            return null;
        }

        (ColumnRole role, string why) = PriorityDirection.OfNumbers(sheet, grid.Columns, headed: null);
        Func<string, bool> isKnown = grid.RowRole == ColumnRole.Agent ? sheet.IsRanker : sheet.IsPerson;
        Reading reading = sheet
            .Guess.Blank()
            .With(grid.Rows.Columns, grid.RowRole, "Its cells are names of the round.")
            .With([
                .. grid.Columns.Select(column => new ColumnUse(column, role, why) { House = Name(column, isKnown) }),
            ]);
        return reading with { Layout = role == ColumnRole.Rank ? TableLayout.Ranks : TableLayout.Scores };
    }

    /// <summary>The reading of a table with people's names under each ranker's; null if the table is none.</summary>
    public static Reading? ProposeColumns(PrioritySheet sheet)
    {
        bool IsHeadedByRanker(Column column) => sheet.IsRanker(Name(column, sheet.IsRanker));
        List<Column> lists = sheet.Guess.Columns.FindAll(column =>
            IsHeadedByRanker(column) || (!sheet.HoldsNumbers(column) && sheet.HoldsPeople(column))
        );
        if (!lists.Exists(column => IsHeadedByRanker(column) && sheet.HoldsPeople(column)))
        {
            return null;
        }

        // Where people are numbered, a ranker's misspelt name must not pass for a column of ranks.
        List<Column> rest = [.. sheet.Guess.Columns.Except(lists)];
        lists.AddRange(rest.Where(column => column.Index > lists[0].Index && IsAnswered(sheet, column)).ToList());
        rest.RemoveAll(column =>
            lists.Contains(column)
            || (sheet.Options.Layout == TableLayout.Choices && !column.Mentions(NameColumns.OfNumbers))
        );
        ColumnUse? number = PriorityDirection.OfNumberColumn(sheet, rest);
        if (number is null)
        {
            PriorityDirection.RequireLayout(sheet, TableLayout.Choices, "the names of each column");
        }

        ColumnUse Use(Column column) =>
            new(column, ColumnRole.Choice, "Its header ranks the people in its cells.")
            {
                House = Name(column, sheet.IsRanker),
            };
        Reading reading = sheet.Guess.Blank().With([.. lists.Where(column => column != number?.Column).Select(Use)]);
        return (number is null ? reading : reading.With(number)) with { Layout = TableLayout.Choices };
    }

    private static PriorityGrid? Find(PrioritySheet sheet, ColumnRole rowRole)
    {
        bool hasPeopleInRows = rowRole == ColumnRole.Agent;
        Func<string, bool> namesRow = hasPeopleInRows ? sheet.IsPerson : sheet.IsRanker;
        Func<string, bool> namesColumn = hasPeopleInRows ? sheet.IsRanker : sheet.IsPerson;
        List<Column> named = sheet.Guess.Columns.FindAll(column => namesColumn(Name(column, namesColumn)));
        List<Column> rest = [.. sheet.Guess.Columns.Except(named)];
        if (named.Count == 0 || named.Exists(column => !sheet.HoldsNumbers(column) && sheet.HoldsPeople(column)))
        {
            return null;
        }

        List<NameColumns> candidates = hasPeopleInRows
            ? NameColumns.OfPeople(sheet, rest)
            : NameColumns.OfHouses(sheet, rest);
        if (candidates.Count == 0 && rest is [var first, ..] && !first.Mentions(NameColumns.OfNumbers))
        {
            // The first column's header may well be about the other side, as "Projects" is above a row of them.
            candidates.Add(new NameColumns([first], PrioritySheet.Share(sheet.Cells(first), namesRow)));
        }

        // A known name above the names shows that the first row is no header.
        NameColumns? rows = candidates.MaxBy(names => names.Share * sheet.Cells(names.Columns).Count);
        if (rows is null || rows.Share < PrioritySheet.LeastShareKnown || namesRow(rows.First.Header))
        {
            return null;
        }

        List<Column> columns =
        [
            .. named
                .Concat(rest.Where(column => IsAnswered(sheet, column)))
                .Except(rows.Columns)
                .OrderBy(column => column.Index),
        ];
        double share = (double)named.Count / Math.Max(1, columns.Count);
        return share < PrioritySheet.LeastShareKnown
            ? null
            : new PriorityGrid(rows, rowRole, columns, share * rows.Share);
    }

    /// <summary>A column under an unknown name is kept, so that the reader reports the name.</summary>
    private static bool IsAnswered(PrioritySheet sheet, Column column) =>
        !column.Is(Unused | Role.Minimum | NameColumns.OfNumbers)
        && !GridColumns.IsAboutAgent(column)
        && sheet.HoldsNumbers(column);

    private static PriorityGrid Likelier(PrioritySheet sheet, PriorityGrid ofPeople, PriorityGrid ofRankers)
    {
        if (Math.Min(ofPeople.Fit, ofRankers.Fit) < PlainlyWorse * Math.Max(ofPeople.Fit, ofRankers.Fit))
        {
            return ofPeople.Fit > ofRankers.Fit ? ofPeople : ofRankers;
        }

        // In "Student \ Project", the first word is about the rows.
        Column corner = ofPeople.Rows.First;
        string[] words = Vocabulary.Words(corner.Header.Split('\\')[0]);
        bool saysPeople = Vocabulary.Mentions(words, Role.Agent);
        if (corner == ofRankers.Rows.First && saysPeople != Vocabulary.Mentions(words, NameColumns.OfRankers))
        {
            return saysPeople ? ofPeople : ofRankers;
        }

        throw sheet.Guess.Refuse(
            "its rows may be people or houses, since they have the same names. "
                + $"Add {sheet.Guess.AdviseColumns(TableKey.AgentColumn, ofPeople.Rows.Columns)} for people, "
                + $"or {sheet.Guess.AdviseColumns(TableKey.HouseColumn, ofRankers.Rows.Columns)} for houses."
        );
    }

    /// <summary>The name in a header, which may follow a question or stand in two rows.</summary>
    private static string Name(Column column, Func<string, bool> isKnown) =>
        Array.Find([column.Header, column.Item, $"{column.Question} {column.Item}"], name => isKnown(name))
        ?? (column.HasMarkedItem ? column.Item : column.Header);
}
