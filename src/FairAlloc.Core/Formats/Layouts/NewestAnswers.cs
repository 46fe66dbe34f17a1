using System.Globalization;
using System.Text.RegularExpressions;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>Words the advice for people who answered twice, so that it keeps their newest answers.</summary>
internal static partial class NewestAnswers
{
    /// <summary>A clause that begins a sentence, and its argument. Some forms export the newest row first.</summary>
    /// <param name="pairs">The numbers of two rows of one person.</param>
    public static (string Advice, Argument[] Remedy) Advise(Table table, IEnumerable<(int Upper, int Lower)> pairs)
    {
        ILookup<int, Row> rows = table.Sample.ToLookup(row => row.Number);
        List<int> orders = [.. pairs.SelectMany(pair => rows[pair.Upper].Zip(rows[pair.Lower], Compare))];
        Argument Keep(DuplicatePolicy policy) => new(nameof(ImportOptions.OnDuplicate), policy);
        return (orders.Contains(1), orders.Contains(-1)) switch
        {
            (true, true) => ("Sort the rows by their time, oldest first, and add -OnDuplicate Last", []),
            (true, false) => ("The upper row is the newer: add -OnDuplicate First", [Keep(DuplicatePolicy.First)]),
            _ => ("Add -OnDuplicate First or -OnDuplicate Last", [Keep(DuplicatePolicy.Last)]),
        };
    }

    /// <summary>1 if the upper row is the newer, -1 if the lower is, and 0 if no cell settles it.</summary>
    private static int Compare(Row upper, Row lower) =>
        upper.Cells.Zip(lower.Cells, Compare).Take(Headers.MostCellsJudged).FirstOrDefault(order => order != 0);

    /// <summary>The day may stand before or after the month. Where both are possible, they must agree.</summary>
    private static int Compare(string upper, string lower)
    {
        string Swapped(string cell) => DayAndMonth().Replace(cell, "$2/$1/");
        int?[] orders = [Order(upper, lower), Order(Swapped(upper), Swapped(lower))];
        return orders.OfType<int>().Distinct().ToList() is [var only] ? only : 0;
    }

    private static int? Order(string upper, string lower) =>
        Moment(upper) is { } first && Moment(lower) is { } second ? Math.Sign(first.CompareTo(second)) : null;

    private static DateTime? Moment(string cell) =>
        DateTime.TryParse(DateAndTime().Match(cell).Value, CultureInfo.InvariantCulture, out DateTime moment)
            ? moment
            : null;

    [GeneratedRegex(@"^([0-9]{1,2})[./-]([0-9]{1,2})[./-]")]
    private static partial Regex DayAndMonth();

    [GeneratedRegex(@"^[0-9]{1,4}[./-][0-9]{1,2}[./-][0-9]{1,4}(?:[ T][0-9:]+(?: [AaPp][Mm])?)?")]
    private static partial Regex DateAndTime();
}
