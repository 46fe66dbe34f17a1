using System.Text;
using CsvHelper;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Formats;

/// <summary>Writes tables that Excel opens correctly and that FairAlloc reads back unchanged.</summary>
/// <param name="encoding">By default UTF-8 with a byte-order mark, without which Excel garbles accents.</param>
internal sealed class CsvExport(string delimiter, Encoding? encoding, CancellationToken cancellation)
{
    private const int NoAgent = -1;

    /// <summary>What a table of preferences cannot hold.</summary>
    public static List<string> LostFrom(AllocationInstance instance)
    {
        Market market = instance.Market;
        StoredRules rules = instance.StoredRules;
        (bool IsLost, string Name)[] parts =
        [
            (Array.Exists(market.Capacity, capacity => capacity != 1), "capacities"),
            (rules.Minimums.Count > 0, "minimums"),
            (market.GroupCount > 0, "groups"),
            (rules.Pins.Count > 0, "pins"),
            (rules.Exclusions.Count > 0, "exclusions"),
            (rules.Forms.Count > 0, "added rules"),
        ];
        return [.. parts.Where(part => part.IsLost).Select(part => part.Name)];
    }

    /// <summary>A row an agent: five standard columns, and then the properties.</summary>
    public void Write(Stream stream, Allocation allocation, IReadOnlyList<Property>? properties = null)
    {
        List<OutputColumn> columns = new ResultTable(allocation, cancellation).Columns(
            ["Agent", "House", "Rank", "Score", "Envy"],
            properties ?? []
        );
        string[] Row(int agent) => [.. columns.Select(column => Cell(column.ValueOf(agent)))];
        Write(
            stream,
            [.. columns.Select(column => CellText.Guard(column.Name))],
            Enumerable.Range(0, allocation.Instance.AgentCount).Select(Row)
        );
    }

    /// <summary>A row a preference, with the details of its agent and its house.</summary>
    public void Write(Stream stream, AllocationInstance instance, IReadOnlyList<DetailColumn>? details = null)
    {
        details ??= [];
        Write(
            stream,
            ["Agent", "House", instance.IsScored ? "Score" : "Rank", .. LongHeaders(details)],
            LongRows(instance, details)
        );
    }

    /// <summary>A detail such as Points would be read back as the scores, so it is headed AgentPoints.</summary>
    private static IEnumerable<string> LongHeaders(IReadOnlyList<DetailColumn> details) =>
        details.Select(detail =>
            CellText.Guard(OwnTables.ReadsAsPreference(detail.Name) ? detail.WithPrefix().Name : detail.Name)
        );

    private IEnumerable<string[]> LongRows(AllocationInstance instance, IReadOnlyList<DetailColumn> details)
    {
        string[] Row(int agent, int house, decimal? number) =>
            [
                agent == NoAgent ? "" : CellText.Guard(instance.AgentNames[agent]),
                house == Market.Nowhere ? "" : CellText.GuardHouse(instance.HouseNames[house]),
                Number(number),
                .. details.Select(detail => CellText.Guard(detail.Cell(agent, house))),
            ];

        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            if (instance.Market.Houses(agent).IsEmpty)
                yield return Row(agent, Market.Nowhere, null);
            foreach (PreferenceRow row in instance.PreferencesOf(agent))
                yield return Row(agent, instance.HouseNames.IndexOf(row.House), row.Score ?? row.Rank);
        }

        foreach (int house in Enumerable.Range(0, instance.HouseCount).Except(instance.Market.ListHouse))
            yield return Row(NoAgent, house, null);
    }

    private string Cell(object? value) =>
        value switch
        {
            int number => Number(number),
            decimal number => Number(number),
            string text => CellText.Guard(text),
            _ => "",
        };

    /// <summary>Where Excel expects semicolons it expects decimal commas, and would read 1.5 as a date.</summary>
    private string Number(decimal? number) =>
        number is null ? "" : Wording.Number(number.Value).Replace('.', delimiter == ";" ? ',' : '.');

    private void Write(Stream stream, string[] header, IEnumerable<string[]> rows)
    {
        var strict = (Encoding)(encoding ?? Encoding.UTF8).Clone();
        strict.EncoderFallback = EncoderFallback.ExceptionFallback;
        try
        {
            using var text = new StreamWriter(stream, strict, 1 << 16, leaveOpen: true);
            using CsvWriter writer = CsvWriter.Create(
                text,
                new CsvWriterOptions { Separator = delimiter[0] },
                leaveOpen: true
            );
            foreach (string[] row in rows.Prepend(header))
            {
                cancellation.ThrowIfCancellationRequested();

                // A spreadsheet may split at another mark than ours, and must not find a formula after it.
                foreach (string cell in row)
                {
                    writer.WriteField(
                        cell,
                        cell.AsSpan().ContainsAny(",;\t|") ? CsvQuoting.Always : CsvQuoting.WhenNeeded
                    );
                }

                writer.EndRecord();
            }
        }
        catch (EncoderFallbackException error)
        {
            throw new FairAllocException(
                ErrorId.WriteFailed,
                $"A name has a character that {strict.WebName} cannot hold, so nothing was written. "
                    + "Leave out -Encoding, or correct the name.",
                error
            );
        }
    }
}
