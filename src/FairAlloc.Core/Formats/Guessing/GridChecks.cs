using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>
/// Tests a grid against its numbers: whether each column is a house, and which way up and round it is.
/// </summary>
internal static class GridChecks
{
    // With fewer rows, a column may keep a pattern by chance.
    private const int LeastRows = 3;
    private const int LeastRowsForScale = 4;

    // Totals and details stand beside the houses, not among them.
    private const int ColumnsAtEdge = 3;

    // A year or a telephone number is so many times any rank or score.
    private const int FarAbove = 3;

    /// <summary>The reading without the columns that are plainly no houses.</summary>
    public static Reading Review(PreferenceTable source, Reading reading)
    {
        if (reading.Scale.Count > 0 || reading.Zero == ZeroMeaning.NoAnswer)
        {
            return reading;
        }

        if (!source.NamesEachColumn)
        {
            reading = WithoutOtherColumns(source, reading);
        }

        List<Column> columns = reading.Answers;
        WarnIfUpsideDown(source, reading, columns[0]);
        WarnIfTransposed(source, reading, GridNumbers.Of(source, columns));
        List<string> houses = [.. reading.Uses.Select(use => use.House).OfType<string>()];
        if (houses.Count > 1 && !source.Houses.HasTable && houses.TrueForAll(house => Ordinals.Only(house) is not null))
        {
            source.Warn(
                WarningId.HouseNameDoubtful,
                $"the houses are now called {Wording.List(houses)}. If the cells name the houses, use -Layout Choices."
            );
        }

        return reading.IsScored ? reading : SettleZeros(source, reading, columns);
    }

    private static Reading WithoutOtherColumns(PreferenceTable source, Reading reading)
    {
        var doubts = new List<(Column Column, string Fault)>();
        List<Column> all = reading.Answers;
        IEnumerable<Column> edges = all.TakeLast(ColumnsAtEdge).Reverse().Union(all.Take(ColumnsAtEdge));
        foreach (Column column in edges.Where(column => !source.Houses.IsInTable(HouseOf(reading, column))))
        {
            List<Column> columns = reading.Answers;
            GridNumbers numbers = GridNumbers.Of(source, columns);
            int at = columns.IndexOf(column);
            if (columns.Count < 3 || numbers.At(at).Count == 0)
            {
                continue;
            }

            string? doubt = Doubt(reading, columns, numbers, at);
            string? proof = Proof(reading, column, numbers, at) ?? (source.Houses.HasTable ? doubt : null);
            if (proof is not null)
            {
                reading = reading.With(new ColumnUse(column, ColumnRole.Unread, $"It {proof}."));
                source.Warn(
                    WarningId.ColumnIgnored,
                    $"{Wording.Quote(column.Name)} {proof}, so it was not read as a house. "
                        + $"Confirm that with {source.Guess.AdviseIgnoring(column)}, "
                        + "or name every house with -PreferenceColumn."
                );
            }
            else if (doubt is not null)
            {
                doubts.Add((column, doubt));
            }
        }

        if (!source.Houses.HasTable)
        {
            doubts.AddRange(
                Outliers(source, reading.Answers)
                    .Select(column => (column, "holds far larger numbers than the other columns"))
            );
        }

        foreach ((Column column, string fault) in doubts.DistinctBy(doubt => doubt.Column))
        {
            source.Warn(
                WarningId.HouseNameDoubtful,
                $"{Wording.Quote(column.Name)} {fault}, but was read as a house. "
                    + $"If it is none, add {source.Guess.AdviseDetails(column)}."
            );
        }

        RefuseUnknownHouses(source, reading);
        return reading;
    }

    private static string HouseOf(Reading reading, Column column) =>
        CellText.UnguardHouse(reading.Uses.First(use => use.Column == column).House!);

    /// <summary>If the grid has every house of the house table, a further column is none that was misspelt.</summary>
    private static void RefuseUnknownHouses(PreferenceTable source, Reading reading)
    {
        Column[] unknown =
        [
            .. reading.Answers.Where(column =>
                source.Houses.HasTable && !source.Houses.IsInTable(HouseOf(reading, column))
            ),
        ];
        if (unknown.Length > 0 && reading.Answers.Count - unknown.Length == source.Houses.Count)
        {
            Argument remedy = source.Guess.AdviseDetails(unknown);
            throw source.Table.Error(
                ErrorId.UnknownHouse,
                $"the header has {Table.Names(unknown)}, which is not in {source.Houses.TableName}. "
                    + $"Add it there if it is a house, and otherwise add {remedy}.",
                remedy
            );
        }
    }

