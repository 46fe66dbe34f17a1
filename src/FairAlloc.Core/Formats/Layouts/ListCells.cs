namespace FairAlloc.Formats.Layouts;

/// <summary>Takes the lists of one column apart.</summary>
/// <param name="sample">Cells of the column, whose parts are the known houses if there is no house table.</param>
internal sealed class ListCells(char separator, IEnumerable<string> sample, AnswerMarks marks, HouseResolver houses)
{
    /// <summary>
    /// What may stand between houses. The marks that are least likely to be part of a name come first.
    /// </summary>
    public const string Separators = ";>\n|,";

    private readonly HouseCells _cells = new(houses, sample.SelectMany(cell => cell.Split([separator, '='])));

    /// <summary>The places of a list, best first. Each may hold a tie.</summary>
    public List<string> Parts(string cell)
    {
        if (marks.IsNoHouse(cell))
        {
            return [];
        }

        // Programs write a list as ["A", "B"].
        if (cell is ['[', .. var inner, ']'] && !inner.AsSpan().ContainsAny('[', ']') && !houses.IsInTable(cell))
        {
            return
            [
                .. _cells
                    .Split(inner, separator)
                    .Select(part => part is ['"', .., '"'] or ['\'', .., '\''] ? part[1..^1] : part),
            ];
        }

        if (TypedLists.SplitAtNumbers(cell) is { } numbered && !_cells.Split(cell, separator).Exists(houses.IsInTable))
        {
            return numbered;
        }

        // In a sheet typed by hand, one row may use commas where the others use semicolons.
        List<string>? otherwiseParted = cell.Contains(separator) ? null : _cells.SplitIntoKnown(cell, Separators);
        List<string> parts = otherwiseParted ?? _cells.Split(cell, separator);
        bool isNumbered = !parts
            .Where((part, index) => WithoutNumber(part, index + 1) is null || houses.IsInTable(part))
            .Any();
        return isNumbered ? [.. parts.Select((part, index) => WithoutNumber(part, index + 1)!)] : parts;
    }

    /// <summary>The houses that share one place.</summary>
    public List<string> Tied(string part) =>
        part.IndexOf('=', StringComparison.Ordinal) > 0 && !part.StartsWith('\'') ? _cells.Split(part, '=') : [part];

    /// <summary>All the houses of a list, best first.</summary>
    public List<string> Houses(string cell) => [.. Parts(cell).SelectMany(Tied)];

    /// <summary>"1. Attic" as the first part, "2) Loft" as the second.</summary>
    private static string? WithoutNumber(string part, int number) =>
        part.StartsWith($"{number}", StringComparison.Ordinal)
        && part[$"{number}".Length..] is ['.' or ')' or ':', ' ', .. var name]
            ? name.Trim()
            : null;
}
