using FairAlloc.Algorithms.Flows;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LeastEnvy;

/// <summary>
/// Decides in polynomial time whether envy can be avoided altogether, after Gan, Suksompong and Voudouris, with seats.
/// Everyone asks for her best open houses. Houses that are then overdemanded, in Hall's sense, are empty in every
/// envy-free allocation, so they close, and everyone asks again. It knows no quotas or minimum sizes.
/// </summary>
internal static class EnvyFreeSearch
{
    /// <summary>Minimum sizes are ignored, which keeps "there is none" true. An answer must be checked for them.</summary>
    public const RuleKinds Honoured = RuleKinds.FixesAgents | RuleKinds.BarsPairs | RuleKinds.BoundsOpenHouses;

    /// <summary>The envy-free allocation that is best for every agent at once, if there is any within the choices.</summary>
    public static Attempt Run(Choices choices, SearchContext context)
    {
        Market market = choices.Market;
        int[] high = [.. choices.High],
            top = market.ListStart[..^1];
        long spareSeats = high.Sum(seats => (long)seats) - choices.AgentCount;
        while (!context.IsOutOfTime())
        {
            for (int agent = 0; agent < top.Length; agent++)
            {
                while (top[agent] < market.ListStart[agent + 1] && high[market.ListHouse[top[agent]]] == 0)
                    top[agent]++;
            }

            long Wish(int agent) => top[agent] < market.ListStart[agent + 1] ? market.ListValue[top[agent]] : 0;
            Choices asked = choices.Where(
                (agent, option) => choices.Value[option] >= Wish(agent) && high[choices.Node[option]] > 0
            ) with
            {
                High = high,
            };
            List<int> closing = Overdemanded(asked, agent => Wish(agent) > 0);
            for (int agent = 0; agent < top.Length; agent++)
            {
                // A house that she may not take, but would envy.
                if (asked.Start[agent] == asked.Start[agent + 1] && Wish(agent) > 0)
                    closing.Add(market.ListHouse[top[agent]]);
            }

            if (closing.Count == 0)
            {
                return FlowStages.Solve(asked, context, Goals.MostPlaced) is { HouseOf: not null } seated
                    ? seated
                    : default;
            }

            foreach (int house in closing)
                (spareSeats, high[house]) = (spareSeats - high[house], 0);
            if (spareSeats < 0 || closing.Exists(house => choices.Low[house] > 0))
                return Attempt.Infeasible;
        }

        return default;
    }

    /// <summary>The houses that alternating paths reach from those whom a largest matching leaves out.</summary>
    private static List<int> Overdemanded(Choices asked, Func<int, bool> mustBeSeated)
    {
        int[] load = new int[asked.Root],
            seen = new int[asked.Root],
            cameBy = new int[asked.Root],
            houseOf = new int[asked.AgentCount];
        var occupants = new Occupants(asked.Root, asked.AgentCount);
        List<int> closing = [],
            reached = [];
        for (int asker = 0; asker < asked.AgentCount; asker++)
        {
            if (!mustBeSeated(asker))
                continue;

            int free = -1;
            void Ask(int agent)
            {
                for (int option = asked.Start[agent]; option < asked.Start[agent + 1] && free < 0; option++)
                {
                    int house = asked.Node[option];
                    if (seen[house] > asker)
                        continue;
                    (seen[house], cameBy[house]) = (asker + 1, agent);
                    reached.Add(house);
                    free = load[house] < asked.High[house] ? house : -1;
                }
            }

            reached.Clear();
            Ask(asker);
            for (int next = 0; next < reached.Count && free < 0; next++)
            {
                for (int agent = occupants.First[reached[next]]; agent != Occupants.End; agent = occupants.Next[agent])
                    Ask(agent);
            }

            if (free < 0)
            {
                reached.ForEach(house => seen[house] = int.MaxValue);
                closing.AddRange(reached);
                continue;
            }

            load[free]++;
            for (; cameBy[free] != asker; (free, houseOf[cameBy[free]]) = (houseOf[cameBy[free]], free))
                occupants.Move(cameBy[free], houseOf[cameBy[free]], free);
            occupants.Add(asker, houseOf[asker] = free);
        }

        return closing;
    }
}
