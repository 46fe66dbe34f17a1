using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Results.Reasons;

namespace FairAlloc.Report;

/// <summary>The claims, what it would cost to have fewer, and what it took to get into each full house.</summary>
internal static class PrioritySection
{
    /// <summary>Nothing if the round has no priorities.</summary>
    public static IEnumerable<Html> Of(ReportContent content) =>
        content.Subject.Allocation.Instance.Market.Priorities.Exist ? [Choice(content), .. CutoffTable(content)] : [];

    private static Html Choice(ReportContent content)
    {
        Vocabulary words = content.Vocabulary;
        return $"""
            <section id="priorities"><h2>Places against claims</h2>
            <p>You have a <b>claim</b> on a {words.House.One} that you prefer to your own if you would fit in once
            those with a lower priority were put out. An allocation without any claim is called stable.</p>
            <table><thead><tr><td></td><th scope="col" class="n">Placed</th><th scope="col" class="n">With a claim</th>
            <th scope="col">Status</th></tr></thead><tbody>
            {Row("This allocation", content.Subject.Allocation)}
            {Row("Fewest claims first", content.FewestClaims)}
            {Row("Most placed first", content.MostPlaced)}
            </tbody></table>
            {Price(content.FewestClaims, content.MostPlaced, words.Agent)}</section>
            """;
    }

    private static Html Row(string title, Allocation? shown)
    {
        if (shown is null)
        {
            return Html.Empty;
        }

        string status = shown.Status switch
        {
            AllocationStatus.Optimal => "Proven",
            AllocationStatus.Feasible => "Best found",
            _ => "Given",
        };
        Html figures = LongTable.Numbers(shown.Placed, shown.JustifiedEnvy);
        return $"""<tr><th scope="row">{title}</th>{figures}<td>{status}</td></tr>""";
    }

    private static Html Price(Allocation? fewestClaims, Allocation? mostPlaced, Noun agent)
    {
        if (fewestClaims is null || mostPlaced is null)
        {
            return Html.Empty;
        }

        int places = mostPlaced.Placed - fewestClaims.Placed;
        int claims = mostPlaced.JustifiedEnvy - fewestClaims.JustifiedEnvy;
        if (fewestClaims.Status != AllocationStatus.Optimal || mostPlaced.Status != AllocationStatus.Optimal)
        {
            return $"<p>A search ended without a proof, so the true price of a place in claims may differ.</p>";
        }
        if (places <= 0 || claims <= 0)
        {
            return $"<p>Placing the most {agent.Many} costs no claims.</p>";
        }

        return $"""
            <p><b>{places} more {agent.For(places)}</b> can be placed, at the price of
            <b>{claims} more with a claim</b>.</p>
            """;
    }

    private static IEnumerable<Html> CutoffTable(ReportContent content)
    {
        AllocationInstance instance = content.Subject.Allocation.Instance;
        var cutoffs = new Cutoffs(content.Subject.Allocation);
        int[] houses =
        [
            .. Enumerable
                .Range(0, instance.HouseCount)
                .Where(house => content.Seats.Occupancy[house] >= instance.Market.Capacity[house])
                .Where(house => cutoffs.Floor(house) is not null),
        ];
        if (houses.Length == 0)
        {
            return [];
        }

        Vocabulary words = content.Vocabulary;
        Html introduction = $"""
            <h2>Cut-offs</h2>
            <p>What it took to get into each full {words.House.One}, leaving aside pins and tenants. One with fewer than
            {Cutoffs.FewestOccupants} such {words.Agent.Many} is not shown, because its figure would give away what one
            of them has.</p>
            """;
        Html Cells(int house) =>
            $"""
                <td>{Words.Name(instance.HouseNames[house])}</td>{LongTable.Numbers(cutoffs.Admitted(house))}
                <td>All {cutoffs.Floor(house)}</td>
                """;
        return LongTable.Of(
            "cutoffs",
            introduction,
            firstRows: 15,
            [new(words.House.OneTitle, 40), new("Placed", 15, LongTable.Number), new("Cut-off", 45)],
            houses.Select(Cells)
        );
    }
}
