using FairAlloc.Formats.Guessing;
using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Priorities;

/// <summary>
/// A table of priorities while its reading is worked out. The round knows every name that it may hold, so its cells
/// show more than its headers.
/// </summary>
internal sealed class PrioritySheet
{
    /// <summary>A column or a header names people, or rankers, if this share of it does.</summary>
    public const double LeastShareKnown = 0.5;

    private readonly NameTable _people;
    private readonly HouseResolver _resolver;
    private readonly AnswerMarks _marks;

    /// <summary>Keeps only the kind of ranker that the user has stated, if she has.</summary>
    public PrioritySheet(TableGuess guess, NameTable people, List<Rankers> kinds)
    {
        Guess = guess;
        _people = people;
        _resolver = new HouseResolver(people, "the round") { Source = Table.Source };
        _marks = new AnswerMarks(Options.NoAnswer, _resolver);
        Kinds = guess.Stated[TableKey.Ranker] is { } stated ? [StatedKind(kinds, string.Concat(stated))] : kinds;
    }

    /// <summary>The shape so far, and the wording of advice.</summary>
    public TableGuess Guess { get; }

    /// <summary>The rows under that shape.</summary>
    public Table Table => Guess.Table;

    /// <summary>What the user asked for.</summary>
    public ImportOptions Options => Guess.Context.Options;

    /// <summary>The ways in which the table may name who ranks.</summary>
    public List<Rankers> Kinds { get; }

    /// <summary>The share of the texts that pass a test; 0 if there are none.</summary>
    public static double Share(IEnumerable<string> texts, Func<string, bool> test) =>
        texts.Select(text => test(text) ? 1.0 : 0.0).DefaultIfEmpty().Average();

    /// <summary>The index of the person, or <see cref="NameTable.Missing"/>.</summary>
    public int Person(string name) => _people.FindLoosely(name, Table.Source);

    /// <summary>Whether the text names someone in the round.</summary>
    public bool IsPerson(string name) => Person(name) != NameTable.Missing;

    /// <summary>Whether the text names a ranker of any kind.</summary>
    public bool IsRanker(string name) => Kinds.Exists(kind => Houses(kind, name).Count > 0);

    /// <summary>The houses that a name stands for.</summary>
    public List<int> Houses(Rankers kind, string name) => kind.Houses(kind.Names.FindLoosely(name, Table.Source));

    /// <summary>The kind that knows the most of these names, and the earliest of equals.</summary>
    public Rankers KindOf(List<string> names) =>
        Kinds.MaxBy(kind => Share(names, name => Houses(kind, name).Count > 0))!;

    /// <summary>The different answers of the sample in these columns, joined.</summary>
    public List<string> Cells(params Column[] columns) =>
        [.. Table.Sample.Select(row => row.Join(columns)).Where(cell => !_marks.IsNoHouse(cell)).Distinct()];

    /// <summary>Whether a column holds ranks or scores, even if some of its cells are bad.</summary>
    public bool HoldsNumbers(Column column) =>
        Share(Cells(column), cell =>
            NumberCells.IsNumberOrOrdinal(cell) || Options.Scale.Contains(cell, StringComparer.OrdinalIgnoreCase)
        ) >= GridColumns.LeastShareOfAnswers;

    /// <summary>The mark that parts the names of a column's cells, if they are lists.</summary>
    public char Separator(Column column)
    {
        List<string> cells = Cells(column).FindAll(cell => !IsPerson(cell));
        return ListCells.Separators.FirstOrDefault(mark => cells.Exists(cell => cell.Contains(mark)), ';');
    }

    /// <summary>The names in each of a column's cells.</summary>
    public List<List<string>> Lists(Column column)
    {
        var lists = new ListCells(Separator(column), [], _marks, _resolver);
        return Cells(column).ConvertAll(cell => IsPerson(cell) ? [cell] : lists.Houses(cell));
    }

    /// <summary>Whether a column's cells name people, one or several each.</summary>
    public bool HoldsPeople(Column column) =>
        Share(Lists(column).SelectMany(list => list), IsPerson) >= LeastShareKnown;

    private Rankers StatedKind(List<Rankers> kinds, string name) =>
        kinds.Find(kind => NameTable.Key(kind.Kind) == NameTable.Key(name))
        ?? throw new FairAllocException(
            ErrorId.InvalidArgument,
            $"-{Guess.Parameter(TableKey.Ranker)} takes one of {Wording.List(kinds.Select(kind => kind.Kind))}."
        );
}
