using System.Globalization;
using System.Text.RegularExpressions;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Rules;

/// <summary>The cells of a column cannot be put in one order, and this is the cell that shows it.</summary>
internal sealed class CellOrderException(string cell, string message) : FormatException(message)
{
    /// <summary>As it is written.</summary>
    public string Cell => cell;
}

/// <summary>
/// Puts a column of numbers or dates in order. Every notation that reads all the cells is tried, and they must agree,
/// so that neither 1,200 nor 03/04/2025 is ever guessed.
/// </summary>
internal sealed partial class CellOrder
{
    private static readonly (bool IsDate, Func<string, decimal?> Read)[] Notations =
    [
        (false, cell => Number(cell, point: '.', thousands: ',')),
        (false, cell => Number(cell, point: ',', thousands: '.')),
        (true, cell => Date(cell, "dd/MM/yyyy")),
        (true, cell => Date(cell, "MM/dd/yyyy")),
    ];

    private readonly Dictionary<string, int> _place;

    private CellOrder(string[] cells, decimal[] values, bool hasDates)
    {
        decimal[] levels = [.. values.Distinct().Order()];
        _place = cells.Zip(values, (cell, value) => (cell, Array.BinarySearch(levels, value))).ToDictionary();
        Count = levels.Length;
        HasDates = hasDates;
    }

    /// <summary>How many different values there are.</summary>
    public int Count { get; }

    /// <summary>Whether they are dates or times. Otherwise they are numbers.</summary>
    public bool HasDates { get; }

    /// <summary>Throws <see cref="CellOrderException"/> if no notation reads every cell, or two differ.</summary>
    public static CellOrder Of(IEnumerable<string> column)
    {
        string[] cells = [.. column.Distinct().Order(StringComparer.Ordinal)];
        CellOrder? found = null;
        foreach ((bool isDate, Func<string, decimal?> read) in Notations)
        {
            // 1.5 is no date if it can be a number.
            if (isDate && found is { HasDates: false })
            {
                break;
            }

            decimal[] values = [.. cells.Select(read).TakeWhile(value => value is not null).OfType<decimal>()];
            if (values.Length < cells.Length)
            {
                continue;
            }

            var order = new CellOrder(cells, values, isDate);
            found ??= order;
            if (Array.Find(cells, cell => order.Place(cell) != found.Place(cell)) is { } doubtful)
            {
                throw Ambiguous(doubtful, isDate);
            }
        }

        return found ?? throw Unreadable(cells);
    }

    /// <summary>How many different values are below that of the cell.</summary>
    public int Place(string cell) => _place[cell];

    private static CellOrderException Ambiguous(string cell, bool isDate) =>
        new(
            cell,
            isDate
                ? $"{Quote(cell)} may be day-first or month-first, and the order differs. Write dates as 2025-03-31."
                : $"{Quote(cell)} may have decimals or thousands, which changes the order. Write 1,200 as 1200."
        );

    // The notation that reads the most cells is probably the one that was meant.
    private static CellOrderException Unreadable(string[] cells)
    {
        Func<string, decimal?> likeliest = Notations
            .MaxBy(notation => cells.Count(cell => notation.Read(cell) is not null))
            .Read;
        string odd = cells.First(cell => likeliest(cell) is null);
        return new(
            odd,
            $"{Quote(odd)} is not a number or a date like the others. Correct it, or empty the cell to come last."
        );
    }

    private static decimal? Number(string cell, char point, char thousands)
    {
        string plain = cell.Replace('\u2212', '-').TrimEnd('%', ' ');
        Match grouped = GroupedNumber().Match(plain);
        if (
            grouped.Success
            && grouped.Groups["mark"].Value[0] is char mark
            && (mark == thousands || mark is not ('.' or ','))
        )
        {
            plain = plain.Replace(mark.ToString(), "", StringComparison.Ordinal);
        }
        if (plain.Contains(thousands, StringComparison.Ordinal))
        {
            return null;
        }
        return decimal.TryParse(
            plain.Replace(point, '.'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out decimal number
        )
            ? number
            : null;
    }

    private static decimal? Date(string cell, string pattern)
    {
        // Only a whole date or a time of day will do: the rest would be taken from today's date.
        if (!WholeDateOrTime().IsMatch(cell))
        {
            return null;
        }

        var format = new DateTimeFormatInfo { ShortDatePattern = pattern };
        const DateTimeStyles Styles = DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal;
        string withOffset = NamedOffset().Replace(cell, "$1");
        return DateTime.TryParse(withOffset, format, Styles, out DateTime date) ? date.Ticks : null;
    }

    [GeneratedRegex(@"^-?[1-9][0-9]{0,2}(?<mark>[.,'\s])[0-9]{3}(\k<mark>[0-9]{3})*((?!\k<mark>)[.,][0-9]+)?$")]
    private static partial Regex GroupedNumber();

    [GeneratedRegex(@"^[0-9]{1,2}:[0-9]{2}|[0-9]{4}|^[0-9]+[-./ ]+\w+[-./ ]+[0-9]+")]
    private static partial Regex WholeDateOrTime();

    // Google Forms writes GMT+1.
    [GeneratedRegex(@"(?:GMT|UTC)([+-][0-9:]+)?$")]
    private static partial Regex NamedOffset();
}
