using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Rules;

namespace FairAlloc.Jobs;

/// <summary>Turns "no allocation" into an error that names a small set of rules that cannot hold together.</summary>
internal sealed class RuleConflict
{
    /// <summary>Up to about so many rules are tested one by one.</summary>
    private const int FewSuspects = 32;

    // The failure is proven already, so finding its cause gets this long even if the time is up.
    private const double LeastSeconds = 0.25;

    private readonly Market _market;
    private readonly RoundNames _names;

    // In the order of the draw, so that the message does not depend on the order of rows.
    private readonly Rule[] _rules;

    private RuleConflict(Renumbering renumbering)
    {
        _market = renumbering.Market;
        _names = renumbering.Names;
        _rules = [.. RuleCatalog.Make(_market.Rules.Store()).SelectMany(rule => rule.Parts())];
    }

    /// <summary>The attempt's allocation. Throws the <see cref="Failure"/> if it has none.</summary>
    public static int[] Require(
        Attempt attempt,
        Renumbering renumbering,
        JobConstraints constraints,
        SearchContext context
    ) => attempt.HouseOf ?? throw Failure(attempt.IsProven, renumbering, constraints, context);

    /// <summary>
    /// The error for a search that found no allocation, with or without the proof that there is none.
    /// </summary>
    public static FairAllocException Failure(
        bool isProven,
        Renumbering renumbering,
        JobConstraints constraints,
        SearchContext context
    )
    {
        if (!isProven)
        {
            return new FairAllocException(
                ErrorId.TimeLimitReached,
                "Time ran out before any allocation that keeps the rules was found. "
                    + "Raise -TimeLimitSeconds, or relax a pin or a minimum size."
            );
        }

        SearchContext inquiry = context.Reserving(Math.Min(0, context.SecondsLeft - LeastSeconds));
        return new FairAllocException(ErrorId.Infeasible, new RuleConflict(renumbering).Explain(constraints, inquiry));
    }

    /// <summary>The rules that an allocation breaks, in words. Only a given one can break any.</summary>
    public static string[] BrokenBy(Allocation allocation)
    {
        if (allocation.Status != AllocationStatus.Given)
        {
            return [];
        }

        var renumbering = new Renumbering(allocation.Instance, seed: 0);
        return new RuleConflict(renumbering).Broken(renumbering.ToMarket(allocation.HouseOf));
    }

    private static string Conflict(string[] rules, string cause = "") =>
        Wording.Fit(most =>
            $"These rules cannot all hold: {Wording.Join(rules, "; ", most)}. Remove or relax one of them.{cause}"
        );

    private string Explain(JobConstraints constraints, SearchContext context)
    {
        if ((AmongFixedAgents() ?? BarredTenant()) is { } direct)
        {
            return Conflict(direct);
        }

        return constraints.Start is { } start && !IsInfeasible(_rules, context)
            ? BrokenByStart(constraints, start)
            : Irreducible(context);
    }

    private bool IsInfeasible(IEnumerable<Rule> rules, SearchContext context)
    {
        Market market = _market with { Rules = _market.Rules.With(rules) };
        var problem = new AllocationProblem(Choices.For(market, JobConstraints.None), JobConstraints.None);
        return RuledSearch.FindAny(problem, context) == Attempt.Infeasible;
    }

    // A conflict that shows with only the fixed agents placed, which needs no search. Null if there is none.
    private string[]? AmongFixedAgents()
    {
        Bounds bounds = _market.Bounds;
        var seats = new Seats(_market, bounds.FixedHouse);
        int[] fixedAgents = [.. Enumerable.Range(0, _market.AgentCount).Where(bounds.IsFixed)];
        string Fixing(int agent) => bounds.RuleFixing(agent)!.Describe(_names);
        foreach (int agent in fixedAgents)
        {
            int house = bounds.FixedHouse[agent];
            int group = _market.Group[house];
            if (bounds.RuleBarring(agent, house) is { } barring)
            {
                return [Fixing(agent), barring.Describe(_names)];
            }
            if (seats.Occupancy[house] > _market.Capacity[house])
            {
                return [Capacity(house), .. seats.Occupants(house).Select(Fixing)];
            }
            if (bounds.LeastIfOpen[house] > _market.Capacity[house])
            {
                return [Fixing(agent), bounds.RuleBoundingHouse(house).Describe(_names), Capacity(house)];
            }
            if (group != Market.NoGroup && seats.GroupLoad[group] > bounds.MostInGroup[group])
            {
                IEnumerable<int> inGroup = fixedAgents.Where(other => _market.Group[bounds.FixedHouse[other]] == group);
                return [bounds.RuleBoundingGroup(group).Describe(_names), .. inGroup.Select(Fixing)];
            }
        }

        return null;
    }

    // A tenant who may not have her own house, or null if there is none.
    private string[]? BarredTenant()
    {
        foreach ((int tenant, int home) in _market.Bounds.Homes.OrderBy(pair => pair.Key))
        {
            if (_market.Bounds.RuleBarring(tenant, home) is not { } barring)
            {
                continue;
            }
            string tenancy =
                $"{Wording.Quote(_names.Agent(tenant))} is a tenant of {Wording.Quote(_names.House(home))}";
            return [tenancy, barring.Describe(_names)];
        }

        return null;
    }

    private string Capacity(int house) =>
        $"{Wording.Quote(_names.House(house))} has a capacity of {_market.Capacity[house]}";

    // The deletion filter of Chinneck and Dravnieks (1991): a rule stays only if the conflict would go with it.
    private string Irreducible(SearchContext context)
    {
        // A barred house has left the lists, so dropping its rule would change nothing.
        Rule[] suspects = Array.FindAll(_rules, rule => rule.Kind != RuleKinds.BarsPairs);
        var dropped = new HashSet<Rule>();

        // Many are dropped at once while that works, since few of a large round's rules are in a conflict.
        for (int size = Math.Max(1, suspects.Length / FewSuspects); size >= 1; size /= 2)
        {
            foreach (
                Rule[] batch in suspects.Except(dropped).Chunk(size).ToList().TakeWhile(_ => !context.IsOutOfTime())
            )
            {
                if (IsInfeasible(_rules.Except(batch).Except(dropped), context))
                {
                    dropped.UnionWith(batch);
                }
            }
        }

        Rule[] needed = [.. suspects.Except(dropped)];

        bool lacksAgents = Array.Exists(needed, rule => rule.Kind == RuleKinds.BoundsOpenHouses);
        string cause = lacksAgents ? " Too few of the people who list such a house are free to join it." : "";
        return Conflict([.. needed.Select(rule => rule.Describe(_names))], cause);
    }

    private string[] Broken(int[] houseOf)
    {
        var seats = new Seats(_market, houseOf);
        IEnumerable<Rule> broken = _rules.Where(rule => rule.Breaches(seats).Any());
        return [.. broken.OrderBy(rule => rule.Kind).Select(rule => rule.Describe(_names))];
    }

    private string BrokenByStart(JobConstraints constraints, int[] start)
    {
        string budget = constraints.MaxMoves < _market.AgentCount ? $" within -MaxMoves {constraints.MaxMoves}" : "";
        string losers = constraints.NoWorseOff ? " with nobody worse off" : "";
        string loss = constraints.LeastWelfare > 0 ? " within -MaxWelfareLoss" : "";
        string[] broken = Broken(start);
        return Wording.Fit(most =>
            $"The allocation breaks these rules, and cannot be mended{budget}{losers}{loss}: "
            + $"{Wording.Join(broken, "; ", most)}. "
            + "Allow more, relax a rule, or delete those people's rows and run Complete-Allocation."
        );
    }
}
