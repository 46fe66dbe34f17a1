using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats;

/// <summary>Tells of all the rows that -DropInvalid drops in one warning or, past -MaxDrop, one error.</summary>
internal sealed class DroppedRows(string source, ImportContext context)
{
    private const int MostNamedPerReason = 5;

    private readonly List<(SeatingRow Row, string Reason)> _dropped = [];

    /// <param name="reason">Names no agent or house, so that rows share it and the message stays short.</param>
    public void Add(SeatingRow row, string reason) => _dropped.Add((row, reason));

    public void Report(int rowCount)
    {
        if (_dropped.Count == 0)
            return;

        string share = $"{_dropped.Count} of {Wording.Count(rowCount, "row")}";
        if (_dropped.Count > context.Options.MaxDrop)
        {
            throw new FairAllocException(
                ErrorId.TooManyDropped,
                $"{source}: {share} would be dropped, and -MaxDrop allows {context.Options.MaxDrop}. {Reasons()} "
                    + "Check that the export which the round was read from is whole. If it is, raise -MaxDrop."
            );
        }

        string verb = _dropped.Count == 1 ? "was" : "were";
        context.Warn(WarningId.RowsDropped, $"{source}: {share} {verb} dropped. {Reasons()}");
    }

    private static string Describe(SeatingRow row)
    {
        string house = row.House is null ? "" : $" in {Wording.Quote(row.House)}";
        return $"{Wording.Quote(row.Agent)}{house} ({row.Place})";
    }

    private string Reasons()
    {
        IEnumerable<string> sentences = _dropped
            .GroupBy(drop => drop.Reason, drop => Describe(drop.Row))
            .Select(rows => $"{rows.Key}: {Wording.Join(rows, most: MostNamedPerReason)}.");
        return string.Join(' ', sentences);
    }
}
