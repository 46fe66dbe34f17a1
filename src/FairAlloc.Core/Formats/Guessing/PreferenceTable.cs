using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>A table of preferences whose agents are proposed: what the search for a layout starts from.</summary>
internal sealed class PreferenceTable
{
    private const Role Unused = Role.Person | Role.Bookkeeping | Role.Remark | Role.Detail | Role.Total;

    // A share is as good as settled after so many cells.
    private const int CellsForShare = 200;

    /// <summary>Applies -PreferenceColumn, and finds the agents.</summary>
    /// <param name="agents">Takes the place of the first guess.</param>
    public PreferenceTable(TableGuess guess, HouseResolver houses, AgentGuess? agents = null)
    {
        Guess = guess;
        Houses = houses;
        Marks = new AnswerMarks(Options.NoAnswer, houses);
        List<List<Column>> matches = guess.Match(Options.PreferenceColumn, nameof(Options.PreferenceColumn));
        NamedAlone = [.. matches.Where(found => found.Count == 1).Select(found => found[0])];
        Chosen = matches.Count == 0 ? null : [.. matches.SelectMany(found => found).Intersect(guess.Columns)];
        Agents = agents ?? AgentColumns.Find(guess, Chosen ?? [], houses);
        Chosen?.RemoveAll(Agents.Columns.Contains);
        if (Chosen is [])
        {
            throw Table.Error(
                ErrorId.InvalidArgument,
                "-PreferenceColumn names only the column of the people, or columns that are left out. "
                    + "Name those that hold the preferences."
            );
        }

        Others = Chosen ?? [.. guess.Columns.Where(column => !Agents.Columns.Contains(column) && !IsQuizMark(column))];
    }

    /// <summary>The shape so far, and the wording of advice.</summary>
    public TableGuess Guess { get; }

    /// <summary>The rows under that shape.</summary>
    public Table Table => Guess.Table;

    /// <summary>Knows the house table, if there is one.</summary>
    public HouseResolver Houses { get; }

    /// <summary>The cells that stand for no answer.</summary>
    public AnswerMarks Marks { get; }

    /// <summary>What the user asked for.</summary>
    public ImportOptions Options => Guess.Context.Options;

    /// <summary>The columns that name the agents, and why.</summary>
    public AgentGuess Agents { get; }

    /// <summary>The columns of -PreferenceColumn, in its order.</summary>
    public List<Column>? Chosen { get; }

    /// <summary>Those of them that have a name to themselves, as opposed to sharing a wildcard.</summary>
    public HashSet<Column> NamedAlone { get; }

    /// <summary>Whether -PreferenceColumn names its columns one by one, and so gives their order.</summary>
    public bool NamesEachColumn => Chosen is not null && Chosen.Count <= Options.PreferenceColumn.Count;

    /// <summary>The columns that may hold preferences.</summary>
    public List<Column> Others { get; }

    /// <summary>Whether the header says that the column holds no preferences.</summary>
    public bool IsExtra(Column column) => Chosen is null && column.Is(Unused) && !Houses.IsInTable(column.Header);

    /// <summary>Empty if the row names nobody.</summary>
    public string AgentOf(Row row) => row.Person(Agents.Columns);

    /// <summary>The sample's cells in a column that are answers.</summary>
    public IEnumerable<string> Answers(Column column) => Table.Answers(column).Where(cell => !Marks.IsStated(cell));

    /// <summary>The share of a column's answers that pass a test; 0 if it has none.</summary>
    public double Share(Column column, Func<string, bool> test) =>
        Answers(column).Take(CellsForShare).Select(cell => test(cell) ? 1.0 : 0.0).DefaultIfEmpty().Average();

    /// <summary>The number in a cell of ranks or scores; null for no answer, and for words.</summary>
    public decimal? Number(Row row, Column column) =>
        Marks.IsNoNumber(row[column]) ? null : NumberStyle.Loose(row[column]);

    /// <summary>Warns in the table's name.</summary>
    public void Warn(WarningId id, string message) => Guess.Warn(id, message);

    /// <summary>A reading with the agents and these columns.</summary>
    public Reading Propose(TableLayout layout, IEnumerable<ColumnUse> uses) =>
        Guess.Blank().With(Agents.Columns, ColumnRole.Agent, Agents.Why).With([.. uses]) with
        {
            Layout = layout,
            Scale = Options.Scale,
            NoAnswer = Options.NoAnswer,
            IsUnordered = Options.Unordered == true,
        };

    /// <summary>
    /// The reason for a column of preferences: the user's word if she named it, and otherwise the evidence.
    /// </summary>
    public string Why(string evidence) => Chosen is null ? evidence : "Named by -PreferenceColumn.";

    /// <summary>The argument that names columns of preferences.</summary>
    public Argument AdviseReading(IEnumerable<Column> columns) =>
        new(nameof(Options.PreferenceColumn), Guess.Names.Briefly(columns));

    /// <summary>A quiz of Microsoft Forms has "Points - ..." and then "Feedback - ..." after each question.</summary>
    private bool IsQuizMark(Column column)
    {
        int points = column.Question == "Feedback" ? column.Index - 1 : column.Index;
        return points > 0
            && points + 1 < Table.Columns.Count
            && Table.Columns[points].Question == "Points"
            && Table.Columns[points + 1].Question == "Feedback"
            && Table.Columns[points].Item == Table.Columns[points + 1].Item;
    }
}
