using FairAlloc.Formats.Tables;

namespace FairAlloc.Formats.Guessing;

/// <summary>Finds subtotals that no label gives away, such as a row for each building among its rooms.</summary>
internal static class Subtotals
{
    /// <summary>
    /// The rows that sum the block above them, or else the one below, with their grand total. One such row may be
    /// chance, so there are none unless they divide the whole table.
    /// </summary>
    /// <param name="isWanted">Tells a row whose name another table uses, which is therefore no total.</param>
    public static List<Row> Find(List<Row> rows, Column limit, Predicate<Row> isWanted) =>
        Closing(rows, limit, isWanted) ?? Closing([.. Enumerable.Reverse(rows)], limit, isWanted) ?? [];

    private static List<Row>? Closing(List<Row> rows, Column limit, Predicate<Row> isWanted)
    {
        double Seats(IEnumerable<Row> of) => GridNumbers.Sum(of.Select(row => NumberStyle.Plain(row[limit])));
        var sums = new List<Row>();
        var block = new List<Row>();
        double seatsInBlock = 0;
        bool addsUp = false;
        foreach (Row row in rows)
        {
            double seats = Seats([row]);
            if (seats > 0 && seats == seatsInBlock && !isWanted(row) && block.Exists(isWanted))
            {
                sums.Add(row);
                addsUp |= block.Count > 1;
                block.Clear();
                seatsInBlock = 0;
            }
            else
            {
                block.Add(row);
                seatsInBlock += seats;
            }
        }

        bool endsInTotal = block is [var last] && seatsInBlock == Seats(sums) && !isWanted(last);
        return sums.Count > 1 && addsUp && (block.Count == 0 || endsInTotal) ? [.. sums, .. block] : null;
    }
}
