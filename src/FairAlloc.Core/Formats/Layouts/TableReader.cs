using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>Reads a table of preferences into a builder, and says how it was understood.</summary>
internal static class TableReader
{
    public static void Read(Table table, InstanceBuilder builder, HouseResolver houses, ImportContext context)
    {
        if (LacksHeader(table))
        {
            table.ReadHeaderAsData();
            context.Warn(WarningId.LayoutGuessed, $"{table.Name} has no header, so its first row was read as data.");
        }

        table.RequireRows();
        if (table is { Source: PipedRows, Columns: [var only] })
        {
            throw table.Error(
                ErrorId.AmbiguousLayout,
                $"it has only the column {Wording.Quote(only.Name)}. {PipedRows.LostColumns}"
            );
        }

        var source = new PreferenceTable(table, houses, context);
        Layout layout = LayoutDetector.Detect(source);
        layout.RequireWithinLimit();
        builder.IsScored = layout.IsScored;
        int rows = layout.Read(builder);
        table.Errors.ThrowIfAny();

        List<Column> ignored =
        [
            .. table
                .Columns.Except(source.AgentColumns)
                .Except(layout.Columns)
                .Where(column => column.Header.Length > 0 || table.Answers(column).Any()),
        ];
        WarnOfIgnored(source, layout, ignored, builder.Houses);
        if (MayLackHeader(table, layout))
        {
            source.Warn(
                WarningId.LayoutGuessed,
                $"row {table.HeaderRow.Number} was read as the header. "
                    + $"If {Wording.Quote(table.HeaderRow[0])} is an agent, put a header above her row."
            );
        }

        builder.Source = new InstanceSource(layout.Kind.ToString())
        {
            Path = table.Source.Path,
            Worksheet = table.Source.Worksheet,
            Encoding = table.Source.Encoding,
            Delimiter = table.Source.Delimiter,
            AgentColumn = string.Join(" + ", source.AgentColumns.Select(column => column.Name)),
            PreferenceColumns = new FlatList<string>(layout.Columns.Select(column => column.Name)),
            IgnoredColumns = new FlatList<string>(ignored.Select(column => column.Name)),
            RowCount = rows,
        };
    }

    /// <summary>Whether a sheet of a workbook holds preferences, as opposed to houses or instructions.</summary>
    public static bool Fits(Table table) =>
        table.Columns.Count > 1
        && !table.Columns.Any(column => column.Is(Role.Capacity))
        && !(table.Columns is [_, var second] && second.Is(Role.House))
        && (table.Columns[0].Header.Length == 0 || table.Columns.Any(column => column.Mentions(Role.Person)));

    /// <summary>
    /// The first row has no usual header, and its cells recur below it as houses do. The numbered houses of a grid
    /// recur as ranks.
    /// </summary>
    private static bool LacksHeader(Table table)
    {
        string[] first = [.. table.HeaderRow.Cells.Skip(1).Take(50).Where(cell => cell.Length > 0)];
        bool hasUsualHeader = table
            .Columns.Take(50)
            .Any(column => column.Mentions(Role.Person | Role.Bookkeeping) && !column.Header.Any(char.IsAsciiDigit));
        if (first.Length == 0 || hasUsualHeader || table.HeaderRow.Number == 0 || table.HeaderRow[0].Length == 0)
            return false;

        HashSet<string> below = [.. table.Sample.SelectMany(row => row.Cells.Skip(1)).SelectMany(Parts)];
        List<string> names = [.. first.SelectMany(Parts).Where(cell => !NumberStyle.IsNumber(cell))];
        if (names.Count == 0)
            return NumberStyle.IsNumber(table.HeaderRow[0]) || first.Distinct().Count() < first.Length;
        return names.Count(below.Contains) * 2 >= names.Count
            || table.Sample.Exists(row => row[0] == table.HeaderRow[0]);
    }

    /// <summary>Nothing in the first row shows that it is a header, nor that it is not.</summary>
    private static bool MayLackHeader(Table table, Layout layout)
    {
        const Role Usual = Role.Person | Role.Choice | Role.Rank | Role.Score | Role.Bookkeeping;
        if (
            layout is LongLayout
            || table.HeaderRow.Number == 0
            || table.HeaderRow[0].Length == 0
            || table.Columns.Any(column => column.Mentions(Usual))
        )
        {
            return false;
        }

        return layout is GridLayout
            ? layout.Columns.All(column => NumberStyle.IsNumber(column.Header))
            : Ordinals.Any(layout.Columns[0].Header)?.Number != 1;
    }

