using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>A column that may hold lists of houses.</summary>
internal sealed class ListColumn
{
    private const Role AsksForOrder = Role.Rank | Role.Choice | Role.Ordering;

    // Enough lists, places of a list and columns to judge by, however large the table.
    private const int MostJudged = 200;
    private const int PlacesJudged = 20;

    // So many lists that never disagree are no chance. A header that asks for choices takes more to be doubted.
    private const int LeastListsInOneOrder = 3;
    private const int LeastListsAgainstHeader = 10;

    private readonly PreferenceTable _source;
    private readonly ListCells _cells;
    private readonly char _separator;

    private ListColumn(PreferenceTable source, Column column)
    {
        List<string> answers = [.. source.Answers(column)];
        _source = source;
        Column = column;
        _separator = ListCells.Separators.FirstOrDefault(
            mark => answers.Exists(cell => cell.Contains(mark)),
            ArePartedBySpaces(source, answers) ? ' ' : ';'
        );
        _cells = new ListCells(_separator, answers, source.Marks, source.Houses);
    }

    /// <summary>Where the lists stand.</summary>
    public Column Column { get; }

    /// <summary>
    /// The column of lists, or null. Unless the user asked for this layout, the table must show that the lists are in
    /// order.
    /// </summary>
    public static ListColumn? Find(PreferenceTable source, bool isRequested)
    {
        List<ListColumn> lists = Candidates(source, isRequested);
        if (!isRequested)
        {
            lists.RemoveAll(list =>
                !list.HoldsLists()
                || Ordinals.Only(list.Column.Header) is not null
                || !(
                    list.Column.Mentions(AsksForOrder)
                    || list.OrdersDiffer()
                    || list.OrdersAll()
                    || source.Options.Unordered is not null
                )
            );
        }

        Predicate<ListColumn>[] signs =
        [
            list => list.NamesKnownHouses(),
            list => !Direction.StartsWithWorst(list.Column.Header),
            list => list.HoldsLists(),
            list => !list.Column.Mentions(Role.Remark),
            list => list.Column.Mentions(AsksForOrder),
        ];
        foreach (Predicate<ListColumn> sign in signs)
        {
            lists = lists.Count > 1 && lists.Exists(sign) ? lists.FindAll(sign) : lists;
        }

        if (lists.Count > 1)
        {
            ListColumn likeliest = lists.Find(list => list.OrdersDiffer()) ?? lists[0];
            throw source.Guess.Refuse(
                $"more than one column may hold the lists: {Table.Names(lists.Select(list => list.Column))}. "
                    + "Name the right one with -PreferenceColumn.",
                source.AdviseReading([likeliest.Column])
            );
        }

        return lists.FirstOrDefault();
    }

    /// <summary>A column of lists that all keep one order, as ticked boxes do, or null.</summary>
    public static ListColumn? OfTicks(PreferenceTable source) =>
        Candidates(source, isRequested: false).Find(list => list.HoldsLists() && !list.OrdersDiffer());

    /// <summary>Whether any of its houses is in the house table.</summary>
    public bool NamesKnownHouses() => Lists().SelectMany(houses => houses).Any(_source.Houses.IsInTable);

    /// <summary>The reading of this column as the lists, with a warning for each doubt.</summary>
    public Reading Propose()
    {
        string name = Wording.Quote(Column.Name);
        if (
            _source.Options.Layout == TableLayout.List
            && !_source.Houses.HasTable
            && !Lists().Any(list => list.Count > 1)
        )
        {
            _source.Warn(
                WarningId.HouseNameDoubtful,
                $"every cell of {name} was read as one house. Part the houses of a list with a semicolon or a comma."
            );
        }

        if (_source.Options.Unordered is null && MayBeTicks())
        {
            _source.Warn(
                WarningId.RankingGuessed,
                $"{name} seems to hold ticked boxes, whose order is the form's own, "
                    + "but was read as a ranking. Add -Unordered to tie the houses of each cell, "
                    + "or confirm the order with -Unordered:$false."
            );
        }

        if (!_source.Houses.HasTable)
        {
            WarnOfInventedHouses();
        }

        string why = _source.Why(
            OrdersDiffer() ? "Its cells list the same houses in different orders." : "Its cells hold lists."
        );
        return _source.Propose(TableLayout.List, [new ColumnUse(Column, ColumnRole.List, why)]) with
        {
            ListSeparator = _separator,
        };
    }

