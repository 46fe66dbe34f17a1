using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>
/// Finds the rows of a wide table that are not people: totals, averages and capacities at its ends, and a form's
/// previews.
/// </summary>
internal static class SummaryRows
{
    // How many rows at each end may be summaries.
    private const int MostAtEnd = 5;
    private const int MostAtStart = 2;

    // With fewer rows beside it, a row may be their sum, or above their scale, by chance.
    private const int LeastRowsForScale = 3;
    private const int LeastRowsForTally = 5;

    // A row that is so many times above all the others needs no label to give it away.
    private const int FarAbove = 3;

    // Max, Min, Sum and Val are also people.
    private const int ShortestLabel = 5;

    private static readonly string[] Previews = ["Survey Preview", "Survey Test"];

    private enum Verdict
    {
        Person,
        Doubtful,
        Summary,
    }

    /// <summary>Leaves such rows out with a warning, and warns of those that may be either.</summary>
    public static void Skip(PreferenceTable source, Reading reading)
    {
        if (!source.Guess.MaySkipRows)
        {
            return;
        }

        SkipPreviews(source);
        List<Column> columns = reading.Answers;
        (List<Row> summaries, List<Row> tail) = Scan(source, columns);
        var doubtful = new List<Row>();
        List<Row> body = [.. source.Table.Sample.ExceptBy(summaries.Select(row => row.Number), row => row.Number)];
        void Judge(Row row, List<Row> others)
        {
            Verdict verdict = reading.Layout is TableLayout.Ranks or TableLayout.Scores
                ? InGrid(source, reading, row, others)
                : AmongNames(source, columns, row, others);
            bool followsSummary =
                verdict == Verdict.Doubtful && summaries.Exists(summary => summary.Number == row.Number - 1);
            if (verdict == Verdict.Summary || followsSummary)
            {
                summaries.Add(row);
                body.Remove(row);
            }
            else if (verdict == Verdict.Doubtful)
            {
                doubtful.Add(row);
            }
        }

        foreach (Row row in tail)
        {
            Judge(row, body.FindAll(other => other.Number < row.Number && !doubtful.Contains(other)));
        }

        foreach (Row row in body.Take(MostAtStart).Except(doubtful).ToList())
        {
            Judge(row, body.FindAll(other => other.Number > row.Number));
        }

        Report(source, summaries, doubtful);
    }

    /// <summary>Qualtrics exports the author's own trials among the answers.</summary>
    private static void SkipPreviews(PreferenceTable source)
    {
        Column? type = source.Table.Columns.FirstOrDefault(column =>
            column.Words is ["status"] or ["response", "type"]
        );
        string[] marks = type is null
            ? []
            : [.. source.Table.Rows(reportsErrors: false).Select(row => row[type]).Intersect(Previews)];
        if (marks.Length > 0)
        {
            source.Guess.Reshape(
                source.Table.Shape with
                {
                    SkippedLabels = [.. source.Table.Shape.SkippedLabels, .. marks],
                }
            );
            source.Warn(
                WarningId.RowsIgnored,
                $"rows marked {Wording.List(marks)} were left out. "
                    + $"Confirm that with {source.Guess.Advise(TableKey.IgnoreRow, marks)}, "
                    + "or count them with -IgnoreRow @()."
            );
        }
    }

    /// <summary>The rows whose label alone settles it, wherever they stand, and the last of the others.</summary>
    private static (List<Row> Labelled, List<Row> Tail) Scan(PreferenceTable source, List<Column> columns)
    {
        var labelled = new List<Row>();
        var tail = new Queue<Row>();
        foreach (Row row in source.Table.Rows(reportsErrors: false))
        {
            if (
                CellText.IsSummaryLabel(source.AgentOf(row))
                && columns.TrueForAll(column => row[column].Length == 0 || NumberStyle.IsNumber(row[column]))
            )
            {
                labelled.Add(row);
                continue;
            }

            tail.Enqueue(row);
            if (tail.Count > MostAtEnd)
            {
                tail.Dequeue();
            }
        }

        return (labelled, [.. tail]);
    }

    private static bool IsLabelledAsSummary(PreferenceTable source, Row row)
    {
        string[] words = Vocabulary.Words(source.AgentOf(row));
        return words.Length == 0
            || Vocabulary.Mentions(words, Role.Total)
            || (words is not ["max"] && Vocabulary.RoleOf(words) == Role.Capacity);
    }

    /// <summary>
    /// Such as "Places" or "First choices". A surname may be such a word, so a full name needs ties too.
    /// </summary>
    private static bool IsLabelledAsFigures(string name, bool hasTies) =>
        Vocabulary.Words(name) is [.., { Length: >= ShortestLabel } last] words
        && Vocabulary.Mentions([last], Role.Capacity | Role.Minimum | Role.Choice | Role.Total)
        && (words.Length == 1 || hasTies);

