using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>
/// A layout with a row an agent. It deals with second submissions, rows of totals and houses named twice.
/// </summary>
internal abstract class WideLayout(PreferenceTable source, TableLayout kind, IReadOnlyList<Column> columns)
    : Layout(source, kind, columns)
{
    private readonly Dictionary<int, decimal> _numberOfHouse = [];
    private readonly List<string> _repeaters = [];
    private readonly Column? _responseType = source.Table.Columns.FirstOrDefault(column =>
        column.Words is ["status"] or ["response", "type"]
    );
    private bool _hasRepeat;

    public sealed override int Read(InstanceBuilder builder)
    {
        Begin();
        Dictionary<string, int>? lastRowOf = Source.Options.OnDuplicate == DuplicatePolicy.Last ? LastRows() : null;
        var rowOfAgent = new List<int>();
        int count = 0;
        foreach (Row row in Table.Rows())
        {
            count++;
            string name = Source.AgentOf(row);
            if (
                SkipsAsPreview(row)
                || !IsAboutAgent(name, row)
                || (lastRowOf is not null && lastRowOf[NameTable.Key(name)] != row.Number)
            )
            {
                continue;
            }

            int agent = builder.Agents.Add(name);
            if (agent == rowOfAgent.Count)
            {
                rowOfAgent.Add(row.Number);
                ReadAgent(builder, agent, row);
            }
            else if (Source.Options.OnDuplicate == DuplicatePolicy.Error)
            {
                Table.Report(
                    ErrorId.DuplicateAgent,
                    row,
                    Source.AgentColumns[0],
                    $"{Wording.Quote(name)} already answered in row {rowOfAgent[agent]}. "
                        + "Add -OnDuplicate First or -OnDuplicate Last; "
                        + "if these are two people, name a column that tells them apart with -AgentColumn."
                );
            }
        }

        if (_repeaters.Count > 0)
        {
            Source.Warn(
                WarningId.AnswerRepeated,
                $"{Wording.Count(_repeaters.Count, "agent")} named a house more than once, "
                    + $"and only its best place counts: {Wording.List(_repeaters)}."
            );
        }

        return count;
    }

    /// <summary>Runs once the layout is settled, before any row.</summary>
    protected virtual void Begin() { }

    /// <summary>Calls <see cref="Add"/> for each preference in the row, best first if a house can recur.</summary>
    protected abstract void ReadRow(Row row);

    /// <summary>Returns the number that the house already has in this row, if any.</summary>
    protected decimal? Add(int house, decimal number)
    {
        if (house == NameTable.Missing || _numberOfHouse.TryAdd(house, number))
            return null;

        _hasRepeat = true;
        return _numberOfHouse[house];
    }

    private void ReadAgent(InstanceBuilder builder, int agent, Row row)
    {
        _numberOfHouse.Clear();
        _hasRepeat = false;
        ReadRow(row);
        foreach ((int house, decimal number) in _numberOfHouse)
            builder.AddPreference(agent, house, number);
        if (_hasRepeat)
            _repeaters.Add(builder.Agents[agent]);
    }

    /// <summary>Qualtrics exports the author's own trials among the answers.</summary>
    private bool SkipsAsPreview(Row row)
    {
        bool isPreview = _responseType is not null && row[_responseType] is "Survey Preview" or "Survey Test";
        if (isPreview)
        {
            Source.Warn(
                WarningId.RowsIgnored,
                $"rows marked {Wording.Quote(row[_responseType!])} were left out. To count one, clear that cell."
            );
        }

        return isPreview;
    }

    private bool IsAboutAgent(string name, Row row)
    {
        if (name.Length == 0 && Columns.Any(column => !Source.IsNoNumber(row[column])))
            Source.ReportNoAgent(row);
        return name.Length > 0
            && !(
                Columns.All(column => row[column].Length == 0 || NumberStyle.IsNumber(row[column]))
                && Source.SkipsAsTotals(name, row)
            );
    }

    private Dictionary<string, int> LastRows()
    {
        var lastRowOf = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (Row row in Table.Rows(reportsErrors: false).Where(row => !SkipsAsPreview(row)))
        {
            lastRowOf[NameTable.Key(Source.AgentOf(row))] = row.Number;
            Limits.Require(lastRowOf.Count - 1, Limits.Names, "agents");
        }

        return lastRowOf;
    }
}
