using FairAlloc.Formats.Guessing;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Priorities;

/// <summary>Columns that name people or rankers, alone or joined, and the share of their names that is known.</summary>
internal sealed record NameColumns(Column[] Columns, double Share)
{
    /// <summary>The words of a header over those who rank.</summary>
    public const Role OfRankers = Role.House | Role.Group;

    /// <summary>The words of a header over ranks or scores.</summary>
    public const Role OfNumbers = Role.Rank | Role.Score | Role.Choice;

    // Only so many columns are looked at, however wide the table, and fewer are tried in pairs.
    private const int MostJudged = 50;
    private const int MostPaired = 6;

    /// <summary>The first of them, which messages point to.</summary>
    public Column First => Columns[0];

    /// <summary>The stated column of people, or all that may be it.</summary>
    public static List<NameColumns> OfPeople(PrioritySheet sheet, IEnumerable<Column> open) =>
        Find(sheet, open, TableKey.AgentColumn, Role.Person, sheet.IsPerson);

    /// <summary>The stated column of rankers, or all that may be it.</summary>
    public static List<NameColumns> OfHouses(PrioritySheet sheet, IEnumerable<Column> open) =>
        Find(sheet, open, TableKey.HouseColumn, OfRankers, sheet.IsRanker);

    /// <summary>The first of the candidates. Refuses the table if another one would read a row differently.</summary>
    /// <param name="meaning">Who a cell stands for, or <see cref="NameTable.Missing"/>.</param>
    public static NameColumns Only(
        PrioritySheet sheet,
        List<NameColumns> candidates,
        TableKey key,
        Func<NameColumns, Func<string, int>> meaning
    )
    {
        List<int> Read(NameColumns names) =>
            [.. sheet.Table.Sample.Select(row => row.Person(names.Columns)).Select(meaning(names))];
        NameColumns best = candidates.MaxBy(names => names.Share)!;
        List<int> read = Read(best);
        NameColumns? rival = candidates.Find(other =>
            read.Zip(Read(other)).Any(pair => pair.First != pair.Second && Math.Min(pair.First, pair.Second) >= 0)
        );
        if (rival is not null)
        {
            // No command is advised, since either column alone may lose half of the table.
            string doubt =
                key == TableKey.AgentColumn
                    ? "who is ranked. If they are choices, best first, use -Layout Choices; otherwise"
                    : "who ranks. If they are people's own choices, this is not a table of priorities; otherwise";
            throw sheet.Guess.Refuse(
                $"{Table.Names([best.First, rival.First])} may both say {doubt} name one, "
                    + $"as in {sheet.Guess.AdviseColumns(key, best.Columns)}."
            );
        }

        return best;
    }

    /// <summary>Numbers match names by chance, so they count only if no text does, and best under a header.</summary>
    private static List<NameColumns> Find(
        PrioritySheet sheet,
        IEnumerable<Column> open,
        TableKey key,
        Role role,
        Func<string, bool> isKnown
    )
    {
        if (sheet.Guess.Named(key) is [_, ..] stated)
        {
            return [new NameColumns([.. stated], 1)];
        }

        List<NameColumns> Known(IEnumerable<Column[]> candidates) =>
            [
                .. candidates
                    .Select(columns => new NameColumns(columns, PrioritySheet.Share(sheet.Cells(columns), isKnown)))
                    .Where(names => names.Share >= PrioritySheet.LeastShareKnown),
            ];
        List<Column> judged = [.. open.Take(MostJudged)];
        List<Column> texts = judged.FindAll(column => !sheet.HoldsNumbers(column));
        List<Column> numbers = [.. judged.Except(texts).Where(column => !column.Mentions(OfNumbers))];
        IEnumerable<Column[]> pairs = judged
            .Take(MostPaired)
            .SelectMany(one =>
                judged.Take(MostPaired).Where(other => other != one).Select(other => new[] { one, other })
            );
        IEnumerable<Column[]>[] bySurety =
        [
            Alone(texts.Where(column => column.Mentions(role) && !AgentColumns.MentionsSomeoneElse(column))),
            Alone(numbers.Where(column => column.Mentions(role) && column.Words is not ["id"])),
            Alone(numbers.Where(column => column.Mentions(role))),
            Alone(texts),
            pairs,
            Alone(numbers.Where(column => !column.Mentions(Role.Person | OfRankers | Role.Detail | Role.Capacity))),
        ];
        return bySurety.Select(Known).FirstOrDefault(found => found.Count > 0) ?? [];
    }

    private static IEnumerable<Column[]> Alone(IEnumerable<Column> columns) =>
        columns.Select(column => new[] { column });
}
