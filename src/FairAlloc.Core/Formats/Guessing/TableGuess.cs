using System.Globalization;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>
/// A table while its reading is being worked out. It starts from what the user has stated, and words the advice for the
/// rest.
/// </summary>
internal sealed class TableGuess
{
    private List<Column>? _columns;
    private ColumnNames? _names;

    /// <summary>Finds the header, unless it is stated.</summary>
    /// <param name="transposes">Turn the table, though the user did not ask for it.</param>
    public TableGuess(RowSample rows, TablePart part, Statement stated, ImportContext context, bool transposes = false)
    {
        Part = part;
        Stated = stated;
        Context = context;
        Table = new Table(rows, FirstShape(rows, transposes || stated[TableKey.Transpose] is ["True"]));
        context.Record(new OpenedTable(part, Table));
    }

    /// <summary>What the table gives to the round.</summary>
    public TablePart Part { get; }

    /// <summary>What must not be guessed.</summary>
    public Statement Stated { get; }

    /// <summary>Takes the warnings.</summary>
    public ImportContext Context { get; }

    /// <summary>The rows under the shape that is proposed so far.</summary>
    public Table Table { get; private set; }

    /// <summary>Names for the columns, to advise with.</summary>
    public ColumnNames Names => _names ??= new ColumnNames(Table);

    /// <summary>The columns that may be given a role: all but those that the user has set aside.</summary>
    public List<Column> Columns =>
        _columns ??= [.. Table.Columns.Except(Ignored).Except(StatedUnread).Except(StatedDetails)];

    /// <summary>The columns that the user wants nothing to do with.</summary>
    public List<Column> Ignored =>
        [.. StatedIgnored, .. Table.Columns.Where(column => Hidden == HiddenPolicy.Skip && IsHidden(column))];

    /// <summary>Whether the guesser may still find that there is no header.</summary>
    public bool MayLackHeader => Stated[TableKey.HeaderRow] is null && Table.HeaderRow.Number > 0;

    /// <summary>Whether the guesser may turn the table.</summary>
    public bool MayTranspose =>
        Stated[TableKey.Transpose] is null && Stated[TableKey.HeaderRow] is null && !Table.Shape.IsTransposed;

    /// <summary>Whether the guesser may leave rows out. An empty -IgnoreRow says that all are data.</summary>
    public bool MaySkipRows => Stated[TableKey.IgnoreRow] is not [];

    /// <summary>The columns that the user has called details. That of -SizeColumn is one.</summary>
    public List<Column> StatedDetails =>
        Part == TablePart.Preferences && Context.Options.SizeColumn is { } sizes
            ? [.. All(TableKey.DetailColumn).Union(Names.Headed(sizes))]
            : All(TableKey.DetailColumn);

    /// <summary>-IgnoreColumn is about people's columns, whether they stand in the answers or in the roster.</summary>
    private IEnumerable<Column> StatedIgnored
    {
        get
        {
            string[] ofPeople = Context.Options.Stated[TableKey.IgnoreColumn] ?? [];
            if (Part == TablePart.Agents)
            {
                return All(TableKey.IgnoreColumn).Concat(ofPeople.SelectMany(Names.Headed));
            }
            if (Part != TablePart.Preferences || Context.RosterColumns is not { } roster)
            {
                return All(TableKey.IgnoreColumn);
            }

            string[] own = Array.FindAll(ofPeople, name =>
                roster.Headed(name).Count == 0 || Names.Find([name])[0].Count > 0
            );
            return Match(own, Parameter(TableKey.IgnoreColumn)).SelectMany(found => found);
        }
    }

    // A column that is expected and missing does no harm, since it would not be read.
    private IEnumerable<Column> StatedUnread =>
        Stated[TableKey.UnreadColumn] is { } names ? Names.Find(names).SelectMany(found => found) : [];

    private HiddenPolicy Hidden =>
        Stated[TableKey.Hidden] is [var policy]
            ? Enum.Parse<HiddenPolicy>(policy, ignoreCase: true)
            : HiddenPolicy.Warn;

