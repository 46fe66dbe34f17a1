using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Priorities;

/// <summary>Looks up the names of a table of priorities, and gathers each ranker's places.</summary>
internal sealed class PriorityLog(
    Table table,
    Reading reading,
    Rankers rankers,
    NameTable people,
    ImportContext context
)
{
    private readonly Dictionary<int, Dictionary<int, decimal>> _placesOfRanker = [];
    private readonly Dictionary<int, int> _firstRowOfRanker = [];
    private readonly HashSet<(NameTable Names, string Name)> _reported = [];
    private readonly HashSet<string> _repeated = [];
    private readonly bool _hasRowPerRanker =
        reading.Layout is TableLayout.Choices or TableLayout.List && reading.One(ColumnRole.House) is not null;

    /// <summary>Each house's place for each person whom it ranks. Throws with all the bad cells at once.</summary>
    public List<(int House, int Agent, decimal Place)> Read()
    {
        var cells = new PriorityCells(table, reading, people, context);
        bool hasNumbers = cells.HasNumbers && reading.Layout != TableLayout.Choices;
        List<Column> read = reading.Read;
        foreach (PriorityCell cell in table.Rows().Where(row => !row.OnlyContinues(read)).SelectMany(cells.Of))
        {
            int ranker = Find(rankers.Names, cell.Ranker, ErrorId.UnknownHouse, "house or group");
            int person = Find(people, cell.Person, ErrorId.UnknownAgent, "person");
            if (ranker != NameTable.Missing && person != NameTable.Missing)
            {
                RefuseSecondList(ranker, cell);
                Add(ranker, person, cell, hasNumbers);
            }
        }

        table.Errors.ThrowIfAny();
        context.Unknown.Report(context);
        if (_repeated.Count > 0)
        {
            Warn(
                WarningId.AnswerRepeated,
                $"a ranking names {Wording.List(_repeated)} twice. The earlier place counts."
            );
        }
        if (hasNumbers && !reading.IsScored && AreOwnRanks())
        {
            Warn(
                WarningId.RankingGuessed,
                "the ranks count 1, 2, 3 for each person, and not for each house. "
                    + "Check that they are the houses' ranks of people, and not people's own choices."
            );
        }
        return ByHouse();
    }

    /// <summary>The answers have the same names as the priorities, and are easily given in their place.</summary>
    private bool AreOwnRanks()
    {
        static bool CountOut(IEnumerable<decimal> places) =>
            places.Order().Select((place, at) => place == at + 1).All(isInPlace => isInPlace);
        if (_placesOfRanker.Values.All(places => CountOut(places.Values)))
        {
            return false;
        }

        ILookup<int, decimal> ofPerson = _placesOfRanker
            .Values.SelectMany(places => places)
            .ToLookup(place => place.Key, place => place.Value);
        return ofPerson.All(CountOut) && ofPerson.Count(places => places.Count() > 1) * 2 > ofPerson.Count;
    }

    private void Add(int ranker, int person, PriorityCell cell, bool hasNumbers)
    {
        if (!_placesOfRanker.TryGetValue(ranker, out Dictionary<int, decimal>? places))
        {
            places = [];
            _placesOfRanker.Add(ranker, places);
        }
        if (places.TryAdd(person, cell.Place) || places[person] == cell.Place)
        {
            return;
        }

        if (hasNumbers)
        {
            table.Report(
                ErrorId.InvalidCell,
                cell.Row,
                cell.Cell,
                $"{Wording.Quote(rankers.Names[ranker])} has already given {Wording.Quote(people[person])} another "
                    + $"number. Keep one of them, as with {Skipping(cell.Row.Number)}."
            );
        }
        else
        {
            places[person] = Math.Min(places[person], cell.Place);
            _repeated.Add(people[person]);
        }
    }

    /// <summary>Two lists of one ranker would be shuffled into one.</summary>
    private void RefuseSecondList(int ranker, PriorityCell cell)
    {
        if (!_hasRowPerRanker || reading.IsUnordered || _firstRowOfRanker.TryAdd(ranker, cell.Row.Number))
        {
            return;
        }

        int first = _firstRowOfRanker[ranker];
        if (first != cell.Row.Number)
        {
            _firstRowOfRanker[ranker] = cell.Row.Number;
            table.Report(
                ErrorId.InvalidCell,
                cell.Row,
                cell.Ranker.Column,
                $"{Wording.Quote(cell.Ranker.Name)} already has a ranking in row {first}. "
                    + $"To keep the later one, add {Skipping(first)}.",
                Skipping(first)
            );
        }
    }

    /// <summary>An unknown name is reported once, where it first stands.</summary>
    private int Find(NameTable names, NameCell cell, ErrorId unknown, string thing)
    {
        int index = names.FindLoosely(cell.Name, table.Source);
        if (index != NameTable.Missing || !_reported.Add((names, cell.Name)))
        {
            return index;
        }

        if (cell.Name.Length == 0)
        {
            ReportNoName(cell, thing);
        }
        else if (!table.ReportFailure(cell.Name, cell.Row, cell.Column))
        {
            string Describe() =>
                $"{Wording.Quote(cell.Name)} is no {thing} of this round."
                + (table.Errors.HasRoom ? NearestName.Hint(cell.Name, names.Names) : "")
                + " Correct the name, or drop unknown names with -SkipUnknown.";
            context.Unknown.Add(
                cell.Name,
                table.Name,
                table.Errors,
                Table.Place(cell.Row, cell.Column),
                Describe,
                unknown
            );
        }

        return NameTable.Missing;
    }

    private void ReportNoName(NameCell cell, string thing)
    {
        bool isHeader = ReferenceEquals(cell.Row, table.HeaderRow);
        TableKey key = isHeader ? TableKey.IgnoreColumn : TableKey.FillDown;
        var remedy = new Argument(Statement.Parameter(reading.Part, key), new ColumnNames(table).Of(cell.Column));
        bool isAdvised = isHeader || reading.Layout == TableLayout.Long;
        string advice = $", or add {remedy} {(isHeader ? "to leave the column out" : "if it is the one above")}";
        table.Report(
            ErrorId.InvalidCell,
            cell.Row,
            cell.Column,
            $"it names no {thing}. Fill in the name{(isAdvised ? advice : "")}.",
            isAdvised ? [remedy] : []
        );
    }

    private Argument Skipping(int row) =>
        new(
            Statement.Parameter(reading.Part, TableKey.IgnoreRow),
            (object[])[.. reading.Shape.SkippedLabels, .. reading.Shape.SkippedRows, row]
        );

    /// <summary>A house's own ranking takes the place of its group's.</summary>
    private List<(int House, int Agent, decimal Place)> ByHouse()
    {
        var rankerOfHouse = new Dictionary<int, int>();
        foreach (int ranker in _placesOfRanker.Keys.OrderBy(ranker => rankers.Houses(ranker).Count))
        {
            foreach (int house in rankers.Houses(ranker).Where(house => !rankerOfHouse.TryAdd(house, ranker)))
            {
                Warn(
                    WarningId.AnswerRepeated,
                    $"{Wording.Quote(rankers.Names[rankerOfHouse[house]])} has its own ranking, "
                        + $"so that of {Wording.Quote(rankers.Names[ranker])} does not apply there."
                );
            }
        }

        return
        [
            .. rankerOfHouse
                .OrderBy(entry => entry.Key)
                .SelectMany(entry => _placesOfRanker[entry.Value].Select(place => (entry.Key, place.Key, place.Value))),
        ];
    }

    private void Warn(WarningId id, string message) => context.Warn(id, $"{table.Name}: {message}");
}
