using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;
using Choice = (FairAlloc.Formats.Tables.Column Column, int Rank);

namespace FairAlloc.Formats.Guessing;

/// <summary>Finds the columns of a Choices table, and ranks them by their headers rather than their order.</summary>
internal static class ChoiceColumns
{
    // Enough cells and columns to judge by, however large the table.
    private const int CellsJudged = 500;
    private const int ColumnsJudged = 60;

    // The share of a column's cells that must be found in other columns too.
    private const double LeastShared = 0.3;

    // A column of choices with so many answers is all but sure to share a house with the others, if they do among
    // themselves.
    private const int LeastAnswersToShare = 8;

    /// <summary>Headers that say which choice they are, such as "Choice 2" or "Which room? [Second choice]".</summary>
    public static List<Choice> Stated(PreferenceTable source)
    {
        ILookup<string, Column> byQuestion = source.Others.ToLookup(column => column.Question);
        var choices = new List<Choice>();
        foreach (
            Column column in source.Others.Where(column =>
                !AgentColumns.MentionsSomeoneElse(column)
                && !source.Houses.IsInTable(column.Item)
                && !IsBoxForOther(column)
            )
        )
        {
            bool hasOwnQuestion = column.Question.Length > 0 && byQuestion[column.Question].Count() == 1;
            if (
                (Ordinals.OfChoice(column.Item) ?? (hasOwnQuestion ? Ordinals.OfChoice(column.Header) : null)) is
                { } rank
            )
            {
                choices.Add((column, rank));
            }
        }

        // "Why is it your first choice?" is not a second first choice.
        HashSet<int> asked =
        [
            .. choices.Where(choice => !choice.Column.Mentions(Role.Remark)).Select(choice => choice.Rank),
        ];
        choices.RemoveAll(choice => choice.Column.Mentions(Role.Remark) && asked.Contains(choice.Rank));
        if (choices.Count > 1 && choices.TrueForAll(choice => CountsPoints(choice.Column)))
        {
            return InOrder(
                OneQuestion(source, choices).OrderByDescending(choice => choice.Rank).Select(choice => choice.Column)
            );
        }

        List<Column> reserves = ReserveColumns.Find(source);
        return (
            reserves.Count == 0
                ? null
                : ReserveColumns.After(
                    source,
                    Completed(source, choices.FindAll(choice => !reserves.Contains(choice.Column))),
                    reserves
                )
        ) ?? Completed(source, choices);
    }

    /// <summary>
    /// All the columns of -PreferenceColumn: by their headers if those rank them all, and otherwise as they were named.
    /// </summary>
    public static List<Choice> Named(PreferenceTable source, List<Column> chosen)
    {
        List<Choice> stated = Stated(source);
        if (source.NamesEachColumn)
        {
            return stated.Count == chosen.Count && source.Options.Layout is null && !Direction.RunsBackwards(stated)
                ? stated
                : InOrder(chosen);
        }

        // A wildcard also catches other columns, and gives its columns in the file's order, which their headers may
        // contradict.
        var ranked = new Queue<Column>(stated.OrderBy(choice => choice.Rank).Select(choice => choice.Column));
        HashSet<Column> isRanked = [.. ranked];
        List<Column> columns = chosen.FindAll(column =>
            isRanked.Contains(column) || !IsCaughtByChance(source, column, isRanked)
        );
        if (source.Options is { Layout: not null, PreferenceColumn.Count: > 1 })
        {
            return InOrder(columns);
        }
        return columns.Count == stated.Count
            ? stated
            : InOrder(columns.Select(column => isRanked.Contains(column) ? ranked.Dequeue() : column));
    }

    /// <summary>
    /// Headers that are only numbered, such as "Room 1, Room 2". They may as well be the houses of a grid.
    /// </summary>
    public static List<Choice> Numbered(PreferenceTable source)
    {
        List<Choice> numbered =
        [
            .. source
                .Others.Where(column =>
                    !source.IsExtra(column)
                    && !column.Mentions(Role.Remark)
                    && !AgentColumns.MentionsSomeoneElse(column)
                )
                .Select(column => (column, Ordinals.Any(column.Item)?.Number ?? -1))
                .Where(choice => choice.Item2 >= 0)
                .GroupBy(choice => Stem(choice.column))
                .Where(family =>
                    family.Count() > 1
                    && family.Min(choice => choice.Item2) <= 1
                    && family.Max(choice => choice.Item2) <= family.Count()
                )
                .SelectMany(family => family),
        ];
        return numbered.Count == 0 ? [] : WithUnnumberedFirst(source, OneQuestion(source, numbered));
    }

