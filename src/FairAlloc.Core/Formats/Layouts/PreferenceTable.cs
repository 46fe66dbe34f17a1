using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>A table of preferences whose agents are known: what every layout starts from.</summary>
internal sealed class PreferenceTable
{
    private const Role Unused = Role.Person | Role.Bookkeeping | Role.Remark | Role.Detail | Role.Total;

    private readonly HashSet<string> _noAnswer;
    private readonly HashSet<string> _warned = [];

    public PreferenceTable(Table table, HouseResolver houses, ImportContext context)
    {
        (Table, Houses, Context) = (table, houses, context);
        _noAnswer = [.. Options.NoAnswer.Select(NameTable.Key)];
        Chosen =
            Options.PreferenceColumn.Count == 0
                ? null
                : [.. Options.PreferenceColumn.SelectMany(name => table.Match(name, "PreferenceColumn")).Distinct()];
        AgentColumns = Layouts.AgentColumns.Find(table, Chosen ?? [], houses, context);
        Chosen?.RemoveAll(AgentColumns.Contains);
        if (Chosen is [])
        {
            throw table.Error(
                ErrorId.InvalidArgument,
                "-PreferenceColumn names only the column of the agents. Name those that hold their preferences."
            );
        }

        Others = Chosen ?? [.. table.Columns.Where(column => !AgentColumns.Contains(column) && !IsQuizMark(column))];
    }

    public Table Table { get; }

    public HouseResolver Houses { get; }

    public ImportContext Context { get; }

    public ImportOptions Options => Context.Options;

    /// <summary>One column, or several whose cells are joined, such as a given name and a family name.</summary>
    public List<Column> AgentColumns { get; }

    /// <summary>The columns of -PreferenceColumn, in its order.</summary>
    public List<Column>? Chosen { get; }

    /// <summary>Whether -PreferenceColumn names its columns one by one, and so gives their order.</summary>
    public bool NamesEachColumn => Chosen is not null && Chosen.Count <= Options.PreferenceColumn.Count;

    /// <summary>The columns that may hold preferences.</summary>
    public List<Column> Others { get; }

    /// <summary>Whether the header says that the column holds no preferences.</summary>
    public bool IsExtra(Column column) => Chosen is null && column.Is(Unused) && !Houses.IsInTable(column.Header);

    public string AgentOf(Row row) => Layouts.AgentColumns.NameIn(row, AgentColumns);

    /// <summary>A house that is really called "None" is a house if the house table says so.</summary>
    public bool IsNoHouse(string cell) =>
        IsStatedNoAnswer(cell) || (CellText.IsNoAnswer(cell) && !Houses.IsInTable(cell));

    public bool IsNoNumber(string cell) => IsStatedNoAnswer(cell) || CellText.IsNoAnswer(cell);

    public IEnumerable<string> Answers(Column column) => Table.Answers(column).Where(cell => !IsStatedNoAnswer(cell));

    /// <summary>The share of a column's answers that pass a test; 0 if it has none.</summary>
    public double Share(Column column, Func<string, bool> test) =>
        Answers(column).Take(200).Select(cell => test(cell) ? 1.0 : 0.0).DefaultIfEmpty().Average();

    /// <summary>The house that a cell names, or <see cref="NameTable.Missing"/> once that is reported.</summary>
    public int House(string cell, Row row, Column column)
    {
        if (CellText.IsFailure(cell))
        {
            Table.Report(
                ErrorId.InvalidCell,
                row,
                column,
                $"{Wording.Quote(cell)} is what a program wrote when it lost the value. Put the house back."
            );
            return NameTable.Missing;
        }

        string name = CellText.UnguardHouse(cell);
        int house = Houses.Find(name);
        if (house == NameTable.Missing)
            Houses.ReportUnknown(name, Table.Errors, Table.Place(row, column));
        return house;
    }

    /// <summary>A row that is read twice is warned of once.</summary>
    public void Warn(WarningId id, string message)
    {
        if (_warned.Add(message))
            Context.Warn(id, $"{Table.Name}: {message}");
    }

    /// <summary>Whether the name labels a row of totals or capacities, which is then left out with a warning.</summary>
    public bool SkipsAsTotals(string name, Row row)
    {
        bool isLabel =
            Vocabulary.IsTotal(name)
            || (name.Length is 5 or 8 && name.ToUpperInvariant() is "CAPACITY" or "SEATS" or "COUNT");
        if (isLabel)
        {
            Warn(
                WarningId.RowsIgnored,
                $"row {row.Number}, {Wording.Quote(name)}, was taken for totals or capacities and left out. "
                    + "Capacities belong in a table for -HousePath."
            );
        }

        return isLabel;
    }

    public void ReportNoAgent(Row row) =>
        Table.Report(
            ErrorId.InvalidCell,
            row,
            AgentColumns[0],
            "the row has preferences but no agent. "
                + "Fill in the name, delete the row, or name another column with -AgentColumn."
        );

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

    private bool IsStatedNoAnswer(string cell) => _noAnswer.Count > 0 && _noAnswer.Contains(NameTable.Key(cell));
}
