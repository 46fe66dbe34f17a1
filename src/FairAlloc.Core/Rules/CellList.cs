using System.Globalization;
using System.Text.RegularExpressions;
using FairAlloc.Model;

namespace FairAlloc.Rules;

/// <summary>A cell that lists values: <c>7;8</c>, <c>7, 8</c> or <c>7-9</c>. They match as names do.</summary>
internal sealed partial class CellList
{
    private readonly HashSet<string> _keys;
    private readonly (long From, long To)[] _ranges;

    /// <summary>The whole cell counts as a value too, since a value may have a comma or a dash of its own.</summary>
    public CellList(string cell)
    {
        Items = Split(cell);
        _keys = [.. Items.Concat(cell.Split(';')).Append(cell).Select(Key)];
        _ranges =
        [
            .. Items
                .Select(item => Range().Match(item))
                .Where(range => range.Success)
                .Select(range => (Whole(range.Groups[1]), Whole(range.Groups[2]))),
        ];
    }

    /// <summary>As they are written.</summary>
    public string[] Items { get; }

    /// <summary>The values between semicolons, commas and line breaks.</summary>
    public static string[] Split(string cell) =>
        cell.Split([';', ',', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>A whole number without the zeros that spreadsheets add and drop, or else the text as it is.</summary>
    public static string WithoutZeros(string value)
    {
        Match number = PaddedNumber().Match(value);
        return number.Success ? number.Groups[1].Value : value;
    }

    /// <summary>A whole number from 0, such as 3 or 3.0. Null for any other text.</summary>
    public static int? ToCount(string cell) =>
        int.TryParse(WithoutZeros(cell), NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count : null;

    /// <summary>Such as "7", "9 and 10" or "7, 8 and 9".</summary>
    public static string InWords(IReadOnlyList<string> items) =>
        items.Count > 1 ? $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}" : string.Concat(items);

    /// <summary>Whether the value is one of its items, or a whole number within one of its ranges.</summary>
    public bool Holds(string value)
    {
        string key = Key(value);
        bool isNumber = long.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out long number);
        return _keys.Contains(key)
            || (isNumber && Array.Exists(_ranges, range => range.From <= number && number <= range.To));
    }

    private static string Key(string value) => WithoutZeros(NameTable.Key(value));

    private static long Whole(Group digits) => long.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^([0-9]{1,9})\s*[-\u2010-\u2015]\s*([0-9]{1,9})$")]
    private static partial Regex Range();

    [GeneratedRegex(@"^0*([0-9]+)(?:\.0+)?$")]
    private static partial Regex PaddedNumber();
}