    private static IEnumerable<string> Parts(string cell) =>
        cell.Split([';', '>', '|', ','], StringSplitOptions.RemoveEmptyEntries).Select(NameTable.Key);

    /// <summary>
    /// A column that was passed over but looks like the ones that were read may hold a lost preference.
    /// </summary>
    private static void WarnOfIgnored(PreferenceTable source, Layout layout, List<Column> ignored, NameTable houses)
    {
        if (source.NamesEachColumn && source.Others.Intersect(ignored).ToList() is [_, ..] named)
        {
            source.Warn(
                WarningId.ColumnIgnored,
                $"{NotRead(named)}, though -PreferenceColumn asks for it. Add -Layout to say what the columns hold."
            );
        }

        if (source.Chosen is not null || layout.Kind == TableLayout.Long)
            return;

        bool isGrid = layout is GridLayout;
        List<Column> doubtful = ignored.FindAll(column =>
            source.Others.Contains(column)
            && source.Answers(column).Any()
            && !(column is { Index: 0, Header: "" })
            && (isGrid ? MayBeHouse(source, layout, column) : MayBeChoice(source, layout, column, houses))
        );
        if (doubtful.Count > 0)
        {
            source.Warn(
                WarningId.ColumnIgnored,
                $"{NotRead(doubtful)} as {(isGrid ? "a house" : "a preference")}. "
                    + "If that is wrong, name all the columns to read with -PreferenceColumn."
            );
        }
    }

    private static string NotRead(List<Column> columns) =>
        $"{Table.Names(columns)} {(columns.Count == 1 ? "was" : "were")} not read";

    /// <summary>Whether the column holds just the ranks that the grid skips.</summary>
    private static bool FillsGaps(PreferenceTable source, Layout grid, Column column)
    {
        var rows = source
            .Table.Sample.Take(200)
            .Where(row => NumberStyle.Plain(row[column]) is not null)
            .Select(row =>
                (
                    Own: NumberStyle.Plain(row[column]),
                    Others: grid.Columns.Select(house => NumberStyle.Plain(row[house])).ToList()
                )
            )
            .ToList();
        return !grid.IsScored
            && rows.TrueForAll(row => !row.Others.Contains(row.Own))
            && rows.Exists(row => row.Own < row.Others.Max());
    }

    /// <summary>Such as "Chioce 3" after "Choice 2".</summary>
    private static bool IsMisspeltNext(Column last, Column column) =>
        Ordinals.Any(last.Item) is (int number, [var initial, ..] stem)
        && Ordinals.Any(column.Item) is (int next, string other)
        && next == number + 1
        && other.StartsWith(initial)
        && Math.Abs(other.Length - stem.Length) <= 1;

    /// <summary>
    /// A house may be called "Staff" or "Time", and then it stands among the others and holds what they hold.
    /// </summary>
    private static bool MayBeHouse(PreferenceTable source, Layout grid, Column column)
    {
        if (
            column.Header.Length > 0
            && (source.Houses.HasTable || grid.Columns.All(house => house.Question.Length > 0))
        )
        {
            return source.Houses.HasTable ? source.Houses.IsInTable(column.Header) : FillsGaps(source, grid, column);
        }

        if (!column.Is(Role.Person | Role.Bookkeeping | Role.Remark))
            return true;

        bool standsAmongHouses = column.Index >= grid.Columns[0].Index - 1;
        bool holdsRanks =
            source.Share(column, cell => NumberStyle.Plain(cell) < 100 || NumberCells.Ordinal(cell) is not null) == 1;
        return standsAmongHouses && holdsRanks && !column.Is(Role.Identifier);
    }

    private static bool MayBeChoice(PreferenceTable source, Layout layout, Column column, NameTable houses) =>
        !source.IsExtra(column)
        && !column.Words.Contains("current")
        && (
            column.Header.Length == 0
            || (
                layout is ChoicesLayout
                && column.Mentions(Role.Choice | Role.Ordering | Role.House)
                && !column.Mentions(Role.Remark)
                && layout.Columns.Any(choice => Math.Abs(choice.Index - column.Index) == 1)
            )
            || (layout is ChoicesLayout && IsMisspeltNext(layout.Columns[^1], column))
            || (
                column.Question.Length > 0
                && column.Mentions(Role.Rank | Role.Score)
                && GridColumns.HoldsAnswers(source, column)
            )
            || source.Share(column, cell => houses.IndexOf(cell) != NameTable.Missing) >= 0.5
            || (Ordinals.OfChoice(column.Header) is not null && !column.Mentions(Role.Remark))
        );
}
