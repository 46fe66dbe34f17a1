using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using Choice = (FairAlloc.Formats.Tables.Column Column, int Rank);

namespace FairAlloc.Formats.Guessing;

/// <summary>
/// Columns such as "Alternative 1" and "Reserve choice", which follow the choices whatever their own numbers say.
/// </summary>
internal static class ReserveColumns
{
    /// <summary>
    /// The reserves, best first, or none if their numbers carry on from the choices, as in "Choice 3 (reserve)".
    /// </summary>
    public static List<Column> Find(PreferenceTable source)
    {
        List<Column> reserves = source.Others.FindAll(column => IsReserve(source, column));
        bool areChoices = reserves.Exists(column =>
            Ordinals.Any(column.Item) is not null || column.Mentions(Role.Choice)
        );
        return areChoices && reserves.Min(Number) == 1 ? [.. reserves.OrderBy(Number)] : [];
    }

    /// <summary>
    /// The choices and then the reserves; null if the reserves follow nothing, and so are the choices themselves.
    /// </summary>
    public static List<Choice>? After(PreferenceTable source, List<Choice> choices, List<Column> reserves)
    {
        int start = reserves.Min(column => column.Index);
        Column? before = source.Others.FindLast(column =>
            column.Index < start && !source.IsExtra(column) && !column.Mentions(Role.Remark)
        );
        if (choices.Count > 0)
        {
            bool follows =
                choices.Exists(choice => choice.Column == before) || Ordinals.Any(reserves[0].Item) is not null;
            return follows ? [.. choices, .. From(choices.Max(choice => choice.Rank) + 1, reserves)] : null;
        }

        if (before is null || before.Words.Contains("current") || !ChoiceColumns.NameHouses(source, From(1, reserves)))
        {
            return null;
        }

        HashSet<string> houses = [.. reserves.SelectMany(source.Answers)];
        bool needsFirst = !reserves[0].Words.Contains("alternative") || source.Answers(before).Any(houses.Contains);
        if (before.Mentions(Role.Choice | Role.Ordering) || (needsFirst && before.Is(Role.House)))
        {
            return [(before, 1), .. From(2, reserves)];
        }
        return needsFirst ? From(2, reserves) : null;
    }

    private static List<Choice> From(int rank, List<Column> columns) =>
        [.. columns.Select((column, index) => (column, rank + index))];

    private static int Number(Column column) => Ordinals.Any(column.Item)?.Number ?? 1;

    /// <summary>Whether its header marks it as a fallback.</summary>
    public static bool IsReserve(PreferenceTable source, Column column) =>
        Vocabulary.Words(column.Item) is { Length: <= 4 } words
        && words.Any(word =>
            word is "alternative" or "alternate" or "backup" or "reserve" or "fallback" or "ersatz" or "ersatzwunsch"
        )
        && !Vocabulary.Mentions(words, Role.Person | Role.Remark | Role.Bookkeeping)
        && !words.Any(word => word is "phone" or "contact" or "address")
        && !source.Houses.IsInTable(column.Item)
        && source.Share(column, NumberCells.IsVerdict) <= 0.5;
}
