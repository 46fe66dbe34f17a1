using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>A table of pairs with a column for each house, and which way round a table of rules is meant.</summary>
internal static class PairGrid
{
    /// <summary>Whether a cell says yes; a cross does. Null if it says neither yes nor no.</summary>
    public static bool? Says(string cell) => cell is "x" or "X" or "×" ? true : CellText.IsYes(cell);

    /// <summary>The reading with a grid's columns and marks; null if the headers are no houses.</summary>
    public static Reading? Propose(TableGuess guess, Reading reading, Func<string, bool> isHouse)
    {
        Table table = guess.Table;
        List<Column> rest = [.. guess.Columns.Except(reading.Read)];
        List<Column> grid = rest.FindAll(column => isHouse(column.Header) || isHouse(column.Item));
        bool NamesHouses(Column column) => table.Answers(column).Any(cell => isHouse(cell) && Says(cell) is null);
        if (grid.Count == 0 || grid.Exists(NamesHouses) || (grid.Count == 1 && rest.Exists(NamesHouses)))
        {
            return null;
        }

        List<string> cells =
        [
            .. table
                .Rows(reportsErrors: false)
                .SelectMany(row => grid.Select(column => row[column]))
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];
        Column[] unknown =
        [
            .. rest.Except(grid)
                .Where(column =>
                    table.Answers(column).Any()
                    && table.Answers(column).All(cell => cells.Contains(cell, StringComparer.OrdinalIgnoreCase))
                ),
        ];
        if (unknown.Length > 0)
        {
            Argument remedy = guess.AdviseIgnoring(unknown);
            throw table.Error(
                ErrorId.UnknownHouse,
                $"{Table.Names(unknown)} has marks, but is not a house of this round. "
                    + $"Correct the header, or add {remedy}.",
                remedy
            );
        }

        IEnumerable<ColumnUse> uses = grid.Select(column => new ColumnUse(
            column,
            ColumnRole.Mark,
            "Its header is a house of the round."
        )
        {
            House = isHouse(column.Header) ? column.Header : column.Item,
        });
        return reading.With([.. uses]) with { Marks = guess.Stated[TableKey.Mark] ?? Marks(guess, grid, cells) };
    }

    /// <summary>Warns of a list whose headers say the opposite of the parameter that it was given to.</summary>
    public static void WarnIfReversed(TableGuess guess, Reading reading)
    {
        bool isStated = (guess.Stated[TableKey.HouseColumn] ?? guess.Stated[TableKey.ListColumn]) is not null;
        if (
            !isStated
            && reading.One(ColumnRole.Mark) is null
            && reading.Answers.Find(column => IsReversed(guess.Part, column.Header)) is { } column
        )
        {
            guess.Warn(
                WarningId.LayoutGuessed,
                $"the header {Wording.Quote(column.Name)} seems to mean the opposite of "
                    + $"-{Statement.Prefix(guess.Part)}Path. If it does, give the table as "
                    + $"-{Statement.Prefix(Opposite(guess.Part))}Path; "
                    + $"if not, add {guess.AdviseColumns(TableKey.ListColumn, [.. reading.Answers])}."
            );
        }
    }

    private static TablePart Opposite(TablePart part) =>
        part == TablePart.Exclusions ? TablePart.Eligibility : TablePart.Exclusions;

    private static bool IsReversed(TablePart part, string label)
    {
        string[] words = Vocabulary.Words(label);
        bool bars = words.Any(word =>
            word is "not" or "t" or "cannot" or "never" or "ineligible" or "barred" or "forbidden" or "nicht"
            || word.StartsWith("exclu", StringComparison.Ordinal)
        );
        bool admits =
            !bars
            && words.Any(word =>
                word is "allowed" or "permitted" or "qualified" or "may" or "can" or "erlaubt"
                || word.StartsWith("eligib", StringComparison.Ordinal)
            );
        return (part == TablePart.Exclusions && admits) || (part == TablePart.Eligibility && bars);
    }

    /// <summary>The cells that pair an agent with a house. Refuses a grid that may as well mean the opposite.</summary>
    private static string[] Marks(TableGuess guess, List<Column> grid, List<string> cells)
    {
        Table table = guess.Table;
        string[] yes = [.. cells.Where(cell => Says(cell) == true)];
        string[] no = [.. cells.Where(cell => Says(cell) == false)];
        string[] other = [.. cells.Where(cell => Says(cell) is null && !CellText.IsNoAnswer(cell))];
        if (other.Length > 0 || (yes.Length == 0 && no.Length > 0 && cells.Contains("")))
        {
            string advice =
                guess.Part == TablePart.Allocation
                    ? "Mark each person's house with an x."
                    : $"Say which of them count, as in {guess.Advise(TableKey.Mark, other.Concat(no).First())}.";
            bool isPlain = guess.Part == TablePart.Exclusions && yes.Length + no.Length + other.Length == 1;
            throw guess.Refuse(
                $"its cells are {Wording.List(cells.Where(cell => cell.Length > 0))}, "
                    + $"which do not show where the marks are. {advice}",
                isPlain ? [guess.Advise(TableKey.Mark, other.Concat(no).First())] : []
            );
        }

        if (guess.Part is not (TablePart.Exclusions or TablePart.Eligibility))
        {
            return yes;
        }

        // People are barred from few houses, so a grid that mostly says yes shows where they may go.
        bool isMostlyYes =
            table.Sample.Sum(row => grid.Count(column => Says(row[column]) == true)) * 2L
            > (long)table.Sample.Count * grid.Count;
        string label = table.Source.Worksheet ?? Path.GetFileNameWithoutExtension(table.Name);
        bool saysBarred = IsReversed(TablePart.Eligibility, label);
        Argument confirm = guess.Advise(TableKey.Mark, yes);
        if (IsReversed(guess.Part, label) || (guess.Part == TablePart.Exclusions && isMostlyYes && !saysBarred))
        {
            string prefix = Statement.Prefix(guess.Part);
            string opposite = Statement.Prefix(Opposite(guess.Part));
            throw guess.Refuse(
                $"{Wording.List(yes)} may mark where people "
                    + $"{(guess.Part == TablePart.Exclusions ? "may" : "must not")} go. "
                    + $"If it does, give the table as -{opposite}Path; if not, add {confirm}.",
                new Argument($"{prefix}Path", null),
                new Argument($"{prefix}Worksheet", null),
                new Argument($"{opposite}Path", table.Source.Path),
                new Argument($"{opposite}Worksheet", table.Source.Worksheet)
            );
        }

        if (guess.Part == TablePart.Exclusions && no.Length > 0 && !saysBarred)
        {
            guess.Warn(
                WarningId.LayoutGuessed,
                $"{Wording.List(yes)} was read as barring a house. "
                    + $"Confirm that with {confirm}, or give the table as -EligiblePath."
            );
        }
        if (guess.Part == TablePart.Eligibility && no.Length > 0 && cells.Contains(""))
        {
            guess.Warn(
                WarningId.LayoutGuessed,
                $"an empty cell bars its house, as {Wording.List(no)} does. "
                    + $"Confirm that with {confirm}, or use {guess.Advise(TableKey.Mark, yes.Append("").ToArray())}."
            );
        }
        return yes;
    }
}
