using FairAlloc.Algorithms.Efficiency;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Problem: find a Pareto optimal allocation that places as many agents as a given one and leaves no more envious.
/// Usually improving the least-envy allocation without waste settles this. It does not where a score of 0 lets an
/// improvement unseat someone, or where a rule lets it fill a house that others then envy.
/// Method: backtracking over the agents, which cuts off allocations with too much envy or too few placed.
/// Invariant: the occupancy counts the agents who have been decided, and no others.
/// Cost: a fixed amount of work at most, which is enough for any small round.
/// </summary>
internal sealed class ParetoOptimalTieBreak(Market market, Figures target, SearchContext context)
{
    /// <summary>The list entries that the search may read. It is only a tie-break, so it must end soon.</summary>
    private const long MostWork = 100_000_000;

    /// <summary>A test of Pareto optimality is charged as this many passes over the lists.</summary>
    private const int WorkOfATest = 30;

    private readonly int[] _houseOf = new int[market.AgentCount];
    private readonly int[] _occupancy = new int[market.HouseCount];
    private long _work;

    /// <summary>The given allocation, unless it is not Pareto optimal and an equal one is found that is.</summary>
    public static int[] Prefer(Market market, int[] houseOf, SearchContext context)
    {
        if ((market.Rules.AreWithin(RuleKinds.BarsPairs) && !market.ListValue.Contains(0)) || context.IsOutOfTime())
            return houseOf;

        var search = new ParetoOptimalTieBreak(market, Figures.Of(market, houseOf), context);
        if (search.IsEfficient(houseOf))
            return houseOf;

        return search.Find() ?? houseOf;
    }

    private int[]? Find()
    {
        var choices = Choices.For(market, JobConstraints.None);

        // By agent: how many of her options have been tried.
        int[] tried = new int[market.AgentCount];
        int agent = 0;
        while (agent >= 0 && _work < MostWork && !context.IsOutOfTime())
        {
            if (tried[agent] > 0 && _houseOf[agent] != Market.Nowhere)
                _occupancy[_houseOf[agent]]--;
            if (tried[agent] == choices.CountOf(agent))
            {
                tried[agent] = 0;
                agent--;
                continue;
            }

            int house = choices.House(choices.Start[agent] + tried[agent]);

            tried[agent]++;
            _houseOf[agent] = house;
            if (house != Market.Nowhere)
                _occupancy[house]++;

            bool isOverfull = house != Market.Nowhere && _occupancy[house] > market.Capacity[house];
            if (isOverfull || !CanMatchTarget(agent + 1))
                continue;

            if (agent + 1 < market.AgentCount)
            {
                agent++;
            }
            else if (
                Breach.Find(market, JobConstraints.None, _houseOf) is null
                && !new Seats(market, _houseOf).Waste().Any()
                && IsEfficient(_houseOf)
            )
            {
                return _houseOf;
            }
        }

        return null;
    }

    /// <summary>Placing the other agents can only add to the envy of the first so many.</summary>
    private bool CanMatchTarget(int decided)
    {
        int unplaced = 0;
        int envious = 0;
        for (int agent = 0; agent < decided; agent++)
        {
            unplaced += _houseOf[agent] == Market.Nowhere ? 1 : 0;
            envious += Figures.EnvyAt(market, agent, market.Value(agent, _houseOf[agent]), _occupancy) > 0 ? 1 : 0;
        }

        _work += decided + market.ListStart[decided] + (decided == market.AgentCount ? market.HouseCount : 0);
        return unplaced <= market.AgentCount - target.Placed && envious <= target.EnviousAgents;
    }

    private bool IsEfficient(int[] houseOf)
    {
        _work += (long)WorkOfATest * (market.ListHouse.Length + market.HouseCount);
        try
        {
            return ParetoTest.FindExchange(market, houseOf, context) is null;
        }
        catch (FairAllocException error) when (error.Id == ErrorId.TimeLimitReached)
        {
            // The least-envy allocation in hand must not be lost for the sake of a tie-break.
            return false;
        }
    }
}
