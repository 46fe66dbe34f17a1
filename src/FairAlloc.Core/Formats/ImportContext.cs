using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats;

/// <summary>A table, and its reading once the guesser has settled on one.</summary>
internal sealed record OpenedTable(TablePart Part, Table Table, Reading? Reading = null);

/// <summary>One import: its options, how far it has understood its tables, its warnings, and its stop signal.</summary>
internal sealed class ImportContext(ImportOptions options, CancellationToken cancellation = default)
{
    private readonly HashSet<string> _said = [];

    /// <summary>What the user asked for.</summary>
    public ImportOptions Options => options;

    /// <summary>Set by Ctrl+C.</summary>
    public CancellationToken Cancellation => cancellation;

    /// <summary>In the order in which they arose.</summary>
    public List<Warning> Warnings { get; } = [];

    /// <summary>One entry for each part. They outlast an error, so that a refused file can still be shown.</summary>
    public List<OpenedTable> Tables { get; } = [];

    /// <summary>The columns of the roster, which -IgnoreColumn may name as well as those of the answers.</summary>
    public ColumnNames? RosterColumns { get; set; }

    /// <summary>The names whose rows -SkipUnknown has dropped.</summary>
    public UnknownNames Unknown { get; } = new(options.SkipUnknown);

    /// <summary>A row that is read twice is warned of once.</summary>
    public void Warn(WarningId id, string message)
    {
        if (_said.Add(message))
        {
            Warnings.Add(new Warning(id, message));
        }
    }

    /// <summary>Notes the latest that is known of a table.</summary>
    public void Record(OpenedTable table)
    {
        Tables.RemoveAll(other => other.Part == table.Part);
        Tables.Add(table);
    }

    /// <summary>A context for trying a reading out, whose warnings nobody sees.</summary>
    public ImportContext Trial() => new(options, cancellation) { RosterColumns = RosterColumns };
}