    public static List<Choice> InOrder(IEnumerable<Column> columns) =>
        [.. columns.Select((column, index) => (column, index + 1))];

    /// <summary>
    /// Whether the cells are names that seldom recur within a row, unlike the ranks, scores or answers of a grid.
    /// </summary>
    public static bool NameHouses(PreferenceTable source, List<Choice> choices)
    {
        List<string[]> rows =
        [
            .. source.Table.Sample.Select(row =>
                choices.Select(choice => row[choice.Column]).Where(cell => !source.Marks.IsNoHouse(cell)).ToArray()
            ),
        ];
        List<string> cells = [.. rows.SelectMany(row => row).Take(CellsJudged)];
        return cells.Count(cell => NumberCells.IsNumberOrOrdinal(cell) || NumberCells.IsVerdict(cell)) * 2 < cells.Count
            && rows.Count(row => row.Distinct().Count() < row.Length) * 5 <= rows.Count;
    }

    /// <summary>The columns whose headers do not rule them out as choices.</summary>
    public static List<Column> Open(PreferenceTable source) =>
        source.Others.FindAll(column => !source.IsExtra(column) && !column.Mentions(Role.Remark));

    /// <summary>Those of the columns that draw on one stock of names: the house table, or each other's cells.</summary>
    public static List<Column> SharingHouses(PreferenceTable source, List<Column> columns)
    {
        List<Column> judged = [.. columns.Take(ColumnsJudged)];
        ILookup<string, Column> columnsOf = judged
            .SelectMany(column => source.Answers(column).Select(NameTable.Key).Distinct().Select(key => (key, column)))
            .ToLookup(cell => cell.key, cell => cell.column);
        bool useTable = judged.Exists(column => source.Answers(column).Any(source.Houses.IsInTable));
        bool IsShared(string cell) =>
            useTable ? source.Houses.IsInTable(cell) : columnsOf[NameTable.Key(cell)].Count() > 1;
        return
        [
            .. judged.Where(column => source.Share(column, IsShared) >= LeastShared),
            .. columns.Skip(ColumnsJudged),
        ];
    }

    /// <summary>
    /// For headers that say nothing: the open columns from left to right, but for those that share no house with the
    /// rest.
    /// </summary>
    public static List<Choice> ByCells(PreferenceTable source)
    {
        List<Column> open = Open(source);
        List<Column> sharing = SharingHouses(source, open);
        HashSet<string> houses = [.. sharing.SelectMany(source.Answers).Select(NameTable.Key)];
        bool IsForeign(Column column) =>
            source.Answers(column).Any()
            && !source
                .Answers(column)
                .Any(cell =>
                    houses.Contains(NameTable.Key(cell))
                    || source.Houses.IsInTable(cell)
                    || cell.Any(ChoicesLayout.TieMarks.Contains)
                );
        bool isDense = sharing.Count > 1 && houses.Count * 2 <= sharing.Sum(column => source.Answers(column).Count());
        List<Column> foreign = isDense || (source.Houses.HasTable && sharing.Count > 0) ? open.FindAll(IsForeign) : [];
        List<Column> leftOut = foreign.FindAll(column =>
            column.Index < sharing[0].Index || source.Answers(column).Count() >= LeastAnswersToShare
        );
        if (foreign.Count > 0)
        {
            List<Column> named = leftOut.Count > 0 ? leftOut : foreign;
            string outcome =
                leftOut.Count > 0
                    ? "so it was not read as a choice. Confirm that with"
                    : "but was read as a choice. If it is none, add";
            source.Warn(
                WarningId.LayoutGuessed,
                $"{Table.Names(named)} shares no house with the other columns, "
                    + $"{outcome} {source.Guess.AdviseIgnoring([.. named])}; "
                    + "-PreferenceColumn names the choices outright."
            );
        }

        return InOrder(open.Except(leftOut));
    }

