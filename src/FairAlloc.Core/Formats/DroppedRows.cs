using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats;

/// <summary>Tells of all the rows that -DropInvalid drops in one warning or, past -MaxDrop, one error.</summary>
internal sealed class DroppedRows(string source, ImportContext context)
{
    private readonly List<(SeatingRow Row, string Reason)> _dropped = [];

    /// <param name="reason">Names no agent or house, so that rows share it and the message stays short.</param>
    public void Add(SeatingRow row, string reason) => _dropped.Add((row, reason));

    public void Report(int rowCount)
    {
        if (_dropped.Count == 0)
        {
            return;
        }

        string share = $"{_dropped.Count} of {Wording.Count(rowCount, "row")}";
        if (_dropped.Count > context.Options.MaxDrop)
        {
            throw new FairAllocException(
                ErrorId.TooManyDropped,
                WithReasons(
                    $"{share} would be dropped, and -MaxDrop allows {context.Options.MaxDrop}.",
                    " If the round's export is whole, raise -MaxDrop."
                )
            );
        }

        string verb = _dropped.Count == 1 ? "was" : "were";
        context.Warn(WarningId.RowsDropped, WithReasons($"{share} {verb} dropped."));
    }

    private static string Describe(SeatingRow row)
    {
        string house = row.House is null ? "" : $" in {Wording.Quote(row.House)}";
        return $"{Wording.Quote(row.Agent)}{house} ({row.Place})";
    }

    private string WithReasons(string opening, string remedy = "")
    {
        (string Reason, string[] Rows)[] reasons =
        [
            .. _dropped
                .GroupBy(drop => drop.Reason, drop => Describe(drop.Row))
                .Select(rows => (rows.Key, rows.ToArray())),
        ];
        string Message(Func<string[], string> show)
        {
            IEnumerable<string> sentences = reasons.Select(same => $"{same.Reason}: {show(same.Rows)}.");
            return $"{source}: {opening} {string.Join(' ', sentences)}{remedy}";
        }

        // With many reasons there is no room for even one name each.
        string named = Wording.Fit(most => Message(rows => Wording.Join(rows, most: most)));
        return named.Length <= Wording.LongestMessage ? named : Message(rows => Wording.Count(rows.Length, "row"));
    }
}
