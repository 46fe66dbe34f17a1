using FairAlloc.Model;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Building;

/// <summary>Says whom a new rule leaves without a house, and which parties it sends off their lists.</summary>
internal static class OptionWarnings
{
    private const int MostNames = 25;

    /// <summary>What is so in the round, and was not in the earlier market, whose agents are the round's first.</summary>
    public static IEnumerable<Warning> Since(Market earlier, AllocationInstance round)
    {
        Market market = round.Market;
        Party? Earlier(Party party) =>
            earlier.Parties.Of(party.Members[0]) is { } old && old.Members.SequenceEqual(party.Members) ? old : null;
        string Name(Party party) => Join(party.Members.Select(member => Quote(round.AgentNames[member])), " with ");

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
                "No house that could take them is on every member's list, so these parties may get one that "
                    + $"only some listed: {Join(divided.Select(Name), "; ")}."
            );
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
                $"The rule leaves {Count(names.Length, "agent")} without any listed house: {List(names, MostNames)}. "
                    + "Complete-Allocation -AllowUnlisted can seat them elsewhere."
            );
        }
    }

    private static bool HasHouse(Market market, int agent) =>
        market.Parties.Of(agent) is { } party
            ? party.Houses.Length > 0
            : market.Bounds.IsFixed(agent) || !market.Houses(agent).IsEmpty;
}