    private static List<ListColumn> Candidates(PreferenceTable source, bool isRequested) =>
        [
            .. source
                .Others.Where(column =>
                    !source.IsExtra(column)
                    && (source.Chosen is not null || !AgentColumns.MentionsSomeoneElse(column))
                    && source.Answers(column).Any(cell => isRequested || MayBeList(cell, column))
                )
                .Take(MostJudged)
                .Select(column => new ListColumn(source, column)),
        ];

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

    private void WarnOfInventedHouses()
    {
        // A form ends each list with its separator, and its houses are as it offered them.
        List<List<string>> lists =
        [
            .. _source.Answers(Column).Where(cell => !cell.EndsWith(_separator)).Select(_cells.Houses),
        ];
        if (_source.Answers(Column).Count() > lists.Count * 2)
        {
            return;
        }

        if (TypedLists.Unsplit(lists) is { } several)
        {
            _source.Warn(
                WarningId.HouseNameDoubtful,
                $"{Wording.Quote(several)} was read as one house. "
                    + "If it is several, part the houses of every list with the same mark, "
                    + "or list them in a table for -HousePath."
            );
        }

        if (TypedLists.WithRank(lists) is { } ranked)
        {
            _source.Warn(
                WarningId.HouseNameDoubtful,
                $"{Wording.Quote(ranked)} was read as the name of a house. "
                    + "If its number is a rank, write each list best first, without numbers."
            );
        }
    }

    private bool MayBeTicks()
    {
        if (Column.Mentions(Role.Rank) || OrdersDiffer() || _separator == '>')
        {
            return false;
        }

        int lists = _source.Answers(Column).Take(MostJudged).Count(cell => _cells.Parts(cell).Count > 1);
        if (Column.Words.Any(word => word is "apply" or "tick"))
        {
            return lists > 0;
        }

        // Among many houses, two lists may agree just because they have no pair in common.
        List<(string, string)> pairs = [.. Pairs()];
        int agreements = pairs.Count - pairs.Distinct().Count();
        return Column.Mentions(AsksForOrder)
            ? lists >= LeastListsAgainstHeader && agreements >= LeastListsAgainstHeader
            : lists >= LeastListsInOneOrder;
    }

    private IEnumerable<List<string>> Lists() =>
        _source.Answers(Column).Take(MostJudged).Select(cell => _cells.Houses(cell).ConvertAll(NameTable.Key));

    /// <summary>The parts of lists recur from row to row, and those of comments do not.</summary>
    private bool HoldsLists()
    {
        List<List<string>> lists = [.. Lists()];
        List<string> parts = [.. lists.SelectMany(list => list)];
        return lists.Exists(list => list.Count > 1)
            && (
                parts.Distinct().Count() * 4 <= parts.Count * 3
                || OrdersAll()
                || (Column.Mentions(AsksForOrder) && !Column.Mentions(Role.Remark))
            );
    }

    /// <summary>
    /// A ranking question of Microsoft Forms gives everyone all the houses, with a semicolon after each.
    /// </summary>
    private bool OrdersAll()
    {
        List<List<string>> lists = [.. Lists()];
        return lists is [{ Count: > 2 } first, ..]
            && _source.Answers(Column).All(cell => cell.EndsWith(';'))
            && lists.TrueForAll(list => list.ToHashSet().SetEquals(first));
    }

    private IEnumerable<(string Better, string Worse)> Pairs() =>
        Lists()
            .SelectMany(list =>
                list.Take(PlacesJudged).SelectMany((house, at) => list.Take(at).Select(better => (better, house)))
            );

    /// <summary>The ticked boxes of a form always come in the form's own order.</summary>
    private bool OrdersDiffer()
    {
        HashSet<(string Better, string Worse)> pairs = [.. Pairs()];
        return pairs.Any(pair => pair.Better != pair.Worse && pairs.Contains((pair.Worse, pair.Better)));
    }
}