    /// <summary>
    /// Warns of a column that a wildcard caught beside numbered ones, and of columns that are each one ticked box.
    /// </summary>
    public static void WarnOfDoubts(PreferenceTable source, List<Column> columns)
    {
        if (source.Chosen is not null && columns.Count(column => Ordinals.Any(column.Item) is not null) > 1)
        {
            Column[] caught =
            [
                .. columns
                    .Except(source.NamedAlone)
                    .Except(Stated(source).Select(choice => choice.Column))
                    .Where(column => Ordinals.Any(column.Item) is null && column != columns[0]),
            ];
            if (caught.Length > 0)
            {
                source.Warn(
                    WarningId.RankingGuessed,
                    $"{Table.Names(caught)} matches -PreferenceColumn and was read as a choice, "
                        + "but is not numbered as the others are. If it is none, "
                        + $"add {source.Guess.AdviseIgnoring(caught)}."
                );
            }
        }

        bool areBoxes =
            columns.Count > 1
            && columns.TrueForAll(column => source.Answers(column).Distinct().Count() <= 1)
            && columns.DistinctBy(column => column.Header).Count() == columns.Count
            && source.Table.Sample.Exists(row =>
                row[columns[0]].Length == 0 && columns.Exists(column => row[column].Length > 0)
            );
        if (areBoxes && source.Options.Unordered is null)
        {
            source.Warn(
                WarningId.RankingGuessed,
                "each column holds only one house, as ticked boxes do, but they were read as choices in "
                    + "order. Add -Unordered to tie them, or confirm the order with -Unordered:$false."
            );
        }
    }

    private static List<Choice> Completed(PreferenceTable source, List<Choice> choices)
    {
        if (choices.Count == 0)
        {
            return Repeated(source);
        }
        return choices.Min(choice => choice.Rank) > 2
            ? []
            : WithEndsInWords(source, WithUnnumberedFirst(source, OneQuestion(source, choices)));
    }

    /// <summary>"Room*" also matches "Roommate" and "Room size".</summary>
    private static bool IsCaughtByChance(PreferenceTable source, Column column, HashSet<Column> ranked)
    {
        if (source.NamedAlone.Contains(column))
        {
            return false;
        }

        if (column.Mentions(Role.Remark) || IsBoxForOther(column) || AgentColumns.MentionsSomeoneElse(column))
        {
            return true;
        }
        return source.Options.Layout is null
            && ranked.Count > 1
            && !source.Answers(column).Any(source.Houses.IsInTable)
            && !ranked
                .SelectMany(source.Answers)
                .Intersect(source.Answers(column), StringComparer.OrdinalIgnoreCase)
                .Any();
    }

    private static bool IsBoxForOther(Column column) =>
        column.Item.StartsWith("Other (please", StringComparison.OrdinalIgnoreCase);

    /// <summary>The only number of "Choice (3 points)" is no rank.</summary>
    private static bool CountsPoints(Column column) =>
        column.Words
            is [
                ..,
                var before,
                [>= '0' and <= '9', ..],
                "point"
                or "points"
                or "pt"
                or "pts"
                or "punkt"
                or "punkte"
                or "star"
                or "stars",
            ]
        && Vocabulary.Mentions([before], Role.Choice)
        && Ordinals.Any(string.Join(' ', column.Words[..^2])) is null;

    /// <summary>One header, such as "Choice", over several columns.</summary>
    private static List<Choice> Repeated(PreferenceTable source) =>
        source
            .Others.Where(column => column.Is(Role.Choice))
            .GroupBy(column => NameTable.Key(column.Header))
            .FirstOrDefault(same => same.Count() > 1)
            is { } repeated
            ? InOrder(repeated)
            : [];

