using FairAlloc.Algorithms.Flows;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LeastEnvy;

/// <summary>
/// Problem: decide whether envy can be avoided altogether. It knows no quotas or minimum sizes.
/// Method: everyone asks for her best open houses. Houses that are then overdemanded, in Hall's sense, close, and
/// everyone asks again (Gan, Suksompong and Voudouris, Envy-freeness in house allocation problems, 2019, here with
/// seats).
/// Invariant: a closed house is empty in every envy-free allocation.
/// Cost: one matching a pass, and every pass but the last closes a house.
/// </summary>
internal static class EnvyFreeSearch
{
    private const int None = -1;

    /// <summary>Marks a house as seen by every later search, since none can find a free seat through it.</summary>
    private const int SeenForGood = int.MaxValue;

    /// <summary>
    /// Minimum sizes are ignored, which keeps "there is none" true. An answer must be checked for them.
    /// </summary>
    public const RuleKinds Honoured = RuleKinds.FixesAgents | RuleKinds.BarsPairs | RuleKinds.BoundsOpenHouses;

    /// <summary>
    /// The envy-free allocation that is best for every agent at once, if there is any within the choices.
    /// </summary>
    public static Attempt Run(Choices choices, SearchContext context)
    {
        Market market = choices.Market;
        int[] high = [.. choices.High];

        // By agent: the entry of her best house that is still open.
        int[] top = market.ListStart[..^1];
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
            {
                spareSeats -= high[house];
                high[house] = 0;
            }
            if (spareSeats < 0 || closing.Exists(house => choices.Low[house] > 0))
                return Attempt.Infeasible;
        }

        return default;
    }

    /// <summary>The houses that alternating paths reach from those whom a largest matching leaves out.</summary>
    private static List<int> Overdemanded(Choices asked, Func<int, bool> mustBeSeated)
    {
        int[] load = new int[asked.Root];
        int[] houseOf = new int[asked.AgentCount];

        // By house: one more than the last asker whose search reached it, and the agent through whom it did.
        int[] seen = new int[asked.Root];
        int[] cameBy = new int[asked.Root];
        var occupants = new Occupants(asked.Root, asked.AgentCount);
        List<int> closing = [];
        List<int> reached = [];
        for (int asker = 0; asker < asked.AgentCount; asker++)
        {
            if (!mustBeSeated(asker))
                continue;

            int free = None;
            void Ask(int agent)
            {
                for (int option = asked.Start[agent]; option < asked.Start[agent + 1] && free == None; option++)
                {
                    int house = asked.Node[option];
                    if (seen[house] > asker)
                        continue;
                    seen[house] = asker + 1;
                    cameBy[house] = agent;
                    reached.Add(house);
                    free = load[house] < asked.High[house] ? house : None;
                }
            }

            reached.Clear();
            Ask(asker);
            for (int next = 0; next < reached.Count && free == None; next++)
            {
                for (int agent = occupants.First[reached[next]]; agent != Occupants.End; agent = occupants.Next[agent])
                    Ask(agent);
            }

            if (free == None)
            {
                reached.ForEach(house => seen[house] = SeenForGood);
                closing.AddRange(reached);
                continue;
            }

            // Each agent on the path moves on by one house, which frees a seat for the asker.
            load[free]++;
            while (cameBy[free] != asker)
            {
                int mover = cameBy[free];
                int vacated = houseOf[mover];
                occupants.Move(mover, vacated, free);
                houseOf[mover] = free;
                free = vacated;
            }

            houseOf[asker] = free;
            occupants.Add(asker, free);
        }

        return closing;
    }
}
