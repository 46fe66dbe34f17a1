using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;

namespace FairAlloc.Formats.Guessing;

/// <summary>The numbers of a grid's first rows, to test a reading against.</summary>
internal sealed class GridNumbers
{
    // Patterns that hold in so many rows hold in all.
    private const int MostRows = 200;

    // The share of rows that must keep a pattern; a few people always fill in a form wrongly.
    private const double Most = 0.8;

    private GridNumbers(List<decimal?[]> rows) =>
        Rows = rows.FindAll(row => Array.Exists(row, number => number is not null));

    /// <summary>The rows that have any number. No answer is null.</summary>
    public List<decimal?[]> Rows { get; }

    /// <summary>The cells of these columns. An ordinal counts as its number.</summary>
    public static GridNumbers Of(PreferenceTable source, IEnumerable<Column> columns)
    {
        var known = new Dictionary<string, decimal?>();
        decimal? Number(Row row, Column column)
        {
            if (!known.TryGetValue(row[column], out decimal? number))
            {
                number = source.Number(row, column) ?? NumberCells.Ordinal(row[column]);
                known.Add(row[column], number);
            }

            return number;
        }

        return new([
            .. source
                .Table.Sample.Take(MostRows)
                .Select(row => columns.Select(column => Number(row, column)).ToArray()),
        ]);
    }

    /// <summary>The sum of a row, which cannot overflow.</summary>
    public static double Sum(IEnumerable<decimal?> row) =>
        Math.Round(row.Sum(number => (double)number.GetValueOrDefault()), 6);

    /// <summary>The same rows without the column at this place.</summary>
    public GridNumbers Without(int at) => new([.. Rows.Select(row => (decimal?[])[.. row[..at], .. row[(at + 1)..]])]);

    /// <summary>The same numbers with rows for columns.</summary>
    public GridNumbers Transposed() =>
        new([
            .. Enumerable
                .Range(0, Rows.Count == 0 ? 0 : Rows[0].Length)
                .Select(at => Rows.Select(row => row[at]).ToArray()),
        ]);

    /// <summary>The numbers of the column at this place.</summary>
    public List<decimal> At(int at) => [.. Rows.Select(row => row[at]).OfType<decimal>()];

    /// <summary>
    /// The share of rows that count 1, 2, 3 without a tie or a gap. Zeros and negative numbers are passed over.
    /// </summary>
    public double ShareOfRankings() => Rows.Select(row => IsRanking(row) ? 1.0 : 0.0).DefaultIfEmpty().Average();

    /// <summary>Whether nearly every row counts 1, 2, 3.</summary>
    public bool AreRankings() => ShareOfRankings() >= Most;

    /// <summary>Whether nearly every row counts as a race does, with ties as 1, 1, 3 or as 1.5, 1.5, 3.</summary>
    public bool AreRankingsWithTies() => Rows.Count > 0 && Rows.Count(IsRace) >= Rows.Count * Most;

    /// <summary>Whether every row shares out the same total, as points from a budget do.</summary>
    public bool ShareOneTotal() => Rows.Count > 0 && Rows.DistinctBy(Sum).Count() == 1;

    private static bool IsRanking(decimal?[] row) =>
        row.Where(number => number > 0).Order().Select((number, at) => number == at + 1).All(isInPlace => isInPlace);

    private static bool IsRace(decimal?[] row)
    {
        int before = 0;
        foreach (var tie in row.OfType<decimal>().Where(number => number > 0).Order().GroupBy(number => number))
        {
            if (tie.Key != before + 1 && tie.Key != before + ((tie.Count() + 1) / 2m))
            {
                return false;
            }
            before += tie.Count();
        }

        // Ones alone are ticks.
        return row.Where(number => number > 0).Distinct().Count() > 1 || before <= 1;
    }
}