    /// <summary>The same table with rows for columns.</summary>
    public TableGuess Transposed() => new(Table.Upright, Part, Stated, Context, transposes: true);

    /// <summary>The same table for a trial, whose warnings nobody sees.</summary>
    public TableGuess Trial(bool transposes = false) => new(Table.Upright, Part, Stated, Context.Trial(), transposes);

    /// <summary>For a table that turns out to have no header: the row that was taken for one is data.</summary>
    public void DropHeader()
    {
        // A short first row was taken for a title.
        List<Row> top = Top(Table.Upright, Table.Shape.IsTransposed);
        int first = top.FindIndex(row =>
            row.Number == Table.HeaderRow.Number || (row.Filled > 1 && !HeaderFinder.IsComment(row))
        );
        Reshape(
            Table.Shape with
            {
                HeaderRows = [],
                SkippedRows = [.. Table.Shape.SkippedRows, .. top.Take(first).Select(row => row.Number)],
            }
        );
    }

    /// <summary>Leaves rows out.</summary>
    public void Skip(IEnumerable<Row> rows) =>
        Reshape(Table.Shape with { SkippedRows = [.. Table.Shape.SkippedRows, .. rows.Select(row => row.Number)] });

    /// <summary>Proposes another shape.</summary>
    public void Reshape(TableShape shape)
    {
        Table = Table.Reshaped(shape);
        _columns = null;
        _names = null;
        Context.Record(new OpenedTable(Part, Table));
    }

    /// <summary>
    /// Applies FillDown, which can only be done once the header is settled. Throws NoData for a table without rows.
    /// </summary>
    public void SettleRows()
    {
        if (All(TableKey.FillDown) is [_, ..] columns)
        {
            Reshape(
                Table.Shape with
                {
                    FilledDown = [.. columns.Select(column => column.Index).Where(index => index >= 0)],
                }
            );
        }

        Table.RequireRows();
    }

    /// <summary>
    /// The columns that each of a parameter's names stands for. Throws for a name that stands for none.
    /// </summary>
    public List<List<Column>> Match(IReadOnlyList<string> names, string parameter)
    {
        List<List<Column>> found = Names.Find(names);
        int missing = found.FindIndex(columns => columns.Count == 0);
        if (missing >= 0)
        {
            string hint = NearestName.Hint(names[missing], [.. Table.Columns.Select(column => column.Name)]);
            throw Table.Error(
                ErrorId.InvalidArgument,
                $"-{parameter} names no column with {Wording.Quote(names[missing])}.{hint} The columns are "
                    + $"{Table.Names(Table.Columns)}."
            );
        }

        if (Names.Doubtful(names) is [var number, ..])
        {
            Warn(
                WarningId.LayoutGuessed,
                $"{number} in -{parameter} was taken for a header, not for a column's position. "
                    + $"Write '={number}' for the header, or '@{number}' for the position."
            );
        }

        return found;
    }

    /// <summary>Of columns with one header, such as the two that Microsoft Forms calls Name, the fullest.</summary>
    public Column Fullest(List<Column> columns) => columns.MaxBy(column => Table.Answers(column).Count())!;

    /// <summary>One column for each name that is stated under the key, or null if it is not stated.</summary>
    public List<Column>? Named(TableKey key) =>
        Stated[key] is { } names ? Match(names, Parameter(key)).ConvertAll(Fullest) : null;

    /// <summary>All the columns that are stated under the key, those of wildcards too.</summary>
    public List<Column> All(TableKey key) =>
        Stated[key] is { } names ? [.. Match(names, Parameter(key)).SelectMany(found => found).Distinct()] : [];

    /// <summary>The name of the argument that states this of the table.</summary>
    public string Parameter(TableKey key) => Statement.Parameter(Part, key);

    /// <summary>The reason for a role that the user gave.</summary>
    public string WhyStated(TableKey key) => $"Named by -{Parameter(key)}.";