    /// <summary>What shows for sure that the column at this place is no house, or null.</summary>
    private static string? Proof(Reading reading, Column column, GridNumbers numbers, int at)
    {
        GridNumbers others = numbers.Without(at);
        bool isVaried = numbers.Rows.Count >= LeastRows && numbers.At(at).Distinct().Count() > 1;
        bool isHeadedAsFigure = column.Mentions(Role.Total | Role.Score | Role.Capacity) && numbers.Rows.Count > 1;
        if (numbers.AreRankings())
        {
            return null;
        }

        if (Derivation(numbers, at) is { } derivation && (isVaried || isHeadedAsFigure))
        {
            return derivation;
        }

        if (numbers.Rows.Count <= LeastRows)
        {
            return null;
        }

        if (
            numbers.At(at).Count > numbers.Rows[0].Length
            && numbers.At(at).Count > LeastRows + 2
            && CellKind.CountsRows(numbers.At(at).Select(Wording.Number))
        )
        {
            return "numbers the rows";
        }

        return
            BreaksRankings(reading, numbers, others)
            && others.ShareOfRankings() == 1
            && numbers.At(at).Count == numbers.Rows.Count
            && numbers.Rows.Count > 2 * LeastRows
            ? "does not fit the ranks that the other columns count out"
            : null;
    }

    /// <summary>What suggests that the column at this place is no house, or null.</summary>
    private static string? Doubt(Reading reading, List<Column> columns, GridNumbers numbers, int at)
    {
        GridNumbers others = numbers.Without(at);
        if (
            columns[at].Is(Role.Capacity | Role.Minimum | Role.Group)
            || (columns[at].Mentions(Role.Total) && columns[at].Question.Length == 0)
        )
        {
            return numbers.AreRankings() ? null : "is headed as a figure about the person";
        }

        if (numbers.AreRankings() || numbers.Rows.Count < 2)
        {
            return null;
        }

        if (Derivation(numbers, at) is { } derivation)
        {
            return derivation;
        }

        if (BreaksRankings(reading, numbers, others))
        {
            return "does not fit the ranks that the other columns count out";
        }

        if (
            numbers.ShareOneTotal()
            && columns[at].Words.Any(word => word is "left" or "remaining" or "unused" or "rest")
        )
        {
            return "holds what is left of a total";
        }

        if (numbers.ShareOneTotal() || numbers.Rows.Count < LeastRows)
        {
            return null;
        }

        if (reading.IsScored && others.ShareOneTotal() && others.At(0).Distinct().Count() > 1)
        {
            return "stands outside the total that everyone shares out";
        }

        return IsOffScale(columns, numbers, at) ? "is on another scale than the other columns" : null;
    }

    private static bool BreaksRankings(Reading reading, GridNumbers numbers, GridNumbers others) =>
        !reading.IsScored
        && others.AreRankings()
        && numbers.ShareOfRankings() <= 0.5
        && others.Rows.Count(row => row.Count(number => number > 0) > 1) * 2 > others.Rows.Count;

    /// <summary>How every cell of the column follows from the rest of its row, or null.</summary>
    private static string? Derivation(GridNumbers numbers, int at)
    {
        bool Always(Func<decimal, List<decimal>, bool> follows) =>
            numbers.Rows.TrueForAll(row =>
                follows(row[at].GetValueOrDefault(), [.. row.Where((_, index) => index != at).OfType<decimal>()])
            );
        if (Always((own, rest) => GridNumbers.Sum([own]) == GridNumbers.Sum(rest.Cast<decimal?>())))
        {
            return "is the sum of the other columns";
        }

        if (
            numbers.At(at).Exists(own => !decimal.IsInteger(own))
            && Always((own, rest) => rest.Count == 0 || NumberStyle.IsMean(own, rest))
        )
        {
            return "is the average of the other columns";
        }

        return numbers.At(at).Distinct().Count() > 1 && Always((own, rest) => own == rest.Count)
            ? "counts the answers in the other columns"
            : null;
    }

    /// <summary>
    /// Nearly all its numbers are above everyone's highest, or it lacks a number that all others have, and is named
    /// unlike them.
    /// </summary>
    private static bool IsOffScale(List<Column> columns, GridNumbers numbers, int at)
    {
        List<decimal> own = numbers.At(at);
        List<int> rest =
        [
            .. Enumerable.Range(0, columns.Count).Where(index => index != at).Take(Headers.MostCellsJudged),
        ];
        List<List<decimal>> others = rest.ConvertAll(numbers.At).FindAll(values => values.Count > 0);
        if (others.Count < 2)
        {
            return false;
        }

        decimal highest = others.Max(values => values.Max());
        bool isAbove = own.Count >= LeastRowsForScale && own.Count(number => number > highest) * 4 >= own.Count * 3;
        bool HasFigures(int index) => columns[index].Item.Any(char.IsAsciiDigit);
        bool isNamedOtherwise = rest.Count >= LeastRows && !HasFigures(at) && rest.TrueForAll(HasFigures);
        bool lacksSharedNumber = others[0]
            .Distinct()
            .Any(number => !own.Contains(number) && others.TrueForAll(values => values.Contains(number)));
        return isAbove || (isNamedOtherwise && lacksSharedNumber);
    }

