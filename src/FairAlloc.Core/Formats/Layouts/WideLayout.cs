using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>A layout with a row an agent. It deals with second submissions, and with houses named twice.</summary>
internal abstract class WideLayout(AnswerTable source) : Layout(source)
{
    private readonly Dictionary<int, decimal> _numberOfHouse = [];
    private readonly List<string> _repeaters = [];
    private readonly List<Column> _read = source.Reading.Read;
    private bool _hasRepeat;

    public sealed override int Read(InstanceBuilder builder)
    {
        Begin();
        Dictionary<string, int>? lastRowOf = Source.OnDuplicate == DuplicatePolicy.Last ? LastRows() : null;
        var identities = new IdentityCheck(Source);
        DetailCells details = DetailsFor(builder);
        var rowOfAgent = new List<int>();
        var secondAnswers = new List<(int Agent, int Row)>();
        int count = 0;
        foreach (Row row in Table.Rows().Where(row => !row.OnlyContinues(_read)))
        {
            count++;
            string name = Source.AgentOf(row);
            if (name.Length == 0)
            {
                ReportIfAnswered(row);
                continue;
            }

            identities.See(name, row);
            if (lastRowOf is not null && lastRowOf[NameTable.Key(name)] != row.Number)
            {
                continue;
            }

            int agent = builder.Agents.Add(name);
            if (agent == rowOfAgent.Count)
            {
                rowOfAgent.Add(row.Number);
                ReadAgent(builder, agent, row);
                details.Read(row, agent);
            }
            else if (Source.OnDuplicate == DuplicatePolicy.Error)
            {
                secondAnswers.Add((agent, row.Number));
            }
        }

        // Namesakes are refused first and alone, since -OnDuplicate would drop one of them.
        if (secondAnswers.Exists(answer => identities.IsShared(builder.Agents[answer.Agent])))
        {
            identities.RefuseNamesakes();
        }

        (string advice, Argument[] remedy) = NewestAnswers.Advise(
            Table,
            secondAnswers.Select(answer => (rowOfAgent[answer.Agent], answer.Row))
        );
        foreach ((int agent, int row) in secondAnswers)
        {
            ReportSecondAnswer(builder.Agents[agent], rowOfAgent[agent], row, advice, remedy);
        }

        identities.Warn();
        WarnOfRepeatedHouses();
        return count;
    }

    /// <summary>Runs before any row.</summary>
    protected virtual void Begin() { }

    /// <summary>Calls <see cref="Add"/> for each preference in the row, best first if a house can recur.</summary>
    protected abstract void ReadRow(Row row);

    /// <summary>Returns the number that the house already has in this row, if any.</summary>
    protected decimal? Add(int house, decimal number)
    {
        if (house == NameTable.Missing || _numberOfHouse.TryAdd(house, Source.Reading.IsUnordered ? 1 : number))
        {
            return null;
        }

        _hasRepeat = true;
        return _numberOfHouse[house];
    }

    private void ReadAgent(InstanceBuilder builder, int agent, Row row)
    {
        _numberOfHouse.Clear();
        _hasRepeat = false;
        ReadRow(row);
        foreach ((int house, decimal number) in _numberOfHouse)
        {
            builder.AddPreference(agent, house, number);
        }

        if (_hasRepeat)
        {
            _repeaters.Add(builder.Agents[agent]);
        }
    }

    private void ReportIfAnswered(Row row)
    {
        if (Columns.Exists(column => !Source.Marks.IsNoNumber(row[column])))
        {
            Source.ReportNoAgent(row);
        }
    }

    private void ReportSecondAnswer(string name, int firstRow, int row, string advice, Argument[] remedy) =>
        Table.Errors.Add(
            ErrorId.DuplicateAgent,
            $"row {row}, column {Wording.Quote(Source.AgentColumns[0].Name)}",
            $"{Wording.Quote(name)} already answered in row {firstRow}. "
                + $"{advice}; "
                + "if these are two people, name a column that tells them apart with -AgentColumn.",
            remedy
        );

    private void WarnOfRepeatedHouses()
    {
        if (_repeaters.Count > 0)
        {
            Source.Warn(
                WarningId.AnswerRepeated,
                $"{Wording.People(_repeaters.Count)} named a house more than once, "
                    + $"and only its best place counts: {Wording.List(_repeaters)}."
            );
        }
    }

    private Dictionary<string, int> LastRows()
    {
        var lastRowOf = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (Row row in Table.Rows(reportsErrors: false).Where(row => !row.OnlyContinues(_read)))
        {
            lastRowOf[NameTable.Key(Source.AgentOf(row))] = row.Number;
            Limits.Require(lastRowOf.Count - 1, Limits.Names, "people");
        }

        return lastRowOf;
    }
}
