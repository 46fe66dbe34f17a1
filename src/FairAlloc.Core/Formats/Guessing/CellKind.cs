using System.Text.RegularExpressions;
using FairAlloc.Formats.Tables;

namespace FairAlloc.Formats.Guessing;

/// <summary>How surely the cells of a column name people, in rising order.</summary>
internal enum Likeness
{
    None,

    /// <summary>Such as s1234567 or R_3fX9.</summary>
    Code,

    /// <summary>One word of letters.</summary>
    Word,

    /// <summary>Several words of letters, or an e-mail address.</summary>
    FullName,
}

/// <summary>What a cell looks like, in any language.</summary>
internal static partial class CellKind
{
    // A class or a year, such as 7B, is shorter.
    private const int ShortestCode = 4;

    // The share of a column's cells that must agree on what they are.
    private const double Most = 0.7;

    // A sample of this many cells shows what a column is.
    private const int CellsJudged = 100;

    /// <summary>An e-mail address.</summary>
    public static bool IsAddress(string cell) => cell.Contains('@') && Address().IsMatch(cell);

    /// <summary>A date, with or without a time, or a time to the second.</summary>
    public static bool IsMoment(string cell) =>
        cell.Length >= "1/2/2026".Length
        && char.IsAsciiDigit(cell[0])
        && cell.Count(letter => letter is ':' or '/' or '-' or '.') >= 2;

    /// <summary>Five figures or more, after at most three letters, as student numbers are.</summary>
    public static bool IsPersonalNumber(string cell) => PersonalNumber().IsMatch(cell);

    /// <summary>A number and a letter, as classes are named: 7a, 10B.</summary>
    public static bool IsClass(string cell) =>
        cell is [>= '1' and <= '9', _] or ['1', >= '0' and <= '9', _] && char.IsAsciiLetter(cell[^1]);

    /// <summary>Whether most of the cells pass the test. False if there are none.</summary>
    public static bool Mostly(IEnumerable<string> cells, Func<string, bool> test) =>
        cells.Take(CellsJudged).Select(cell => test(cell) ? 1.0 : 0.0).DefaultIfEmpty().Average() >= Most;

    /// <summary>The highest likeness that most of the cells reach.</summary>
    public static Likeness OfPeople(IEnumerable<string> cells)
    {
        List<Likeness> each = [.. cells.Take(CellsJudged).Select(Of).OrderDescending()];
        return each.Count == 0 ? Likeness.None : each[(int)Math.Ceiling(each.Count * Most) - 1];
    }

    /// <summary>Whether the cells are whole numbers that go up by one from row to row.</summary>
    public static bool CountsRows(IEnumerable<string> cells)
    {
        List<decimal?> numbers = [.. cells.Select(cell => NumberStyle.Plain(cell))];
        return numbers is [not null, _, ..] && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second == pair.First + 1);
    }

    private static Likeness Of(string cell)
    {
        if (IsAddress(cell) || SeveralWords().IsMatch(cell))
        {
            return Likeness.FullName;
        }

        if (OneWord().IsMatch(cell))
        {
            return Likeness.Word;
        }

        return cell.Length >= ShortestCode && Code().IsMatch(cell) && !IsMoment(cell) ? Likeness.Code : Likeness.None;
    }

    [GeneratedRegex(@"^[^@\s]+@[^@\s.]+\.[^@\s]+$")]
    private static partial Regex Address();

    [GeneratedRegex(@"^[A-Za-z]{0,3}[0-9]{5,12}$")]
    private static partial Regex PersonalNumber();

    /// <summary>The first and the last word begin with a capital, or are of a script that has none.</summary>
    [GeneratedRegex(
        @"^[\p{Lu}\p{Lo}][\p{L}\p{M}'’.-]*,?(?:\s[\p{L}\p{M}'’.-]+){0,3}\s[\p{Lu}\p{Lo}][\p{L}\p{M}'’.-]*$"
    )]
    private static partial Regex SeveralWords();

    [GeneratedRegex(@"^\p{L}[\p{L}\p{M}'’-]+$")]
    private static partial Regex OneWord();

    [GeneratedRegex(@"^[\w./-]+$")]
    private static partial Regex Code();
}
