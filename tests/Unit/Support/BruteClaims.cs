namespace FairAlloc.Tests.Support;

/// <summary>Justified envy in one allocation, word for word as it is defined.</summary>
internal sealed class BruteClaims(Round round, BruteForce brute, int[] houseOf)
{
    public int[] Claimants() =>
        [.. Everyone.Where(agent => Enumerable.Range(0, round.Houses).Any(house => Has(agent, house)))];

    private IEnumerable<int> Everyone => Enumerable.Range(0, round.Agents);

    public bool Has(int agent, int house)
    {
        if (Gain(agent, house) <= 0)
        {
            return false;
        }

        int[] party = [.. brute.PartyOf(agent)];
        if (party.Any(member => round.Pin[member] >= 0 || Gain(member, house) < 0) || !brute.Accepts(agent, house))
        {
            return false;
        }
        if (
            round.Homes.Any(home =>
                party.Contains(home.Key) && brute.Value(home.Key, house) < brute.Value(home.Key, home.Value)
            )
        )
        {
            return false;
        }
        if (!houseOf.Contains(house) && party.Length < round.Minimum[house])
        {
            return false;
        }

        int[] staying =
        [
            .. Everyone.Where(other => houseOf[other] >= 0 && !party.Contains(other) && !IsPutOut(other, party, house)),
        ];
        int[] held = [.. party, .. staying.Where(other => houseOf[other] == house)];
        int group = round.Group[house];
        return held.Length <= round.Capacity[house]
            && (
                group < 0
                || party.Length + staying.Count(other => round.Group[houseOf[other]] == group) <= round.Quota[group]
            )
            && round.Added.TrueForAll(rule => rule.HasRoomFor(held));
    }

    public bool IsPutOut(int other, IEnumerable<int> party, int house) =>
        round.Pin[other] < 0
        && !round.Homes.Contains(new(other, houseOf[other]))
        && party.All(member => IsEarlier(member, other, house) && IsEarlier(member, other, houseOf[other]));

    private bool IsEarlier(int agent, int other, int house) =>
        round
            .Added.Where(rule => rule.Priority is not null)
            .Select(rule => rule.Priority(house, agent) - rule.Priority(house, other))
            .FirstOrDefault(lead => lead != 0) > 0;

    private int Gain(int agent, int house) => brute.Value(agent, house) - brute.Value(agent, houseOf[agent]);
}
