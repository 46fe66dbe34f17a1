using FairAlloc.Formats.Guessing;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>A table of preferences under its reading: what every layout reads from.</summary>
internal sealed class AnswerTable(Table table, Reading reading, HouseResolver houses, ImportContext context)
{
    private ColumnNames? _names;

    /// <summary>The rows, in the reading's shape.</summary>
    public Table Table => table;

    /// <summary>What is to be obeyed.</summary>
    public Reading Reading => reading;

    /// <summary>Numbers the houses that the cells name.</summary>
    public HouseResolver Houses => houses;

    /// <summary>Which of an agent's answers counts.</summary>
    public DuplicatePolicy OnDuplicate => context.Options.OnDuplicate;

    /// <summary>One column, or several whose cells are joined, such as a given name and a family name.</summary>
    public List<Column> AgentColumns { get; } = reading.Columns(ColumnRole.Agent);

    /// <summary>The cells that stand for no answer.</summary>
    public AnswerMarks Marks { get; } = new(reading.NoAnswer, houses);

    /// <summary>Empty if the row names nobody.</summary>
    public string AgentOf(Row row) => row.Person(AgentColumns);

    /// <summary>The sample's cells in a column that are answers.</summary>
    public IEnumerable<string> Answers(Column column) => table.Answers(column).Where(cell => !Marks.IsStated(cell));

    /// <summary>The argument that would make these columns name the agents.</summary>
    public Argument AsAgents(IEnumerable<Column> columns)
    {
        _names ??= new ColumnNames(table);
        return new Argument(nameof(TableKey.AgentColumn), _names.Of(columns));
    }

    /// <summary>The house that a cell names, or <see cref="NameTable.Missing"/> once that is reported.</summary>
    public int House(string cell, Row row, Column column)
    {
        if (cell is ['#' or 'S' or 'E', ..] && !houses.IsInTable(cell) && table.ReportFailure(cell, row, column))
        {
            return NameTable.Missing;
        }

        string name = CellText.UnguardHouse(cell);
        int house = houses.Find(name);
        if (house == NameTable.Missing)
        {
            houses.ReportUnknown(name, table.Errors, Table.Place(row, column));
        }

        return house;
    }

    /// <summary>Warns in the table's name.</summary>
    public void Warn(WarningId id, string message) => context.Warn(id, $"{table.Name}: {message}");

    /// <summary>Reports a row that has answers and no name, and points to a column that does identify it.</summary>
    public void ReportNoAgent(Row row)
    {
        ColumnUse? other = reading.Uses.FirstOrDefault(use =>
            use.Witness is Witness.Identifier or Witness.OtherName && row[use.Column].Length > 0
        );
        Argument[] remedy = other is null ? [] : [AsAgents([other.Column])];
        string advice = other is null ? $"or add -IgnoreRow {row.Number} if it is nobody's" : $"or add {remedy[0]}";
        table.Report(
            ErrorId.InvalidCell,
            row,
            AgentColumns[0],
            $"the row has preferences but no name. Fill in the name, {advice}.",
            remedy
        );
    }
}
