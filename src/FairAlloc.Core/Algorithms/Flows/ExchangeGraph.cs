using FairAlloc.Model;

namespace FairAlloc.Algorithms.Flows;

/// <summary>
/// The residual graph of an allocation. An agent points to the houses that she may take, and a house to its occupants.
/// Free seats and quotas lead through one outside node, so every exchange that keeps capacities and quotas is a cycle.
/// </summary>
internal sealed class ExchangeGraph
{
    private readonly int _agentCount;
    private readonly int _nowhere;

    /// <param name="placedMayChange">Whether an exchange may change how many agents are placed.</param>
    public ExchangeGraph(Market market, int[] houseOf, bool placedMayChange)
    {
        _agentCount = market.AgentCount;
        int firstGroup = _agentCount + market.HouseCount, outside = firstGroup + market.Quota.Length;
        _nowhere = placedMayChange ? outside : outside + 1;
        Graph = new Digraph(outside + 2);
        int[] occupancy = market.Occupancy(houseOf), load = market.GroupLoad(occupancy);
        for (int agent = 0; agent < _agentCount; agent++)
            Graph.Add(Node(houseOf[agent]), agent);
        for (int house = 0; house < market.HouseCount; house++)
            Link(Node(house), market.Group[house] == Market.NoGroup ? outside : firstGroup + market.Group[house], occupancy[house], market.Capacity[house]);
        for (int group = 0; group < load.Length; group++)
            Link(firstGroup + group, outside, load[group], market.Quota[group]);
    }

    /// <summary>An agent's node is her index.</summary>
    public Digraph Graph { get; }

    public int Node(int house) => house == Market.Nowhere ? _nowhere : _agentCount + house;

    public int House(int node) => node == _nowhere ? Market.Nowhere : node - _agentCount;

    public void Allow(int agent, int house) => Graph.Add(agent, Node(house));

    private void Link(int inner, int outer, int used, int room)
    {
        if (used < room)
            Graph.Add(inner, outer);
        if (used > 0)
            Graph.Add(outer, inner);
    }
}
