using FairAlloc.Algorithms.Flows;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Efficiency;

/// <summary>
/// Problem: each agent in turn gets the best tier that leaves all before her in theirs. They may be moved within a tie
/// to make room, which keeps the result Pareto optimal (Svensson, Queue allocation of indivisible goods, 1994). A house
/// worth 0 is handed out only after everyone has had a turn.
/// Method: a breadth-first search for a cycle of moves that brings her into the tier.
/// Invariant: what a failed search reached can never make room later, and is skipped from then on.
/// Cost: one search for each tier that is tried, and branching for rules that a flow cannot express.
/// </summary>
internal sealed class SerialDictatorship
{
    private const int None = -1;

    private readonly Choices _choices;

    /// <summary>By agent: the option that she holds.</summary>
    private readonly int[] _held;
    private readonly int[] _load;

    /// <summary>By node: the last search that reached it.</summary>
    private readonly int[] _seen;

    /// <summary>By node: the step that reached it. One without an agent joins a node and its parent.</summary>
    private readonly (int From, int Agent, int Option)[] _cameBy;
    private readonly Occupants _occupants;
    private readonly Occupants _children;

    /// <summary>By node: whether a failed search reached it.</summary>
    private readonly bool[] _isBlocked;

    /// <summary>By agent: her options before this one are those that she may still be moved to.</summary>
    private readonly int[] _end;
    private int _search;

    private SerialDictatorship(Choices choices, int[] houseOf)
    {
        int nodes = choices.Root + 1;
        _choices = choices;
        _held = choices.Options(houseOf);
        _end = choices.Start[1..];
        _load = choices.Loads(_held);
        _occupants = Occupants.Of(choices, _held);
        _children = new Occupants(nodes, nodes);
        _seen = new int[nodes];
        _cameBy = new (int, int, int)[nodes];
        _isBlocked = new bool[nodes];
        for (int node = 0; node < choices.Root; node++)
            _children.Add(node, choices.Parent[node]);
    }

    /// <summary>Serves the agents in that order, which names each of them once.</summary>
    public static Attempt Run(Choices choices, int[] order, SearchContext context)
    {
        Market market = choices.Market;
        IEnumerable<long> Key(int[] houseOf) =>
            order
                .Select(agent => -market.Value(agent, houseOf[agent]))
                .Concat(order.Select(agent => houseOf[agent] == Market.Nowhere ? 1L : 0));
        int Compare(int[] one, int[] other) =>
            Key(one).Zip(Key(other), (a, b) => a.CompareTo(b)).FirstOrDefault(sign => sign != 0);

        Attempt Relaxed(Choices open) =>
            FlowStages.Solve(open, context, (_, house, _) => house == Market.Nowhere ? 0 : 1).HouseOf is { } houseOf
                ? new Attempt(new SerialDictatorship(open, houseOf).Serve(order, context), true)
                : Attempt.Infeasible;
        var branching = new RuleBranching(Relaxed, Compare, context)
        {
            Priority = order,
            MostBranches = RuleBranching.BranchesBeforeModel(market),
        };
        Attempt attempt = branching.Solve(choices);
        bool handsOver = !attempt.IsProven && !market.Rules.AreWithin(RuleBranching.Suited);
        return handsOver ? SerialByModel.Run(choices, order, attempt.HouseOf, context) : attempt;
    }

    private int[] Serve(int[] order, SearchContext context)
    {
        GiveBestTiers(order, context);
        HandOutWorthlessHouses(order, context);
        return _choices.Houses(_held);
    }

    private void GiveBestTiers(int[] order, SearchContext context)
    {
        foreach (int agent in order)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            int first = _choices.Start[agent];
            while (_choices.Value[first] > _choices.Value[_held[agent]])
            {
                int end = TierEnd(agent, first);
                if (!TryMove(agent, first, end))
                    first = end;
            }

            _end[agent] = TierEnd(agent, _held[agent]);
        }
    }

    /// <summary>Takes the option of no house from each agent who still has it, if she has or can get a house.</summary>
    private void HandOutWorthlessHouses(int[] order, SearchContext context)
    {
        foreach (int agent in order.Where(agent => _choices.Node[_end[agent] - 1] == _choices.Nowhere))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (_held[agent] != _end[agent] - 1 || TryMove(agent, _choices.Start[agent], _end[agent] - 1))
                _end[agent]--;
        }
    }

    private int TierEnd(int agent, int option)
    {
        int end = option;
        while (end < _choices.Start[agent + 1] && _choices.Value[end] == _choices.Value[option])
            end++;
        return end;
    }

    /// <summary>Moves the agent to one of the options from first up to end, if a cycle of moves allows it.</summary>
    private bool TryMove(int mover, int first, int end)
    {
        int home = _choices.Node[_held[mover]];
        bool skipsBlocked = !_isBlocked[home];
        var reached = new List<int>();
        _search++;
        void Reach(int node, int from, int agent, int option)
        {
            if (_seen[node] == _search || (skipsBlocked && _isBlocked[node]))
                return;
            _seen[node] = _search;
            _cameBy[node] = (from, agent, option);
            reached.Add(node);
            if (node != _choices.Root && _load[node] < _choices.High[node])
                Reach(_choices.Parent[node], node, None, None);
            if (node == _choices.Root && _load[_choices.Nowhere] > _choices.Low[_choices.Nowhere])
                Reach(_choices.Nowhere, node, None, None);
        }

        for (int option = first; option < end; option++)
            Reach(_choices.Node[option], home, mover, option);
        for (int next = 0; next < reached.Count && _seen[home] != _search; next++)
        {
            int node = reached[next];
            for (int child = _children.First[node]; child != Occupants.End; child = _children.Next[child])
            {
                if (_load[child] > _choices.Low[child])
                    Reach(child, node, None, None);
            }

            for (
                int agent = _occupants.First[node];
                agent != Occupants.End && _seen[home] != _search;
                agent = _occupants.Next[agent]
            )
            {
                for (int option = _choices.Start[agent]; option < _end[agent]; option++)
                    Reach(_choices.Node[option], node, agent, option);
            }
        }

        if (_seen[home] == _search)
            Rotate(home);
        else
            reached.ForEach(node => _isBlocked[node] = true);
        return _seen[home] == _search;
    }

    /// <summary>Makes the moves of the cycle that the search found, backwards from the mover's old node.</summary>
    private void Rotate(int home)
    {
        int node = home;
        do
        {
            (int from, int agent, int option) = _cameBy[node];
            if (agent != None)
            {
                _occupants.Move(agent, from, node);
                _held[agent] = option;
            }
            else
            {
                // A child has a lower index than its parent. A step up adds to its load, and a step down takes from it.
                _load[Math.Min(from, node)] += from < node ? 1 : -1;
            }

            node = from;
        } while (node != home);
    }
}
