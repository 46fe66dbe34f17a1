using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Results.Reasons;

namespace FairAlloc.Report;

/// <summary>Everyone's place, with the reason why it is no better.</summary>
internal static class PeopleSection
{
    /// <summary>Complete rankings of thousands of houses would otherwise make a page that no browser opens.</summary>
    private const int MostChoices = 12;

    /// <summary>A longer detail, such as an address, would break up in its column.</summary>
    private const int LongestDetailInLine = 10;

    /// <summary>More would leave the reasons too little room.</summary>
    private const int MostDetailsInLine = 2;

    /// <summary>A row for each agent, in the round's order, with the details that were asked for.</summary>
    public static IEnumerable<Html> Of(ReportContent content)
    {
        Allocation allocation = content.Subject.Allocation;
        Vocabulary words = content.Vocabulary;
        IReadOnlyList<DetailColumn> details = content.Options.Listed;
        Html Cells(ExplainedAssignment row, int agent)
        {
            Html Detail(DetailColumn detail) =>
                $"""<td class="detail">{detail.Cell(agent, allocation.HouseOf[agent])}</td>""";

            Html place = $"<td>{row.Agent}</td><td>{Words.House(row.House)}</td>";
            Html figures =
                $"""<td class="n">{row.Choice}</td><td class="n">{row.Score}</td><td class="n">{row.Envy}</td>""";
            return $"""{place}{details.Select(Detail)}{figures}<td class="why">{words.Reason(row.Reason)}</td>""";
        }

        return LongTable.Of(
            "people",
            $"<h2>Everyone's place</h2>",
            firstRows: 100,
            [
                new(words.Agent.OneTitle, 17),
                new(words.House.OneTitle, 15),
                .. details.Select(detail => new LongTable.Heading(detail.Name, 14, "detail")),
                new("Choice", 9, LongTable.Number),
                new("Points", 9, LongTable.Number),
                new("Envy", 7, LongTable.Number),
                new("Why nothing better", 47, LongTable.Wide),
            ],
            Explainer.RowsOf(allocation, MostChoices, isShared: true).Select(Cells),
            isStacked: details.Count > MostDetailsInLine || details.Any(IsLong)
        );
    }

    private static bool IsLong(DetailColumn detail) =>
        detail.Table.Filled(detail.Index).Values.Any(cell => cell.Length > LongestDetailInLine);
}