    /// <summary>
    /// A year or a phone number under a header that is not known would pass for a house, wherever it stands.
    /// </summary>
    private static IEnumerable<Column> Outliers(PreferenceTable source, List<Column> columns)
    {
        GridNumbers numbers = GridNumbers.Of(source, columns);
        var ranges = columns
            .Select((column, at) => (Column: column, Numbers: numbers.At(at)))
            .Where(range => range.Numbers.Count > 0)
            .ToList();
        decimal usual = ranges.Select(range => range.Numbers.Max()).Order().ElementAtOrDefault((ranges.Count - 1) / 2);
        return ranges
            .Where(range =>
                range.Numbers.Count > 1 && range.Numbers.Min() > columns.Count && range.Numbers.Min() / FarAbove > usual
            )
            .Select(range => range.Column);
    }

    private static void WarnIfUpsideDown(PreferenceTable source, Reading reading, Column first)
    {
        if (Direction.OfQuestion(first.Question) == !reading.IsScored)
        {
            source.Warn(
                WarningId.RankingGuessed,
                $"the question is {Wording.Quote(first.Question)}, but -Layout {reading.Layout} makes the "
                    + $"{(reading.IsScored ? "highest" : "lowest")} number the best. "
                    + "If that is upside down, use -Layout "
                    + $"{(reading.IsScored ? TableLayout.Ranks : TableLayout.Scores)}."
            );
        }
    }

    private static void WarnIfTransposed(PreferenceTable source, Reading reading, GridNumbers numbers)
    {
        if (
            !source.Guess.MayTranspose
            || source.Houses.HasTable
            || !source.Table.IsWhole
            || numbers.Rows.Count < 2
            || numbers.Rows[0].Length < 2
            || numbers.AreRankings()
            || numbers.ShareOneTotal()
        )
        {
            return;
        }

        GridNumbers turned = numbers.Transposed();
        bool countsDown = turned.AreRankings() && turned.Rows.Exists(row => row.Count(number => number > 0) > 1);
        bool sumsDown = reading.IsScored && turned.Rows.Count >= LeastRows && turned.ShareOneTotal();
        bool AreFullNames(IEnumerable<string> names) => CellKind.OfPeople(names) == Likeness.FullName;
        bool namesRunAcross =
            source.Agents.Evidence == AgentEvidence.Position
            && AreFullNames(reading.Answers.Select(column => column.Header))
            && !AreFullNames(source.Table.Sample.Select(source.AgentOf))
            && turned.Rows.Count > numbers.Rows.Count;
        if (countsDown || sumsDown || namesRunAcross)
        {
            source.Warn(
                WarningId.LayoutGuessed,
                "each row was read as a person, but each column looks like one person's answers. "
                    + "If the people are in columns, add -Transpose; otherwise confirm it with -Transpose:$false."
            );
        }
    }

    /// <summary>Were 0 the best rank, every agent would have it once.</summary>
    private static Reading SettleZeros(PreferenceTable source, Reading reading, List<Column> columns)
    {
        List<decimal[]> rows =
        [
            .. source.Table.Sample.Select(row =>
                columns
                    .Where(column => !source.Marks.IsNoNumber(row[column]))
                    .Select(column => NumberStyle.Plain(row[column]))
                    .OfType<decimal>()
                    .ToArray()
            ),
        ];
        bool zeroIsNoAnswer =
            rows.Exists(numbers => numbers.Count(number => number == 0) > 1)
            && rows.TrueForAll(numbers => numbers.Contains(1) || numbers.All(number => number == 0))
            && !source.Table.Sample.Exists(row =>
                columns.Any(column => row[column].Length == 0) && columns.Any(column => row[column].Length > 0)
            );
        if (!zeroIsNoAnswer)
        {
            return reading;
        }

        source.Warn(
            WarningId.RankingGuessed,
            "a rank of 0 was read as no answer. Confirm that with -NoAnswer 0, "
                + "or use -Layout Scores if higher is better."
        );
        return reading with { Zero = ZeroMeaning.NoAnswer };
    }
}