    /// <summary>The argument that states a value.</summary>
    public Argument Advise(TableKey key, object value) => new(Parameter(key), value);

    /// <summary>The argument that names columns.</summary>
    public Argument AdviseColumns(TableKey key, params Column[] columns) => Advise(key, Names.Briefly(columns));

    /// <summary>The argument that leaves these columns out, beside those that are left out already.</summary>
    public Argument AdviseIgnoring(params Column[] columns) =>
        Advise(TableKey.IgnoreColumn, (string[])[.. Stated[TableKey.IgnoreColumn] ?? [], .. Names.Briefly(columns)]);

    /// <summary>The argument that keeps these columns as details, beside those that are stated already.</summary>
    public Argument AdviseDetails(params Column[] columns) =>
        Advise(TableKey.DetailColumn, (string[])[.. Stated[TableKey.DetailColumn] ?? [], .. Names.Briefly(columns)]);

    /// <summary>The argument that leaves these rows out, beside those that are left out already.</summary>
    public Argument AdviseSkipping(IEnumerable<Row> rows) =>
        Advise(
            TableKey.IgnoreRow,
            (object[])
                [.. Stated[TableKey.IgnoreRow] ?? [], .. rows.Select(row => (object?)Table.LabelOf(row) ?? row.Number)]
        );

    /// <summary>The same for the rows that these labels name.</summary>
    public Argument AdviseSkipping(string[] labels) =>
        Advise(TableKey.IgnoreRow, (string[])[.. Stated[TableKey.IgnoreRow] ?? [], .. labels]);

    /// <summary>The argument that says that every row is data.</summary>
    public Argument AdviseEveryRow() => Advise(TableKey.IgnoreRow, Array.Empty<string>());

    /// <summary>Warns in the table's name.</summary>
    public void Warn(WarningId id, string message) => Context.Warn(id, $"{Table.Name}: {message}");

    /// <summary>The error for a table that can be read in more than one way.</summary>
    public FairAllocException Refuse(string message, params Argument[] remedy) =>
        Table.Error(ErrorId.AmbiguousLayout, message, remedy);

    /// <summary>A reading in which no column has a role yet.</summary>
    public Reading Blank() => new(Part, Table.Shape, []);

    /// <summary>
    /// Makes every other column a detail, or says why it is not read, and warns of what the user has not seen.
    /// </summary>
    /// <param name="isDetail">Null for a table that has no details.</param>
    public Reading Finish(Reading reading, Predicate<Column>? isDetail = null)
    {
        HashSet<Column> ignored = [.. Ignored];
        HashSet<Column> details = [.. StatedDetails];
        HashSet<Column> expected = [.. StatedUnread, .. details];
        List<Column> rest =
        [
            .. Table
                .Columns.Except(reading.Uses.Select(use => use.Column))
                .Where(column => column.Header.Length > 0 || Table.Answers(column).Any()),
        ];
        ColumnUse Unused(Column column) =>
            ignored.Contains(column)
                ? new ColumnUse(
                    column,
                    ColumnRole.Ignored,
                    IsHidden(column) ? "It is hidden." : WhyStated(TableKey.IgnoreColumn)
                )
                : new ColumnUse(column, ColumnRole.Unread, WhyUnread(column, expected));
        ColumnUse AsDetail(ColumnUse use) =>
            use.Role == ColumnRole.Unread && (details.Contains(use.Column) || isDetail?.Invoke(use.Column) == true)
                ? use with
                {
                    Role = ColumnRole.Detail,
                }
                : use;
        Reading whole = reading with
        {
            Shape = Table.Shape,
            Uses = [.. reading.Uses.Concat(rest.Select(Unused)).Select(AsDetail)],
        };

        if (Stated[TableKey.UnreadColumn] is not null && whole.Spare.Except(expected).ToList() is [_, ..] unexpected)
        {
            Warn(
                WarningId.ColumnUnexpected,
                $"the command does not expect {Table.Names(unexpected)}, which has no role. "
                    + $"Give it one, or add it to -{Parameter(TableKey.UnreadColumn)}."
            );
        }

        WarnOfHidden(whole);
        WarnOfAnnotations(whole);
        Context.Record(new OpenedTable(Part, Table, whole));
        return whole;
    }

