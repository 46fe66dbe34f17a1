using System.Collections;
using System.Globalization;

namespace FairAlloc.Formats.Tables;

/// <summary>Objects from the pipeline as rows. The names of their properties are the header, in row 0.</summary>
internal sealed class PipedRows(string name = "The piped table") : RowSource
{
    public const string LostColumns =
        "Import-Csv loses columns under a title, two header rows or another separator. "
        + "Read the file itself with Import-AllocationInstance.";

    private readonly List<string> _header = [];
    private readonly Dictionary<string, int> _indexOfProperty = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string[]> _rows = [];

    public override string Name { get; } = name;

    public override long MostCells => (long)_rows.Count * _header.Count;

    /// <summary>
    /// A typed value as a file would hold it, whatever the machine's culture. An array becomes a list in one cell.
    /// </summary>
    public static string Text(object? value) =>
        value switch
        {
            null or DBNull => "",
            string text => text,
            DateTime time => time.ToString(
                time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
                CultureInfo.InvariantCulture
            ),
            IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
            IEnumerable tiers => string.Concat(tiers.Cast<object?>().Select(tier => Tier(tier) + ";")),
            _ => value.ToString() ?? "",
        };

    public void Add(IEnumerable<(string Name, object? Value)> properties)
    {
        string[] cells = new string[_header.Count];
        foreach ((string name, object? value) in properties)
        {
            if (!_indexOfProperty.TryGetValue(name, out int index))
            {
                index = _header.Count;
                _indexOfProperty.Add(name, index);
                _header.Add(name);
            }

            if (index >= cells.Length)
                Array.Resize(ref cells, Math.Max(index + 1, 2 * cells.Length));
            cells[index] = Text(value);
        }

        foreach (ref string cell in cells.AsSpan())
            cell ??= "";
        _rows.Add(cells);
    }

    protected override IEnumerable<Row> ReadRaw()
    {
        yield return new Row(
            0,
            HasInventedNames() ? [.. _header.Select(name => IsInvented(name) ? "" : name)] : [.. _header]
        );
        for (int index = 0; index < _rows.Count; index++)
            yield return new Row(index + 1, _rows[index]);
    }

    private static string Tier(object? tier) =>
        tier is IEnumerable tied and not string
            ? string.Join(
                '=',
                tied.Cast<object?>().Select(house => Convert.ToString(house, CultureInfo.InvariantCulture))
            )
            : Text(tier);

    private static bool IsInvented(string name) =>
        name is ['H', >= '1' and <= '9', ..] && name.Skip(1).All(char.IsAsciiDigit);

    /// <summary>
    /// Import-Csv calls empty headers H1, H2 and so on. So may a user call her houses, unless a header follows in the
    /// rows.
    /// </summary>
    private bool HasInventedNames() =>
        _header.Contains("H1")
        && _rows
            .Take(Headers.MostRowsAbove)
            .Where(
                (cells, index) =>
                    index == 0 && cells is ["", ..] && cells.Any(cell => cell.Length > 0)
                    || Headers.Known(cells) > Headers.Known([.. _header])
            )
            .Any();
}
