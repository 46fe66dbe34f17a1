using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>
/// Reads the ranks or scores of a table: numbers, ordinals, labelled numbers, and the words of -Scale.
/// </summary>
internal sealed class NumberCells
{
    // A longer cell is a comment.
    private const int LongestOrdinal = 60;

    // Scores with more different values than this seldom repeat.
    private const int MostRemembered = 1 << 16;

    private readonly AnswerTable _source;
    private readonly bool _areScores;
    private readonly NumberStyle _style;
    private readonly Dictionary<string, int> _rankOfWord = [];
    private readonly Dictionary<string, decimal?> _numberOfCell = [];

    /// <summary>The sample of the columns settles whether their numbers have a decimal comma.</summary>
    public NumberCells(AnswerTable source, IEnumerable<Column> columns)
    {
        _source = source;
        _areScores = source.Reading.IsScored;
        _style = new NumberStyle(columns.SelectMany(source.Answers), source.Table.Source.Delimiter);
        foreach (string word in source.Reading.Scale)
            _rankOfWord.TryAdd(NameTable.Key(word), _rankOfWord.Count + 1);
    }

    public static bool IsNumberOrOrdinal(string cell) =>
        NumberStyle.IsNumber(cell) || Labelled(cell) is not null || Ordinal(cell) is not null;

    public static int? Ordinal(string cell)
    {
        int remark = cell.IndexOf(" (", StringComparison.Ordinal);
        string words = remark > 0 ? cell[..remark] : cell;
        return cell.Length > LongestOrdinal ? null : Ordinals.Only(words);
    }

    /// <summary>A word of a Likert scale, or a tick.</summary>
    public static bool IsVerdict(string cell) =>
        cell is "x" or "X" or "✓" or "✔"
        || Vocabulary
            .Words(cell)
            .Any(word =>
                word
                    is "yes"
                        or "no"
                        or "not"
                        or "maybe"
                        or "true"
                        or "false"
                        or "very"
                        or "somewhat"
                        or "strongly"
                        or "agree"
                        or "disagree"
                        or "neutral"
                        or "interested"
                        or "like"
                        or "dislike"
                        or "love"
                        or "ok"
                        or "okay"
                        or "good"
                        or "bad"
                        or "high"
                        or "medium"
                        or "low"
                        or "preferred"
                        or "acceptable"
                        or "unacceptable"
                        or "ja"
                        or "nein"
                        or "oui"
                        or "non"
            );

    /// <summary>Null for no answer, and for a bad cell once that is reported.</summary>
    public decimal? Read(Row row, Column column)
    {
        string cell = row[column];
        if (cell.Length == 0)
            return null;
        if (_numberOfCell.TryGetValue(cell, out decimal? number))
            return number;

        (number, string? fault) = Interpret(_source.Table.Source.Unpadded(cell));
        if (fault is not null)
        {
            Report(cell, fault, row, column);
        }
        else if (_numberOfCell.Count < MostRemembered)
        {
            _numberOfCell.Add(cell, number);
        }

        return number;
    }

    private void Report(string cell, string fault, Row row, Column column)
    {
        if (_source.Table.ReportFailure(cell, row, column))
        {
            return;
        }

        bool rulesOut = NumberStyle.Plain(cell) <= 0 || CellText.IsYes(cell) == false;
        Argument[] remedy = rulesOut
            ? [new(nameof(Reading.NoAnswer), _source.Reading.NoAnswer.Append(cell).ToArray())]
            : [];
        _source.Table.Report(ErrorId.InvalidCell, row, column, $"{Wording.Quote(cell)} {fault}", remedy);
    }

    /// <summary>"5 - Very keen", "1 (best)" or "Very keen (5)".</summary>
    private static decimal? Labelled(string cell)
    {
        int digits = cell.AsSpan().IndexOfAnyExceptInRange('0', '9');
        int bracket = cell.LastIndexOf(" (", StringComparison.Ordinal);
        if (
            digits > 0
            && cell[digits..] is [' ', '-' or '–' or '=' or '(', .., _] or [':' or '.' or '=', ' ', .., _]
            && cell[digits..].Any(char.IsLetter)
            && !cell[digits..].Any(char.IsAsciiDigit)
        )
        {
            return NumberStyle.Plain(cell[..digits]);
        }

        return bracket > 0 && cell.EndsWith(')') && !cell[..bracket].Any(char.IsAsciiDigit)
            ? NumberStyle.Plain(cell[(bracket + 2)..^1])
            : null;
    }

    private (decimal? Number, string? Fault) Interpret(string cell)
    {
        if (_rankOfWord.TryGetValue(NameTable.Key(cell), out int rank))
            return (_areScores ? _rankOfWord.Count + 1 - rank : rank, null);
        if (_source.Marks.IsNoNumber(cell))
            return (null, null);
        if (_rankOfWord.Count > 0)
            return (null, "is not on the scale. Add it to -Scale, or to -NoAnswer if it rules the house out.");

        decimal? number = _style.Read(cell) ?? Labelled(cell) ?? (_areScores ? null : Ordinal(cell));
        if (number is null)
            return (null, WhyNoNumber(cell));
        if (number == 0 && _source.Reading.Zero == ZeroMeaning.NoAnswer)
        {
            return (null, null);
        }

        bool isValid = _areScores || number > 0 || (number == 0 && _source.Reading.Zero == ZeroMeaning.Best);
        return isValid
            ? (number, null)
            : (
                null,
                $"is not a rank, as ranks start at 1. If it means no answer, add -NoAnswer {Wording.Quote(cell)}."
            );
    }

    private string WhyNoNumber(string cell)
    {
        if (NumberStyle.HasTwoReadings(cell))
        {
            return "may have a decimal mark or a thousands separator. "
                + "Write it without the separator, or with a fourth decimal.";
        }
        if (_areScores && Ordinal(cell) is not null)
            return "is a rank, where lower is better, and not a score. Read the table as ranks.";
        return $"is not a {(_areScores ? "score" : "rank")}. Correct or clear the cell; "
            + "for answers in words, use -Scale or -NoAnswer.";
    }
}
