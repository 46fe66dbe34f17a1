using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>One cell holds an agent's houses in order, as "Attic; Loft = Study; Garden".</summary>
internal sealed class ListLayout : WideLayout
{
    /// <summary>The marks that are least likely to be part of a name come first.</summary>
    private const string Separators = ";>\n|,";
    private const Role AsksForOrder = Role.Rank | Role.Choice | Role.Ordering;

    private readonly Column _column;
    private readonly HouseCells _cells;
    private readonly char _separator;

    private ListLayout(PreferenceTable source, Column column)
        : base(source, TableLayout.List, [column])
    {
        List<string> answers = [.. source.Answers(column)];
        _column = column;
        _separator = Separators.FirstOrDefault(
            mark => answers.Exists(cell => cell.Contains(mark)),
            ArePartedBySpaces(source, answers) ? ' ' : ';'
        );
        _cells = new HouseCells(source, answers.SelectMany(cell => cell.Split([_separator, '='])));
    }

    /// <summary>
    /// The column of lists, or null. Unless the user asked for this layout, the table must show that the lists are in
    /// order.
    /// </summary>
    public static ListLayout? Find(PreferenceTable source, bool isRequested)
    {
        List<ListLayout> lists =
        [
            .. source
                .Others.Where(column =>
                    !source.IsExtra(column)
                    && (source.Chosen is not null || !AgentColumns.MentionsSomeoneElse(column))
                    && source.Answers(column).Any(cell => isRequested || MayBeList(cell, column))
                )
                .Take(200)
                .Select(column => new ListLayout(source, column)),
        ];
        if (!isRequested)
        {
            lists.RemoveAll(list =>
                !list.HoldsLists()
                || Ordinals.Only(list._column.Header) is not null
                || !(list._column.Mentions(AsksForOrder) || list.OrdersDiffer())
            );
        }

        Predicate<ListLayout>[] signs =
        [
            list => list.NamesKnownHouses(),
            list => !Direction.StartsWithWorst(list._column.Header),
            list => list.HoldsLists(),
            list => !list._column.Mentions(Role.Remark),
            list => list._column.Mentions(AsksForOrder),
        ];
        foreach (Predicate<ListLayout> sign in signs)
            lists = lists.Count > 1 && lists.Exists(sign) ? lists.FindAll(sign) : lists;
        return lists.Count <= 1
            ? lists.FirstOrDefault()
            : throw source.Table.Error(
                ErrorId.AmbiguousLayout,
                $"more than one column may hold the lists: {Table.Names(lists.Select(list => list._column))}. "
                    + "Name the right one with -PreferenceColumn."
            );
    }

    public bool NamesKnownHouses() => Lists().SelectMany(houses => houses).Any(Source.Houses.IsInTable);

    protected override void Begin()
    {
        if (
            Source.Options.Layout == TableLayout.List
            && !Source.Houses.HasTable
            && !Lists().Any(list => list.Count > 1)
        )
        {
            Source.Warn(
                WarningId.HouseNameDoubtful,
                $"every cell of {Wording.Quote(_column.Name)} was read as one house. "
                    + "Part the houses of a list with a semicolon or a comma."
            );
        }

        if (Source.Options.Layout == TableLayout.List && MayBeTicks())
        {
            Source.Warn(
                WarningId.RankingGuessed,
                $"{Wording.Quote(_column.Name)} seems to hold ticked boxes, whose order is the form's own, "
                    + "but was read as a ranking. "
                    + "To make the houses of a cell equal, put = between them."
            );
        }

        if (!Source.Houses.HasTable)
            WarnOfInventedHouses();
    }

    protected override int CountIn(Row row) => row[_column].AsSpan().TrimEnd(_separator).Count(_separator) + 1;

    protected override void ReadRow(Row row)
    {
        int rank = 0;
        foreach (string part in Parts(row[_column]))
        {
            rank++;
            foreach (string house in Tied(part).Where(house => !Source.IsNoHouse(house)))
                Add(Source.House(house, row, _column), rank);
        }
    }

    private static bool MayBeList(string cell, Column column) =>
        !NumberStyle.IsNumber(cell) || (cell.Contains(',') && column.Is(Role.Rank | Role.Choice));

    private static bool ArePartedBySpaces(PreferenceTable source, List<string> answers) =>
        answers.Exists(cell => cell.Contains(' '))
        && answers.TrueForAll(cell =>
            cell.Split([' ', '='], StringSplitOptions.RemoveEmptyEntries)
                .All(part =>
                    source.Houses.HasTable
                        ? source.Houses.IsInTable(part)
                        : part.Length == 1 || char.IsAsciiDigit(part[^1])
                )
        );

