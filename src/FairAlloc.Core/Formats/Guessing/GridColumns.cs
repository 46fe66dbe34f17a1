using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;
using HouseColumn = (FairAlloc.Formats.Tables.Column Column, string House);

namespace FairAlloc.Formats.Guessing;

/// <summary>Finds which columns of a grid are houses, and their names.</summary>
internal static class GridColumns
{
    /// <summary>A column with a smaller share of ranks or scores among its cells is no house.</summary>
    public const double LeastShareOfAnswers = 0.3;

    // A larger number is somebody's own, and no rank.
    private const int HighestRank = 99;

    private const Role Asks = Role.Rank | Role.Score | Role.Choice | Role.Ordering;

    public static List<HouseColumn> Find(PreferenceTable source)
    {
        List<Column> answered = source.Chosen
            ?? source.Others.FindAll(column =>
                (column.Header.Length > 0 || source.Table.Shape.HeaderRows.Count == 0) && MayBeHouse(source, column)
            );
        List<List<Column>> questions =
        [
            .. source
                .Others.Where(column =>
                    column.Question.Length > 0
                    && !source.Houses.IsInTable(column.Header)
                    && !(IsOtherText(column) && !source.Houses.IsInTable(column.Item))
                )
                .GroupBy(column => column.Question)
                .Select(question => question.ToList())
                .Where(question => IsQuestion(source, question, answered)),
        ];
        if (questions.Count == 0)
        {
            return WithoutCommonWord(source, answered);
        }
        if (UnderLabels(source, questions) is { } labelled)
        {
            return labelled;
        }

        return WithoutRestOfQuestion(
            source,
            [.. OneQuestion(source, questions).Select(column => (column, column.Item))]
        );
    }

    /// <summary>
    /// A column with a few numbers among its words is a house with bad cells, and is not passed over.
    /// </summary>
    public static bool HoldsAnswers(PreferenceTable source, Column column) =>
        source.Share(column, cell =>
            NumberCells.IsNumberOrOrdinal(cell) || source.Options.Scale.Contains(cell, StringComparer.OrdinalIgnoreCase)
        ) >= LeastShareOfAnswers
        && !HoldsClasses(source, column);

    /// <summary>
    /// "7a" is also "7th" in several languages, but then the header asks for a rank, or other columns count so too.
    /// </summary>
    private static bool HoldsClasses(PreferenceTable source, Column column)
    {
        bool IsCoded(Column other) => CellKind.Mostly(source.Answers(other), CellKind.IsClass);
        bool MayCount(Column other) =>
            other.Role == Role.None
            && IsCoded(other)
            && source.Answers(other).Where(CellKind.IsClass).All(NumberCells.IsNumberOrOrdinal);
        return IsCoded(column)
            && source.Options.Scale.Count == 0
            && !column.Mentions(Asks)
            && !source.Houses.IsInTable(column.Item)
            && !(MayCount(column) && source.Others.Exists(other => other != column && MayCount(other)));
    }

    private static bool MayBeHouse(PreferenceTable source, Column column)
    {
        if (source.Houses.IsInTable(CellText.UnguardHouse(column.Header)))
        {
            return true;
        }
        if (
            column.Is(Role.Agent)
            && !source.Houses.HasTable
            && source.Share(column, cell => NumberStyle.Plain(cell) <= HighestRank) == 1
        )
        {
            return true;
        }

        if (source.IsExtra(column) || column.Is(Asks) || IsAboutAgent(column))
        {
            return false;
        }
        return HoldsAnswers(source, column)
            || (
                !source.Houses.HasTable
                && !source.Answers(column).Any()
                && !column.Mentions(Role.Remark)
                && !column.Header.EndsWith('?')
            );
    }

    /// <summary>
    /// Such as "Year of entry", "Total score" or "How old are you?". "Floor 2" and "Student Hall" may be houses.
    /// </summary>
    public static bool IsAboutAgent(Column column) =>
        column.Question.Length == 0
        && (
            column.Header.EndsWith('?')
            || column.Words
                is ["your" or "total", _, ..]
                    or ["year" or "date" or "number", "of", ..]
                    or [_, .., "id" or "number"]
                    or ["unnamed", _]
        );

    /// <summary>
    /// What stands under a question but is no item of it: the box for "Other", the order that Qualtrics showed, an
    /// added column of notes.
    /// </summary>
    private static bool IsOtherText(Column column) =>
        column.Header.EndsWith(" - Text", StringComparison.Ordinal)
        || column.Header.Contains(" - Display Order", StringComparison.Ordinal)
        || column.Item.StartsWith("Other (please", StringComparison.OrdinalIgnoreCase)
        || Vocabulary.RoleOf(Vocabulary.Words(column.Item)) == Role.Remark;

    /// <summary>"Rank the rooms - Attic" has a question. "North Hall - 12" is all name.</summary>
    private static bool IsQuestion(PreferenceTable source, List<Column> columns, List<Column> answered)
    {
        if (source.Chosen is null && !columns.Exists(column => HoldsAnswers(source, column)))
        {
            return false;
        }

        string question = columns[0].Question;
        bool isAlone = !answered.Except(columns).Any(column => !column.HasMarkedItem && HoldsAnswers(source, column));
        bool asks =
            ReadsAsQuestion(question)
            || source.Options.PreferenceColumn.Contains(question, StringComparer.OrdinalIgnoreCase);
        bool isSetApart = columns[0].HasMarkedItem || columns[0].Alias is not null;
        return columns.Exists(column => source.Houses.IsInTable(column.Item))
            || (columns.Count > 1 && (asks || (isAlone && isSetApart)));
    }