    private static List<Row> Top(RowSample rows, bool isTransposed) => isTransposed ? rows.Transposed.Top : rows.Top;

    private static int? RowNumber(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    private string WhyUnread(Column column, HashSet<Column> expected) =>
        column switch
        {
            _ when expected.Contains(column) => "The command gives it no other role.",
            _ when !Table.Answers(column).Any() => "It is empty.",
            _ when column.Is(Role.Bookkeeping) => "Its header is one that a form adds by itself.",
            _ when column.Mentions(Role.Remark) => "Its header asks for a remark.",
            _ when column.Is(Role.Detail | Role.Person) => "Its header names a fact about a person or a house.",
            _ => "Neither its header nor its cells show a role.",
        };

    private bool IsHidden(Column column) => Table.Source.HiddenColumns.Contains(column.Index);

    private TableShape FirstShape(RowSample rows, bool isTransposed)
    {
        string[] ignored = Stated[TableKey.IgnoreRow] ?? [];
        int[] numbers = [.. ignored.Select(RowNumber).OfType<int>()];
        List<Row> top = Top(rows, isTransposed).FindAll(row => !numbers.Contains(row.Number));
        int[] header = StatedHeader(top, rows.Source.Name) ?? HeaderFinder.Find(top);
        return new TableShape
        {
            IsTransposed = isTransposed,
            HeaderRows = header,
            SkippedRows = [.. numbers, .. HeaderFinder.RulesUnder(top, header)],
            SkippedLabels = [.. ignored.Where(text => text.Length > 0 && RowNumber(text) is null)],
            SkipsHidden = Hidden == HiddenPolicy.Skip,
        };
    }

    private int[]? StatedHeader(List<Row> top, string source)
    {
        if (Stated[TableKey.HeaderRow] is not { } stated)
        {
            return null;
        }

        if (stated is [] or ["0"])
        {
            return [];
        }

        if (Array.Find(stated, text => !top.Exists(row => row.Number == RowNumber(text))) is { } missing)
        {
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                $"{source} has nothing in row {missing}, which -{Parameter(TableKey.HeaderRow)} names. "
                    + "Number the rows as a spreadsheet does, from 1."
            );
        }

        return [.. stated.Select(RowNumber).OfType<int>().Distinct().Order()];
    }

    private void WarnOfAnnotations(Reading reading)
    {
        HandMarks.WarnOfDittos(this, reading);
        if (MaySkipRows && Table.Source.Worksheet is not null)
        {
            HandMarks.WarnOfStruck(this, reading);
        }

        if (MaySkipRows && Part is TablePart.Preferences or TablePart.Agents)
        {
            Departures.Warn(this, reading);
            StrayRows.Warn(this, reading);
        }
    }

    private void WarnOfHidden(Reading reading)
    {
        if (Hidden != HiddenPolicy.Warn || Table.Source.Worksheet is null)
        {
            return;
        }

        IEnumerable<string> rows = Table
            .Rows(reportsErrors: false)
            .Where(row => row.IsHidden)
            .Select(row => $"row {row.Number}");
        List<string> hidden =
        [
            .. reading.Read.Where(IsHidden).Select(column => $"column {Wording.Quote(column.Name)}"),
            .. rows,
        ];
        if (hidden.Count > 0)
        {
            Warn(
                WarningId.HiddenCellsRead,
                $"what the sheet has hidden was read: {Wording.Join(hidden)}. "
                    + $"Confirm that with {Advise(TableKey.Hidden, HiddenPolicy.Read)}, "
                    + $"or leave it out with {Advise(TableKey.Hidden, HiddenPolicy.Skip)}."
            );
        }
    }
}
