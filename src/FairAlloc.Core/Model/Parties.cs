namespace FairAlloc.Model;

/// <summary>Agents who are all in one house, or all unplaced.</summary>
/// <param name="Members">In order of index. The first stands for them all in the general model.</param>
/// <param name="Houses">Where they may go, in order of index.</param>
/// <param name="ShareNoHouse">No open house is on all their lists, so they may go to one that any listed.</param>
/// <param name="Rule">A rule that joins them.</param>
internal sealed record Party(int[] Members, int[] Houses, bool ShareNoHouse, Rule Rule);

/// <summary>The parties of a market. Where two rules join one agent to different others, all form one party.</summary>
internal sealed class Parties
{
    private readonly Dictionary<int, Party> _partyOf = [];

    /// <summary>Merges what the rules have joined, and works out where each party may go.</summary>
    public Parties(Market market)
    {
        All = [.. Merge(market.Bounds.Joined).Select(merged => Make(market, merged.Members, merged.Rule))];
        foreach (Party party in All)
            Array.ForEach(party.Members, member => _partyOf[member] = party);
    }

    /// <summary>In order of their first members.</summary>
    public IReadOnlyList<Party> All { get; }

    /// <summary>Null if the agent goes alone.</summary>
    public Party? Of(int agent) => _partyOf.Count == 0 ? null : _partyOf.GetValueOrDefault(agent);

    /// <summary>The connected components of some sets of agents, each in order, and in order of its first.</summary>
    public static IEnumerable<int[]> Components(IEnumerable<int[]> sets)
    {
        var componentOf = new Dictionary<int, List<int>>();
        foreach (int[] set in sets)
        {
            // The smaller join the largest, so that an agent changes lists only a few times.
            List<int>[] touched = [.. set.Select(agent => componentOf.GetValueOrDefault(agent) ?? [agent]).Distinct()];
            List<int> largest = touched.MaxBy(component => component.Count)!;
            int[] joining = [.. touched.Where(component => component != largest).SelectMany(component => component)];
            largest.AddRange(joining);
            foreach (int agent in joining.Append(largest[0]))
                componentOf[agent] = largest;
        }

        return componentOf
            .Values.Distinct()
            .Select(component => component.Order().ToArray())
            .OrderBy(members => members[0]);
    }

    private static IEnumerable<(int[] Members, Rule Rule)> Merge(IReadOnlyList<(int[] Agents, Rule Rule)> joined)
    {
        var ruleOf = new Dictionary<int, Rule>();
        foreach ((int[] agents, Rule rule) in joined)
            Array.ForEach(agents, agent => ruleOf.TryAdd(agent, rule));
        return Components(joined.Select(set => set.Agents)).Select(members => (members, ruleOf[members[0]]));
    }

    private static Party Make(Market market, int[] members, Rule rule)
    {
        Bounds bounds = market.Bounds;
        bool IsOpen(int house) =>
            market.Capacity[house] >= members.Length && !Array.Exists(members, member => bounds.Bars(member, house));

        int[] fixedHouses = [.. members.Where(bounds.IsFixed).Select(member => bounds.FixedHouse[member]).Distinct()];
        if (fixedHouses.Length > 0)
            return new Party(members, [.. fixedHouses.Where(IsOpen).Order()], ShareNoHouse: false, rule);

        // A member who listed nothing goes along with the others.
        int[] listers = Array.FindAll(members, member => !market.Houses(member).IsEmpty);
        int[] listedByAny =
        [
            .. listers.SelectMany(member => market.Houses(member).ToArray()).Distinct().Where(IsOpen).Order(),
        ];
        int[] listedByAll = Array.FindAll(listedByAny, house =>
            Array.TrueForAll(listers, member => market.Lists(member, house))
        );
        bool shareNoHouse = listedByAll.Length == 0 && listedByAny.Length > 0;
        return new Party(members, shareNoHouse ? listedByAny : listedByAll, shareNoHouse, rule);
    }
}