    /// <summary>
    /// "Mon" and "Tue" over "AM" and "PM" are no questions, but the first halves of four names. Null unless the table
    /// shows it.
    /// </summary>
    private static List<HouseColumn>? UnderLabels(PreferenceTable source, List<List<Column>> questions)
    {
        List<Column> columns =
        [
            .. questions
                .SelectMany(question => question)
                .Union(
                    source.Others.Where(column =>
                        column.HasMarkedItem && !IsOtherText(column) && HoldsAnswers(source, column)
                    )
                )
                .OrderBy(column => column.Index),
        ];
        List<HouseColumn> houses = columns.ConvertAll(column => (column, $"{column.Question} {column.Item}"));
        if (
            questions.Count < 2
            || columns.Exists(column => ReadsAsQuestion(column.Question) || source.Houses.IsInTable(column.Item))
        )
        {
            return null;
        }

        if (
            houses.Exists(house => source.Houses.IsInTable(house.House))
            || GridNumbers.Of(source, columns).AreRankings()
        )
        {
            return houses;
        }

        // Scores do not show whether they answer one question or several, but ranks that start again under each label
        // do.
        bool itemsRecur = columns.DistinctBy(column => column.Item).Count() < columns.Count;
        if (
            !itemsRecur
            || source.Houses.HasTable
            || questions.TrueForAll(question => GridNumbers.Of(source, question).AreRankings())
        )
        {
            return null;
        }

        if (source.Chosen is null)
        {
            source.Warn(
                WarningId.HouseNameDoubtful,
                "the two parts of each header were joined, so the houses are "
                    + $"{Wording.List(houses.Select(house => house.House))}. "
                    + "If the first parts are different questions, name one with -PreferenceColumn."
            );
        }

        return houses;
    }

    private static bool ReadsAsQuestion(string text) =>
        text.EndsWith('?') || Vocabulary.Mentions(Vocabulary.Words(text), Asks);

    /// <summary>A question may have a dash of its own, as in "Rank the rooms - best first - Attic".</summary>
    private static List<HouseColumn> WithoutRestOfQuestion(PreferenceTable source, List<HouseColumn> houses)
    {
        while (
            houses.Count > 1
            && !houses[0].Column.HasMarkedItem
            && houses[0].House.Split(" - ", 2) is [[_, ..] shared, _]
            && houses.TrueForAll(house =>
                house.House.StartsWith(shared + " - ", StringComparison.Ordinal)
                && !source.Houses.IsInTable(house.House)
            )
            && (
                source.Houses.HasTable
                || ReadsAsQuestion(shared)
                || char.IsLower(shared[0])
                || shared.Count(letter => letter == ' ') > 2
            )
        )
        {
            houses = [.. houses.Select(house => (house.Column, house.House[(shared.Length + 3)..]))];
        }

        return houses;
    }

    private static List<Column> OneQuestion(PreferenceTable source, List<List<Column>> questions)
    {
        if (source.Chosen is not null)
        {
            return
            [
                .. questions
                    .SelectMany(question => question)
                    .Union(source.Chosen.Where(column => !IsOtherText(column))),
            ];
        }

        if (
            questions.Count > 1
            && questions.FindAll(question => question.Exists(column => source.Houses.IsInTable(column.Item)))
                is [_, ..] known
        )
        {
            questions = known;
        }

        return questions is [var only]
            ? only
            : throw source.Table.Error(
                ErrorId.AmbiguousLayout,
                "more than one question may hold the preferences: "
                    + $"{Wording.List(questions.Select(question => question[0].Question))}. "
                    + "Name the right one with -PreferenceColumn.",
                new Argument(nameof(ImportOptions.PreferenceColumn), questions[0][0].Question)
            );
    }

    /// <summary>"Attic rank, Loft rank" and "Score_Attic, Score_Loft" name the houses Attic and Loft.</summary>
    private static List<HouseColumn> WithoutCommonWord(PreferenceTable source, List<Column> columns)
    {
        if (
            columns.Count > 1
            && !columns.Exists(column => source.Houses.IsInTable(column.Header))
            && columns.TrueForAll(column => column.Words.Length > 1)
        )
        {
            string first = columns[0].Words[0];
            string last = columns[0].Words[^1];
            static bool NamesTheNumber(string word) =>
                Vocabulary.Mentions([word], Role.Rank | Role.Score) && word is not ("place" or "position");
            if (
                NamesTheNumber(first)
                && columns.TrueForAll(column => column.Header.StartsWith(first, StringComparison.OrdinalIgnoreCase))
            )
            {
                return [.. columns.Select(column => (column, WithoutLink(column.Header[first.Length..])))];
            }

            if (
                NamesTheNumber(last)
                && columns.TrueForAll(column => column.Header.EndsWith(last, StringComparison.OrdinalIgnoreCase))
            )
            {
                return [.. columns.Select(column => (column, WithoutLink(column.Header[..^last.Length])))];
            }
        }

        return [.. columns.Select(column => (column, column.Name))];
    }

    private static string WithoutLink(string name)
    {
        string bare = name.Trim(' ', '_', '-', '.', ':');
        return bare.Split(' ', 2) is ["for" or "of", var rest] ? rest : bare;
    }
}
