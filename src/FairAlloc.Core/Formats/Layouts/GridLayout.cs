using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>A column a house, whose cells are ranks or scores.</summary>
internal sealed class GridLayout : WideLayout
{
    private readonly List<(Column Column, string House)> _houses;
    private readonly NumberCells _numbers;
    private int[] _houseOfColumn = [];

    public GridLayout(PreferenceTable source, TableLayout kind, List<(Column Column, string House)> houses)
        : base(source, kind, [.. houses.Select(house => house.Column)])
    {
        _houses = houses;
        _numbers = new NumberCells(source, Columns, IsScored);
    }

    public override bool IsScored => Kind == TableLayout.Scores;

    protected override void Begin()
    {
        _houseOfColumn = [.. _houses.Select(house => Source.House(house.House, Table.HeaderRow, house.Column))];
        if (Source.Options.Scale.Count > 0)
            return;

        WarnIfUpsideDown();
        WarnOfOutliers();
        if (!IsScored)
            SettleZeros();
        if (
            Columns.Count > 1
            && _houses.TrueForAll(house => !Source.Houses.HasTable && Ordinals.Only(house.House) is not null)
        )
        {
            Source.Warn(
                WarningId.HouseNameDoubtful,
                $"the houses are now called {Wording.List(_houses.Select(house => house.House))}. "
                    + "If the cells name the houses, use -Layout Choices."
            );
        }
    }

    protected override void ReadRow(Row row)
    {
        for (int at = 0; at < _houseOfColumn.Length; at++)
        {
            Column column = _houses[at].Column;
            if (
                _numbers.Read(row, column) is { } number
                && Add(_houseOfColumn[at], number) is { } earlier
                && earlier != number
            )
            {
                Table.Report(
                    ErrorId.InvalidCell,
                    row,
                    column,
                    $"another column gives this house {Wording.Number(earlier)}, and this one "
                        + $"{Wording.Number(number)}. Rename or remove one of them."
                );
            }
        }
    }

    private void WarnIfUpsideDown()
    {
        string[] question = Vocabulary.Words(Columns[0].Question);
        bool saysRank = Vocabulary.Mentions(question, Role.Rank),
            saysScore = Vocabulary.Mentions(question, Role.Score);
        bool? higherIsBetter = Direction.HigherIsBetter(Columns[0].Question)
            ?? (saysRank != saysScore ? saysScore : null);
        if (higherIsBetter == !IsScored)
        {
            Source.Warn(
                WarningId.RankingGuessed,
                $"the question is {Wording.Quote(Columns[0].Question)}, "
                    + $"but -Layout {Kind} makes the {(IsScored ? "highest" : "lowest")} number the best. "
                    + $"If that is upside down, use -Layout {(IsScored ? TableLayout.Ranks : TableLayout.Scores)}."
            );
        }
    }

    /// <summary>A year or a phone number under a header that is not known would pass for a house.</summary>
    private void WarnOfOutliers()
    {
        if (Source.Houses.HasTable || Source.Chosen is not null || Columns.Count < 2)
            return;

        var ranges = Columns
            .Select(column =>
                (Column: column, Numbers: Source.Answers(column).Select(NumberStyle.Plain).OfType<decimal>().ToList())
            )
            .Where(range => range.Numbers.Count > 0)
            .ToList();
        decimal usual = ranges.Select(range => range.Numbers.Max()).Order().ElementAtOrDefault((ranges.Count - 1) / 2);
        List<Column> odd =
        [
            .. ranges
                .Where(range =>
                    range.Numbers.Count > 1 && range.Numbers.Min() > Columns.Count && range.Numbers.Min() / 3 > usual
                )
                .Select(range => range.Column),
        ];
        if (odd.Count > 0)
        {
            Source.Warn(
                WarningId.HouseNameDoubtful,
                $"{Table.Names(odd)} holds far larger numbers than the other columns, but was read as a house. "
                    + "If it is none, name the houses' columns with -PreferenceColumn."
            );
        }
    }

    /// <summary>Were 0 the best rank, every agent would have it once.</summary>
    private void SettleZeros()
    {
        List<decimal[]> rows =
        [
            .. Table.Sample.Select(row =>
                Columns
                    .Where(column => !Source.IsNoNumber(row[column]))
                    .Select(column => NumberStyle.Plain(row[column]))
                    .OfType<decimal>()
                    .ToArray()
            ),
        ];
        _numbers.ZeroIsNoAnswer =
            rows.Exists(numbers => numbers.Count(number => number == 0) > 1)
            && rows.TrueForAll(numbers => numbers.Contains(1) || numbers.All(number => number == 0))
            && !Table.Sample.Exists(row =>
                Columns.Any(column => row[column].Length == 0) && Columns.Any(column => row[column].Length > 0)
            );
        if (_numbers.ZeroIsNoAnswer)
        {
            Source.Warn(
                WarningId.RankingGuessed,
                "a rank of 0 was read as no answer. "
                    + "Confirm that with -NoAnswer 0, or use -Layout Scores if higher is better."
            );
        }
    }
}
