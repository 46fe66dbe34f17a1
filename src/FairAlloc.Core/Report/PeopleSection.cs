using FairAlloc.Results;
using FairAlloc.Results.Reasons;

namespace FairAlloc.Report;

/// <summary>Everyone's place, with the reason why it is no better.</summary>
internal static class PeopleSection
{
    /// <summary>Complete rankings of thousands of houses would otherwise make a page that no browser opens.</summary>
    private const int MostChoices = 12;

    /// <summary>A row for each agent, in the round's order.</summary>
    public static IEnumerable<Html> Of(Allocation allocation) =>
        LongTable.Of(
            "people",
            $"<h2>Everyone's place</h2>",
            firstRows: 100,
            [
                new("Person", 18),
                new("House", 15),
                new("Choice", 9, IsNumber: true),
                new(allocation.Instance.IsScored ? "Score" : "Points", 9, IsNumber: true),
                new("Envy", 8, IsNumber: true),
                new("Why nothing better", 41),
            ],
            Explainer.RowsOf(allocation, MostChoices).Select(Cells)
        );

    private static Html Cells(ExplainedAssignment row)
    {
        Html figures =
            $"""<td class="n">{row.Choice}</td><td class="n">{row.Score}</td><td class="n">{row.Envy}</td>""";
        return $"""<td>{row.Agent}</td><td>{Words.House(row.House)}</td>{figures}<td class="why">{row.Reason}</td>""";
    }
}
