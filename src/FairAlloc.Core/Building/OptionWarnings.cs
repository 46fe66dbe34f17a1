using FairAlloc.Model;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Building;

/// <summary>Says whom a new rule leaves without a house, and which parties it sends off their lists.</summary>
internal static class OptionWarnings
{
    /// <summary>
    /// What is so in the round, and was not in the earlier market, whose agents are the round's first.
    /// </summary>
    public static IEnumerable<Warning> Since(Market earlier, AllocationInstance round)
    {
        Market market = round.Market;
        Party? Earlier(Party party) =>
            earlier.Parties.Of(party.Members[0]) is { } old && old.Members.SequenceEqual(party.Members) ? old : null;
        string Name(Party party) => Names(round, party.Members);

        int largest = market.Capacity.DefaultIfEmpty().Max();
        Party[] tooLarge =
        [
            .. market.Parties.All.Where(party => party.Members.Length > largest && Earlier(party) is null),
        ];
        if (tooLarge.Length > 0)
        {
            yield return new Warning(
                WarningId.RuleLeavesOut,
                $"These parties are larger than any house, which has at most {Count(largest, "seat")}, "
                    + $"and will stay unplaced: {Join(tooLarge.Select(Name), "; ")}. Split them."
            );
        }

        Party[] divided =
        [
            .. market.Parties.All.Where(party => party.ShareNoHouse && Earlier(party) is not { ShareNoHouse: true }),
        ];
        if (divided.Length > 0)
        {
            yield return new Warning(
                WarningId.PartySharesNoHouse,
                "These parties have no usable house in common, so they may get one that "
                    + $"only some of them listed: {Join(divided.Select(Name), "; ")}."
            );
        }

        foreach (Warning warning in RuledOut(earlier, round))
        {
            yield return warning;
        }

        IEnumerable<int> leftOut = Enumerable
            .Range(0, earlier.AgentCount)
            .Where(agent => HasHouse(earlier, agent) && !HasHouse(market, agent));
        string[] names =
        [
            .. leftOut.Except(tooLarge.SelectMany(party => party.Members)).Select(agent => round.AgentNames[agent]),
        ];
        if (names.Length > 0)
        {
            yield return new Warning(
                WarningId.RuleLeavesOut,
                $"The rule leaves {People(names.Length)} without any listed house: {List(names)}. "
                    + "Complete-Allocation -AllowUnlisted can seat them elsewhere."
            );
        }
    }

    /// <summary>Those who break a rule wherever they go, as a mixed party does under -Separate.</summary>
    private static IEnumerable<Warning> RuledOut(Market earlier, AllocationInstance round)
    {
        bool IsNews(int[] unit) =>
            !UnitOf(earlier, unit[0]).SequenceEqual(unit) || !earlier.Rules.General.Any(rule => rule.RulesOut(unit));

        int[][] units =
        [
            .. Enumerable.Range(0, round.AgentCount).Select(agent => UnitOf(round.Market, agent)).Distinct(),
        ];
        foreach (GeneralRule rule in round.Market.Rules.General)
        {
            string[] names = [.. units.Where(rule.RulesOut).Where(IsNews).Select(unit => Names(round, unit))];
            if (names.Length > 0)
            {
                yield return new Warning(
                    WarningId.RuleLeavesOut,
                    $"These will stay unplaced, since {rule.Describe(round.Names)}: {Join(names, "; ")}."
                );
            }
        }
    }

    private static string Names(AllocationInstance round, int[] agents) =>
        Join(agents.Select(agent => Quote(round.AgentNames[agent])), " with ");

    private static int[] UnitOf(Market market, int agent) => market.Parties.Of(agent)?.Members ?? [agent];

    private static bool HasHouse(Market market, int agent) =>
        market.Parties.Of(agent) is { } party
            ? party.Houses.Length > 0
            : market.Bounds.IsFixed(agent) || !market.Houses(agent).IsEmpty;
}
