using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>
/// One shape of table. A new shape derives from this or from <see cref="WideLayout"/>, and gets a line in
/// <see cref="LayoutDetector"/>.
/// </summary>
internal abstract class Layout(PreferenceTable source, TableLayout kind, IReadOnlyList<Column> columns)
{
    public TableLayout Kind => kind;

    /// <summary>The columns that hold the preferences.</summary>
    public IReadOnlyList<Column> Columns => columns;

    public virtual bool IsScored => false;

    protected PreferenceTable Source => source;

    protected Table Table => source.Table;

    /// <summary>
    /// Adds the agents and preferences, reports bad cells to the table, and returns the number of rows.
    /// </summary>
    public abstract int Read(InstanceBuilder builder);

    /// <summary>Counts without storing, so that a table past the limit is refused before it fills the memory.</summary>
    public void RequireWithinLimit()
    {
        if (
            Table.Source.MostCells <= Limits.Preferences
            || (kind == TableLayout.Long && Table.Source.MostCells <= 3L * Limits.Preferences)
        )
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

    protected virtual int CountIn(Row row) => columns.Count(column => row[column].Length > 0);
}