    private static Verdict InGrid(PreferenceTable source, Reading reading, Row row, List<Row> others)
    {
        List<Column> all = reading.Answers;
        List<Column> filled = all.FindAll(column => !source.Marks.IsNoNumber(row[column]));
        if (filled.Count == 0 || others.Count < 2 || filled.Exists(column => source.Number(row, column) is null))
        {
            return Verdict.Person;
        }

        // The first columns settle it as well as all of them would.
        List<(decimal Own, List<decimal> Others)> cells =
        [
            .. filled
                .Take(Headers.MostCellsJudged)
                .Select(column =>
                    (
                        source.Number(row, column)!.Value,
                        others.Select(other => source.Number(other, column)).OfType<decimal>().ToList()
                    )
                ),
        ];
        decimal highest = cells.SelectMany(cell => cell.Others).DefaultIfEmpty().Max();
        bool isWhole = source.Table.IsWhole && cells.Exists(cell => cell.Own != 0);
        bool isSum =
            isWhole
            && cells.TrueForAll(cell => GridNumbers.Sum([cell.Own]) == GridNumbers.Sum(cell.Others.Cast<decimal?>()));
        bool isMean = isWhole && cells.TrueForAll(cell => NumberStyle.IsMean(cell.Own, cell.Others));
        bool isCount = isWhole && cells.TrueForAll(cell => cell.Own == cell.Others.Count);
        bool isAbove = cells.Count(cell => cell.Own > highest) * 2 > cells.Count && highest > 0;
        bool isFiner =
            cells.Exists(cell => !decimal.IsInteger(cell.Own))
            && cells.TrueForAll(cell => cell.Others.TrueForAll(decimal.IsInteger));
        if (IsLabelledAsSummary(source, row) && (isSum || isMean || isCount || isAbove || isFiner))
        {
            return Verdict.Summary;
        }

        if (cells.Count < 2)
        {
            return Verdict.Person;
        }

        bool isNoRanking = !reading.IsScored && isAbove && cells.TrueForAll(cell => cell.Own > all.Count);
        if (
            others.Count >= LeastRowsForScale
            && (((isSum || isCount) && isAbove && (isSum || isNoRanking)) || (isMean && isFiner))
        )
        {
            return Verdict.Summary;
        }

        bool isFarAbove = highest > 0 && cells.TrueForAll(cell => cell.Own / FarAbove > highest);
        bool isOffScale = others.Count >= LeastRowsForScale && (isFarAbove || (isNoRanking && highest <= all.Count));
        bool hasTies = cells.DistinctBy(cell => cell.Own).Count() < cells.Count;
        bool isLabelled = IsLabelledAsFigures(source.AgentOf(row), hasTies);
        bool standsOut = cells.Exists(cell => cell.Own > highest) || (hasTies && !reading.IsScored);
        bool isTally = isWhole && standsOut && others.Count >= LeastRowsForTally && IsTally(cells);
        return (isSum && isAbove) || (isMean && isFiner) || isOffScale || isLabelled || isTally
            ? Verdict.Doubtful
            : Verdict.Person;
    }

    /// <summary>Whether each cell counts the people who gave one answer, such as the first rank.</summary>
    private static bool IsTally(List<(decimal Own, List<decimal> Others)> cells) =>
        cells.Count > 2
        && cells
            .MaxBy(cell => cell.Own)
            .Others.Distinct()
            .Any(answer => cells.TrueForAll(cell => cell.Own == cell.Others.Count(other => other == answer)));

    /// <summary>A row of numbers, where all the others name houses.</summary>
    private static Verdict AmongNames(PreferenceTable source, List<Column> columns, Row row, List<Row> others)
    {
        IEnumerable<string> Cells(Row of) =>
            columns.Select(column => of[column]).Where(cell => cell != "0" && !source.Marks.IsNoHouse(cell));
        bool holdsCounts =
            Cells(row).Any() && Cells(row).All(cell => NumberStyle.IsNumber(cell) && !source.Houses.IsInTable(cell));
        bool NamesNumberedHouse(string cell) =>
            cell.Split(ListCells.Separators.ToCharArray(), StringSplitOptions.TrimEntries).Any(NumberStyle.IsNumber);
        if (!holdsCounts || others.Count < 2 || others.SelectMany(Cells).Any(NamesNumberedHouse))
        {
            return Verdict.Person;
        }

        bool countsAnswers = columns.TrueForAll(column =>
            row[column].Length == 0 || NumberStyle.Plain(row[column]) == others.Count(other => other[column].Length > 0)
        );
        return countsAnswers || IsLabelledAsSummary(source, row) ? Verdict.Summary : Verdict.Doubtful;
    }

    private static void Report(PreferenceTable source, List<Row> summaries, List<Row> doubtful)
    {
        string Describe(List<Row> rows) =>
            Wording.Join(
                rows.OrderBy(row => row.Number)
                    .Select(row => $"row {row.Number}, {Wording.Quote(source.AgentOf(row))},"),
                " "
            );
        if (doubtful.Except(summaries).ToList() is [_, ..] kept)
        {
            source.Warn(
                WarningId.AgentNameDoubtful,
                $"{Describe(kept)} was read as a person, though its numbers look like totals or capacities. "
                    + $"To leave it out, add {source.Guess.AdviseSkipping(kept)}."
            );
        }

        if (summaries.Count > 0)
        {
            source.Warn(
                WarningId.RowsIgnored,
                $"{Describe(summaries)} {(summaries.Count == 1 ? "was" : "were")} taken for totals or "
                    + $"capacities and left out. Confirm that with {source.Guess.AdviseSkipping(summaries)}, "
                    + "or read every row with -IgnoreRow @(). Capacities belong in a table for -HousePath."
            );
            source.Guess.Skip(summaries);
        }
    }
}
