using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Priorities;

/// <summary>A name, and where it stands.</summary>
internal readonly record struct NameCell(string Name, Row Row, Column Column);

/// <summary>One ranker's place for one person. A lower place is earlier.</summary>
/// <param name="Cell">The column that states it, in the row of <paramref name="Row"/>.</param>
internal readonly record struct PriorityCell(NameCell Ranker, NameCell Person, decimal Place, Row Row, Column Cell);

/// <summary>Takes a table of priorities apart just as its reading says, without looking any name up.</summary>
internal sealed class PriorityCells
{
    private readonly Table _table;
    private readonly Reading _reading;
    private readonly AnswerMarks _marks;
    private readonly NumberCells _numbers;
    private readonly ListCells _lists;
    private readonly HouseResolver _people;
    private readonly List<Column> _rankerColumns;
    private readonly List<Column> _personColumns;
    private readonly List<ColumnUse> _answers;
    private readonly Column? _numberColumn;
    private readonly bool _areScores;

    /// <summary>The people's names keep a cell such as "Li, Ana" in one piece.</summary>
    public PriorityCells(Table table, Reading reading, NameTable people, ImportContext context)
    {
        _table = table;
        _reading = reading;
        _people = new HouseResolver(people, "the round") { Source = table.Source };
        var source = new AnswerTable(table, reading, _people, context);
        List<ColumnUse> numbers = [.. reading.Of(ColumnRole.Rank), .. reading.Of(ColumnRole.Score)];
        _marks = source.Marks;
        _numbers = new NumberCells(source, numbers.Select(use => use.Column));
        _lists = new ListCells(reading.ListSeparator, [], _marks, _people);
        _rankerColumns = reading.Columns(ColumnRole.House);
        _personColumns = reading.Columns(ColumnRole.Agent);
        _numberColumn = numbers.Find(use => use.House is null)?.Column;
        _areScores = reading.IsScored;
        _answers = reading.Layout is TableLayout.Ranks or TableLayout.Scores
            ? numbers
            : [.. reading.Of(ColumnRole.Choice), .. reading.Of(ColumnRole.List)];
    }

    /// <summary>Whether the places are the table's own numbers, and not the order of its names.</summary>
    public bool HasNumbers => _reading.Uses.Any(use => use.Role is ColumnRole.Rank or ColumnRole.Score);

    /// <summary>Every place that the row gives. Bad numbers are reported to the table.</summary>
    public IEnumerable<PriorityCell> Of(Row row) =>
        _reading.Layout switch
        {
            TableLayout.Long => Tied(Ranker(row), Person(row), Place(row)),
            TableLayout.List => _lists
                .Parts(row[_answers[0].Column])
                .SelectMany((part, at) => Tied(Ranker(row), new NameCell(part, row, _answers[0].Column), at)),
            TableLayout.Choices => _answers.SelectMany(use => OfChoice(row, use)),
            _ => _answers.SelectMany(use => OfGrid(row, use)),
        };

    private NameCell Ranker(Row row) => new(row.Person(_rankerColumns), row, _rankerColumns[0]);

    private NameCell Person(Row row) => new(row.Person(_personColumns), row, _personColumns[0]);

    private NameCell Header(ColumnUse use) => new(use.House!, _table.HeaderRow, use.Column);

    private decimal? Place(Row row) => _numberColumn is null ? row.Number : Number(row, _numberColumn);

    private decimal? Number(Row row, Column column) =>
        _areScores ? -_numbers.Read(row, column) : _numbers.Read(row, column);

    private IEnumerable<PriorityCell> OfChoice(Row row, ColumnUse use)
    {
        var people = new NameCell(row[use.Column], row, use.Column);
        if (use.House is null)
        {
            return Tied(Ranker(row), people, use.Rank);
        }
        if (_numberColumn is not null && row[_numberColumn].Length == 0 && !_marks.IsNoHouse(people.Name))
        {
            _table.Report(
                ErrorId.InvalidCell,
                row,
                _numberColumn,
                "the row names someone but has no number. Fill it in."
            );
        }

        return Tied(Header(use), people, Place(row));
    }

    private IEnumerable<PriorityCell> OfGrid(Row row, ColumnUse use)
    {
        if (Number(row, use.Column) is not { } place)
        {
            return [];
        }

        return _rankerColumns.Count > 0
            ? [new PriorityCell(Ranker(row), Header(use), place, row, use.Column)]
            : [new PriorityCell(Header(use), Person(row), place, row, use.Column)];
    }

    /// <summary>Several people in one cell share its place.</summary>
    private IEnumerable<PriorityCell> Tied(NameCell ranker, NameCell people, decimal? place)
    {
        if (place is null || _marks.IsNoHouse(people.Name))
        {
            yield break;
        }

        foreach (string name in _people.IsInTable(people.Name) ? [people.Name] : _lists.Houses(people.Name))
        {
            yield return new PriorityCell(
                ranker,
                people with
                {
                    Name = name,
                },
                _reading.IsUnordered ? 1 : place.Value,
                people.Row,
                _numberColumn ?? people.Column
            );
        }
    }
}
