using FairAlloc.Results;

namespace FairAlloc.Report;

/// <summary>For an allocation that was made from another: who is newly placed, who moves, and who gains.</summary>
internal static class MoveSection
{
    /// <summary>A row for each agent whose place changes. Nothing if the allocation has no start.</summary>
    public static IEnumerable<Html> Of(ReportContent content)
    {
        if (content.Start is null)
            return [];

        List<AssignmentChange> changes = [.. AssignmentChange.Between(content.Start, content.Subject.Allocation)];
        if (changes.Count == 0)
            return [Html.Of($"""<section id="moves"><h2>What changes</h2><p>Nobody moves.</p></section>""")];

        Noun agent = content.Vocabulary.Agent;
        return LongTable.Of(
            "moves",
            $"<h2>What changes</h2><p>{Words.Join(Summary(changes, agent), " ")}</p>",
            firstRows: 20,
            [
                new(agent.OneTitle, 22),
                new("From", 19),
                new("To", 19),
                new("Old choice", 12, LongTable.Number),
                new("New choice", 12, LongTable.Number),
                new("Outcome", 16),
            ],
            changes.Select(Cells)
        );
    }

    private static IEnumerable<Html> Summary(List<AssignmentChange> changes, Noun agent)
    {
        Html Who(int count, string does, string plural) => $"{agent.Count(count)} {(count == 1 ? does : plural)}";

        int placed = changes.Count(change => change.From is null);
        if (placed > 0)
            yield return $"{Who(placed, "is", "are")} newly placed.";

        int unplaced = changes.Count(change => change.To is null);
        if (unplaced > 0)
            yield return $"{Who(unplaced, "is", "are")} no longer placed.";

        List<AssignmentChange> moves = [.. changes.Where(change => change is { From: not null, To: not null })];
        if (moves.Count == 0)
        {
            yield return $"Nobody else moves.";
            yield break;
        }

        (ChangeOutcome Outcome, string Place)[] kinds =
        [
            (ChangeOutcome.Gained, "a better place"),
            (ChangeOutcome.Indifferent, "an equally good place"),
            (ChangeOutcome.Lost, "a worse place"),
        ];
        IEnumerable<Html> parts = kinds
            .Select(kind => (Count: moves.Count(move => move.Outcome == kind.Outcome), kind.Place))
            .Where(part => part.Count > 0)
            .Select(part => Html.Of($"{part.Count} to {part.Place}"));
        yield return $"{Who(moves.Count, "moves", "move")}: {Words.Join(parts, ", ")}.";
    }

    private static Html Cells(AssignmentChange change)
    {
        Html houses = $"<td>{Words.House(change.From)}</td><td>{Words.House(change.To)}</td>";
        Html choices = LongTable.Numbers(change.FromChoice, change.ToChoice);
        return $"<td>{change.Agent}</td>{houses}{choices}<td>{Outcome(change)}</td>";
    }

    private static string Outcome(AssignmentChange change) =>
        change switch
        {
            { From: null } => "Newly placed",
            { To: null } => "No longer placed",
            { Outcome: ChangeOutcome.Gained } => "Better",
            { Outcome: ChangeOutcome.Lost } => "Worse",
            _ => "Equally good",
        };
}
