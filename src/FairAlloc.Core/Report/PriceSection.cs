using FairAlloc.Results;

namespace FairAlloc.Report;

/// <summary>
/// The price of fairness: the welfare given up, what it bought, and the wanted houses that stay empty.
/// </summary>
internal static class PriceSection
{
    /// <summary>More houses than this are counted and not named, so that the paragraph stays readable.</summary>
    private const int MostNames = 40;

    /// <summary>The section, without its comparison if there is no utilitarian allocation.</summary>
    public static Html Of(ReportContent content) =>
        $"""
            <section id="price"><h2>The price of fairness</h2>
            {(content.Utilitarian is { } utilitarian ? Against(content.Subject.Allocation, utilitarian) : Html.Empty)}
            {EmptyHouses(content.Subject.Allocation)}
            {WastedSeats(content.Subject.Allocation)}
            </section>
            """;

    private static Html Against(Allocation allocation, Allocation utilitarian)
    {
        Html welfare = WelfareDifference(utilitarian.Welfare - allocation.Welfare, utilitarian.Welfare);
        Html envy = EnvyDifference(utilitarian.EnviousAgents - allocation.EnviousAgents);
        Html placed =
            allocation.Placed == utilitarian.Placed
                ? Html.Empty
                : Html.Of($" It places {Words.People(allocation.Placed)}, against {utilitarian.Placed}.");
        return $"<p>Beside the utilitarian allocation, this one has {welfare} and {envy}.{placed}</p>";
    }

    private static Html WelfareDifference(decimal loss, decimal best) =>
        loss switch
        {
            > 0 => $"<b>{loss} less welfare</b> ({100 * (double)(loss / best):0.0#}% of {best})",
            < 0 => $"<b>{-loss} more welfare</b>",
            _ => $"<b>the same welfare</b>",
        };

    private static Html EnvyDifference(int spared)
    {
        if (spared == 0)
            return $"<b>as many envious people</b>";

        string direction = spared > 0 ? "fewer" : "more";
        string people = Math.Abs(spared) == 1 ? "person" : "people";
        return $"<b>{Math.Abs(spared)} {direction} envious {people}</b>";
    }

    private static Html EmptyHouses(Allocation allocation)
    {
        IReadOnlyList<int> houses = allocation.Demand.WantedEmptyHouses;
        if (houses.Count == 0)
            return $"<p>No house stays empty that people prefer and could take, alone or together.</p>";

        string why = allocation.Provenance.MinimizedEnvy is null
            ? "The reasons in the last table say why."
            : "Nobody envies an empty house, so keeping a contested one empty can lower envy though it helps nobody.";
        return $"""
            <p><b>{Words.Count(houses.Count, "wanted house stays", "wanted houses stay")} empty:</b>
            {Names(allocation, houses)}. {why}</p>
            """;
    }

    private static IEnumerable<Html> WastedSeats(Allocation allocation)
    {
        int people = allocation.Demand.FreeSeats.DistinctBy(seat => seat.Agent).Count();
        if (people > 0)
            yield return $"<p><b>{Words.People(people)} would rather have a seat that is free.</b></p>";

        int[] houses = allocation.Demand.WantedHousesHeldUnlisted(_ => true);
        if (houses.Length > 0)
        {
            Html names = Names(allocation, houses);
            yield return $"<p><b>Wanted seats went to people who did not list them</b> in {names}.</p>";
        }
    }

    private static Html Names(Allocation allocation, IReadOnlyList<int> houses)
    {
        IEnumerable<Html> names = houses
            .Take(MostNames)
            .Select(house => Words.Name(allocation.Instance.HouseNames[house]))
            .Select((name, index) => Html.Of($"{(index > 0 ? ", " : "")}{name}"));
        Html rest = houses.Count > MostNames ? Html.Of($" and {houses.Count - MostNames} more") : Html.Empty;
        return $"{names}{rest}";
    }
}