    /// <summary>
    /// A form may ask for rooms and for courses. A question that is asked in two of its branches counts as one.
    /// </summary>
    private static List<Choice> OneQuestion(PreferenceTable source, List<Choice> choices)
    {
        if (
            choices.DistinctBy(choice => choice.Rank).Count() == choices.Count
            || !source.Table.Sample.Exists(row => AnswersTwice(source, row, choices))
        )
        {
            return choices;
        }

        RefuseTablesSideBySide(source, choices);
        List<List<Choice>> questions =
        [
            .. choices.GroupBy(choice => Stem(choice.Column)).Select(family => family.ToList()),
        ];
        List<List<Choice>> likely = questions.FindAll(family =>
            source.Houses.HasTable
                ? family.Exists(choice => source.Share(choice.Column, source.Houses.IsInTable) > 0.5)
                : family.Count > 1
        );
        if (likely is not [var question] || source.Table.Sample.Exists(row => AnswersTwice(source, row, question)))
        {
            throw source.Table.Error(
                ErrorId.AmbiguousLayout,
                $"more than one question asks for choices: {Table.Names(choices.Select(choice => choice.Column))}. "
                    + "Name the columns to read, best first, with -PreferenceColumn; "
                    + "it takes wildcards and column numbers.",
                source.AdviseReading(
                    likely
                        .Concat(questions)
                        .First()
                        .OrderBy(choice => choice.Rank)
                        .DistinctBy(choice => choice.Rank)
                        .Select(choice => choice.Column)
                )
            );
        }

        return question;
    }

    private static bool AnswersTwice(PreferenceTable source, Row row, List<Choice> choices) =>
        choices
            .Where(choice => !source.Marks.IsNoHouse(row[choice.Column]))
            .GroupBy(choice => choice.Rank)
            .Any(same => same.Count() > 1);

    /// <summary>
    /// Programs tell repeated headers apart as "Choice, Choice2, Choice3" or "Choice, Choice.1, Choice.2".
    /// </summary>
    private static List<Choice> WithUnnumberedFirst(PreferenceTable source, List<Choice> choices)
    {
        (Column first, int rank) = choices.MinBy(choice => choice.Rank);
        string? plain = first.Header == $"{first.Header[..^1]}{rank}" ? first.Header[..^1].TrimEnd('.', '_') : null;
        Column? unnumbered = source.Others.Find(column =>
            column.Index == first.Index - 1
            && (column.Header == plain || (rank == 2 && column.Header == plain?.TrimEnd()))
        );
        return unnumbered is null ? choices : [(unnumbered, rank - 1), .. choices];
    }

    /// <summary>
    /// "Favourite room" before a second choice is the first, and "Last choice" after the others is the last.
    /// </summary>
    private static List<Choice> WithEndsInWords(PreferenceTable source, List<Choice> choices)
    {
        Choice best = choices.MinBy(choice => choice.Rank);
        Choice worst = choices.MaxBy(choice => choice.Rank);
        List<Column> open = [.. source.Others.Except(choices.Select(choice => choice.Column))];
        if (
            best.Rank == 2
            && open.Find(column =>
                column.Index == best.Column.Index - 1
                && column.Mentions(Role.Choice | Role.Ordering)
                && !column.Mentions(Role.Remark)
            )
                is { } first
        )
        {
            choices.Insert(0, (first, 1));
        }

        if (
            open.Find(column =>
                column.Index == worst.Column.Index + 1
                && Vocabulary.Words(column.Item) is ["last" or "final", _] words
                && Vocabulary.Mentions(words, Role.Choice)
            ) is
            { } last
        )
        {
            choices.Add((last, worst.Rank + 1));
        }

        return choices;
    }

    private static string Stem(Column column) =>
        Ordinals.Any(column.Item) is { } numbered
            ? $"{column.Question}|{numbered.Stem}"
            : Ordinals.Any(column.Header)?.Stem ?? "";

    /// <summary>Reading one set of choices would lose the people of the other.</summary>
    private static void RefuseTablesSideBySide(PreferenceTable source, List<Choice> choices)
    {
        Column names = source.Agents.Columns[0];
        Column? second = source.Others.Find(column =>
            column.Header.Length > 0
            && column.Header == names.Header
            && column.Index > choices.Min(choice => choice.Column.Index)
            && column.Index < choices.Max(choice => choice.Column.Index)
            && source.Table.Sample.Exists(row => row[column].Length > 0 && row[column] != row[names])
        );
        if (second is not null)
        {
            throw source.Guess.Refuse(
                $"it seems to hold tables side by side, since column {Column.Letter(second.Index)} is headed "
                    + $"{Wording.Quote(second.Header)} again. Move the rows of the others under the first."
            );
        }
    }
}
