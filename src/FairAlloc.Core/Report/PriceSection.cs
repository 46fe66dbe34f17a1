using FairAlloc.Results;

namespace FairAlloc.Report;

/// <summary>
/// The price of fairness: the welfare given up, what it bought, and the wanted houses that stay empty.
/// </summary>
internal static class PriceSection
{
    /// <summary>The section, without its comparison if there is no utilitarian allocation.</summary>
    public static Html Of(ReportContent content)
    {
        Allocation allocation = content.Subject.Allocation;
        Vocabulary words = content.Vocabulary;
        return $"""
            <section id="price"><h2>The price of fairness</h2>
            {(content.Utilitarian is { } utilitarian ? Against(allocation, utilitarian, words.Agent) : Html.Empty)}
            {EmptyHouses(allocation, words)}
            {WastedSeats(allocation, words.Agent)}
            </section>
            """;
    }

    private static Html Against(Allocation allocation, Allocation utilitarian, Noun agent)
    {
        Html welfare = WelfareDifference(utilitarian.Welfare - allocation.Welfare, utilitarian.Welfare);
        Html envy = EnvyDifference(utilitarian.EnviousAgents - allocation.EnviousAgents, agent);
        Html placed =
            allocation.Placed == utilitarian.Placed
                ? Html.Empty
                : Html.Of($" It places {agent.Count(allocation.Placed)}, against {utilitarian.Placed}.");
        return $"<p>Beside the allocation with the most points, this one has {welfare} and {envy}.{placed}</p>";
    }

    private static Html WelfareDifference(decimal loss, decimal best) =>
        loss switch
        {
            > 0 => $"<b>{Points(loss)} fewer</b> ({100 * (double)(loss / best):0.0#}% of {best})",
            < 0 => $"<b>{Points(-loss)} more</b>",
            _ => $"<b>as many points</b>",
        };

    private static Html Points(decimal points) => $"{points} {(points == 1 ? "point" : "points")}";

    private static Html EnvyDifference(int spared, Noun agent)
    {
        if (spared == 0)
            return $"<b>as many envious {agent.Many}</b>";

        string direction = spared > 0 ? "fewer" : "more";
        return $"<b>{Math.Abs(spared)} {direction} envious {agent.For(Math.Abs(spared))}</b>";
    }

    private static Html EmptyHouses(Allocation allocation, Vocabulary words)
    {
        Noun house = words.House;
        IReadOnlyList<int> houses = allocation.Demand.WantedEmptyHouses;
        if (houses.Count == 0)
        {
            return $"""
                <p>No {house.One} stays empty that {words.Agent.Many} prefer and could take, alone or together.</p>
                """;
        }

        string why = allocation.Provenance.MinimizedEnvy is null
            ? "The reasons in the last table say why."
            : $"Nobody envies empty {house.Many}, so keeping a contested one empty can lower envy "
                + "though it helps nobody.";
        return $"""
            <p><b>{houses.Count} wanted {house.For(houses.Count)} {(houses.Count == 1 ? "stays" : "stay")} empty:</b>
            {Names(allocation, houses)}. {why}</p>
            """;
    }

    private static IEnumerable<Html> WastedSeats(Allocation allocation, Noun agent)
    {
        int people = allocation.Demand.FreeSeats.DistinctBy(seat => seat.Agent).Count();
        if (people > 0)
            yield return $"<p><b>{agent.Count(people)} would rather have a seat that is free.</b></p>";

        int[] houses = allocation.Demand.WantedHousesHeldUnlisted(_ => true);
        if (houses.Length > 0)
        {
            Html names = Names(allocation, houses);
            yield return $"<p><b>Wanted seats went to {agent.Many} who did not list them</b> in {names}.</p>";
        }
    }

    private static Html Names(Allocation allocation, IReadOnlyList<int> houses) =>
        Words.List(houses, house => Words.Name(allocation.Instance.HouseNames[house]));
}
