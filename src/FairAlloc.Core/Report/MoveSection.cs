using FairAlloc.Results;

namespace FairAlloc.Report;

/// <summary>For an allocation that was made from another: who moves, and who gains or loses by it.</summary>
internal static class MoveSection
{
    /// <summary>A row for each agent who moves. Nothing if the allocation has no start.</summary>
    public static IEnumerable<Html> Of(ReportContent content)
    {
        if (content.Start is null)
            return [];

        List<AssignmentChange> moves = [.. AssignmentChange.Between(content.Start, content.Subject.Allocation)];
        if (moves.Count == 0)
            return [Html.Of($"""<section id="moves"><h2>Who moves</h2><p>Nobody moves.</p></section>""")];

        int Count(ChangeOutcome outcome) => moves.Count(move => move.Outcome == outcome);
        Html introduction = $"""
            <h2>Who moves</h2><p>{Words.Count(moves.Count, "person moves", "people move")}:
            {Count(ChangeOutcome.Gained)} to a better place and {Count(ChangeOutcome.Lost)} to a worse one.</p>
            """;
        return LongTable.Of(
            "moves",
            introduction,
            firstRows: 20,
            [
                new("Person", 22),
                new("From", 19),
                new("To", 19),
                new("Old choice", 13, IsNumber: true),
                new("New choice", 14, IsNumber: true),
                new("Outcome", 13),
            ],
            moves.Select(Cells)
        );
    }

    private static Html Cells(AssignmentChange move)
    {
        Html houses = $"<td>{Words.House(move.From)}</td><td>{Words.House(move.To)}</td>";
        Html choices = $"""<td class="n">{move.FromChoice}</td><td class="n">{move.ToChoice}</td>""";
        return $"<td>{move.Agent}</td>{houses}{choices}<td>{move.Outcome.ToString()}</td>";
    }
}
