using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>Reads one shape of table. A new shape derives from this or from <see cref="WideLayout"/>.</summary>
internal abstract class Layout(AnswerTable source)
{
    protected AnswerTable Source => source;
    protected Table Table => source.Table;

    /// <summary>The columns that hold the preferences.</summary>
    protected List<Column> Columns { get; } = source.Reading.Answers;

    /// <summary>The fewest filled cells that a preference takes.</summary>
    protected virtual int CellsPerPreference => 1;

    /// <summary>
    /// Adds the agents and preferences, reports bad cells to the table, and returns the number of rows.
    /// </summary>
    public abstract int Read(InstanceBuilder builder);

    /// <summary>Counts without storing, so that a table past the limit is refused before it fills the memory.</summary>
    public void RequireWithinLimit()
    {
        if (Table.Source.MostCells <= (long)CellsPerPreference * Limits.Preferences)
        {
            return;
        }

        long count = 0;
        foreach (Row row in Table.Rows(reportsErrors: false))
        {
            count += CountIn(row);
            Limits.Require(count, Limits.Preferences, "preferences");
        }
    }

    /// <summary>What copies the agents' details to the builder.</summary>
    protected DetailCells DetailsFor(InstanceBuilder builder) =>
        new(Table, source.Reading, ColumnRole.Agent, builder.Details.Agents);

    protected virtual int CountIn(Row row) => Columns.Count(column => row[column].Length > 0);
}