    /// <summary>"1. Attic" as the first part, "2) Loft" as the second.</summary>
    private static string? WithoutNumber(string part, int number) =>
        part.StartsWith($"{number}", StringComparison.Ordinal)
        && part[$"{number}".Length..] is ['.' or ')' or ':', ' ', .. var name]
            ? name.Trim()
            : null;

    private List<string> Parts(string cell)
    {
        if (Source.IsNoHouse(cell))
            return [];

        // Programs write a list as ["A", "B"].
        if (cell is ['[', .. var inner, ']'] && !inner.AsSpan().ContainsAny('[', ']') && !Source.Houses.IsInTable(cell))
        {
            return
            [
                .. _cells
                    .Split(inner, _separator)
                    .Select(part => part is ['"', .., '"'] or ['\'', .., '\''] ? part[1..^1] : part),
            ];
        }

        if (
            TypedLists.SplitAtNumbers(cell) is { } numbered
            && !_cells.Split(cell, _separator).Exists(Source.Houses.IsInTable)
        )
        {
            return numbered;
        }

        // In a sheet typed by hand, one row may use commas where the others use semicolons.
        List<string> parts = (cell.Contains(_separator) ? null : _cells.SplitIntoKnown(cell, Separators))
            ?? _cells.Split(cell, _separator);
        bool isNumbered = !parts
            .Where((part, index) => WithoutNumber(part, index + 1) is null || Source.Houses.IsInTable(part))
            .Any();
        return isNumbered ? [.. parts.Select((part, index) => WithoutNumber(part, index + 1)!)] : parts;
    }

    private void WarnOfInventedHouses()
    {
        // A form ends each list with its separator, and its houses are as it offered them.
        List<List<string>> lists =
        [
            .. Source
                .Answers(_column)
                .Where(cell => !cell.EndsWith(_separator))
                .Select(cell => Parts(cell).SelectMany(Tied).ToList()),
        ];
        if (Source.Answers(_column).Count() > lists.Count * 2)
            return;
        if (TypedLists.Unsplit(lists) is { } several)
        {
            Source.Warn(
                WarningId.HouseNameDoubtful,
                $"{Wording.Quote(several)} was read as one house. "
                    + "If it is several, part the houses of every list with the same mark, "
                    + "or list them in a table for -HousePath."
            );
        }

        if (TypedLists.WithRank(lists) is { } ranked)
        {
            Source.Warn(
                WarningId.HouseNameDoubtful,
                $"{Wording.Quote(ranked)} was read as the name of a house. "
                    + "If its number is a rank, write each list best first, without numbers."
            );
        }
    }

    private bool MayBeTicks() =>
        !_column.Mentions(Role.Rank)
        && !OrdersDiffer()
        && Source.Answers(_column).Any(cell => Parts(cell).Count > 1)
        && (
            _column.Words.Any(word => word is "apply" or "tick")
            || (!_column.Mentions(AsksForOrder) && Lists().Count(list => list.Count > 1) >= 10)
        );

    private List<string> Tied(string part) =>
        part.IndexOf('=', StringComparison.Ordinal) > 0 && !part.StartsWith('\'') ? _cells.Split(part, '=') : [part];

    private IEnumerable<List<string>> Lists() =>
        Source.Answers(_column).Take(200).Select(cell => Parts(cell).SelectMany(Tied).Select(NameTable.Key).ToList());

    /// <summary>The parts of lists recur from row to row, and those of comments do not.</summary>
    private bool HoldsLists()
    {
        List<List<string>> lists = [.. Lists()];
        List<string> parts = [.. lists.SelectMany(list => list)];
        return lists.Exists(list => list.Count > 1)
            && (
                parts.Distinct().Count() * 4 <= parts.Count * 3
                || (_column.Mentions(AsksForOrder) && !_column.Mentions(Role.Remark))
            );
    }

    /// <summary>The ticked boxes of a form always come in the form's own order.</summary>
    private bool OrdersDiffer()
    {
        HashSet<(string, string)> pairs =
        [
            .. Lists()
                .SelectMany(list =>
                    list.Take(20).SelectMany((house, at) => list.Take(at).Select(better => (better, house)))
                ),
        ];
        return pairs.Any(pair => pair.Item1 != pair.Item2 && pairs.Contains((pair.Item2, pair.Item1)));
    }
}
