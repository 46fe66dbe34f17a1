using FairAlloc.Algorithms.Fair;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Completion;

/// <summary>
/// Problem: spreads a completion evenly over the houses, without harm to any of its goals.
/// Method: each agent may change only to a house that is the same to her, so that placements, moves and welfare stay.
/// Her envy then depends on the occupancy alone. <see cref="EvenFilling"/> proposes an occupancy, and houses whose gain
/// raises the measure are held back until it does not.
/// Cost: a few even fillings, and a fixed amount of branching on rules.
/// </summary>
internal sealed class EvenCompletion(AllocationProblem problem, int[] given, SearchContext context)
{
    /// <summary>The branching on rules may look at this many options in all.</summary>
    private const int BranchingOptions = 2_000_000;

    /// <summary>
    /// How far past the time limit this may run, since the search for least envy may have used it all.
    /// </summary>
    private const double GraceSeconds = 0.25;

    private readonly Market _market = problem.Market;
    private readonly int[] _occupancy = problem.Market.Occupancy(given);
    private readonly Int128 _envy = problem.Measure.Of(problem.Market, given);

    /// <summary>Never worse than the given allocation, which the problem admits.</summary>
    public static int[] Run(AllocationProblem problem, Measure measure, int[] houseOf, SearchContext context)
    {
        if (!EvenFilling.Matters(problem.Market))
        {
            return houseOf;
        }

        double overrun = Math.Min(0, context.SecondsLeft);
        SearchContext graced = context.Reserving(overrun - GraceSeconds);
        if (measure is OccupancyMeasure envy)
        {
            return new EvenCompletion(problem with { Measure = envy }, houseOf, graced).Run();
        }

        // Claims depend on who is in a house, so every move has to be checked.
        long claims = Claims.Count(problem.Market, houseOf);
        return LoneEvening.Run(problem.Capped(Criterion.FewestClaims, claims), houseOf, graced);
    }

    private int[] Run()
    {
        Choices alike = problem.Choices.Where(IsAlike);
        int[]? sameHouses = Spread(RuleBranching.RunningAsIn(alike, given)).HouseOf;
        int[] best = sameHouses is not null && _market.KeepsGeneralRules(sameHouses) ? sameHouses : given;
        if (!_market.Rules.AreWithin(RuleKinds.Flow))
        {
            var branching = new RuleBranching(Spread, CompareEvenness, context)
            {
                MostBranches = BranchingOptions / alike.OptionCount,
            };
            best = branching.Solve(alike, best).HouseOf ?? best;
        }

        return best;
    }

    private bool IsAlike(int agent, int option)
    {
        int house = problem.Choices.House(option);
        int own = given[agent];
        if (house == Market.Nowhere || own == Market.Nowhere)
        {
            return house == own;
        }

        return problem.Choices.Value[option] == _market.Value(agent, own)
            && _market.Lists(agent, house) == _market.Lists(agent, own)
            && problem.Constraints.IsMove(agent, house) == problem.Constraints.IsMove(agent, own);
    }

    private int CompareEvenness(int[] one, int[] other) =>
        EvenFilling.Unevenness(_market, one).CompareTo(EvenFilling.Unevenness(_market, other));

    /// <summary>An even assignment within the choices that has no more envy than the given allocation.</summary>
    private Attempt Spread(Choices choices)
    {
        Goal envyDrawn = problem.Measure.IsSum ? EnvyDrawn() : (_, _, _) => 0;
        Choices? open = choices;
        while (open is not null)
        {
            var stages = new FlowStages(open, context) { MayGiveUp = true };
            stages.Minimize(envyDrawn);
            if (stages.Result.HouseOf is not { } any)
            {
                return stages.Result;
            }

            int[] even = EvenFilling.Within(stages.Remaining(), any, context);
            if (problem.Measure.Of(_market, even) <= _envy)
            {
                return new Attempt(even, IsProven: true);
            }

            open = HoldBack(open, even);
        }

        return Attempt.Infeasible;
    }

    /// <summary>The envy that one more occupant of a house draws. Its sum is the total envy.</summary>
    private Goal EnvyDrawn()
    {
        long[] drawn = new long[_market.HouseCount];
        for (int agent = 0; agent < given.Length; agent++)
        {
            long held = _market.Value(agent, given[agent]);
            foreach (int entry in _market.EntriesAbove(agent, held))
            {
                drawn[_market.ListHouse[entry]] += _market.IsScored ? _market.ListValue[entry] - held : 1;
            }
        }

        return (_, house, _) => house == Market.Nowhere ? 0 : drawn[house];
    }

    /// <summary>Halves the gain of each house that someone now envies too much. Null if no house is to blame.</summary>
    private Choices? HoldBack(Choices choices, int[] even)
    {
        int[] occupancy = _market.Occupancy(even);
        int[] high = [.. choices.High];
        for (int agent = 0; agent < even.Length; agent++)
        {
            long held = _market.Value(agent, even[agent]);
            if (!EnviesTooMuch(agent, held, occupancy))
            {
                continue;
            }

            foreach (int entry in _market.EntriesAbove(agent, held))
            {
                int house = _market.ListHouse[entry];
                if (occupancy[house] > _occupancy[house])
                {
                    high[house] = (_occupancy[house] + occupancy[house]) / 2;
                }
            }
        }

        return high.SequenceEqual(choices.High) ? null : choices with { High = high };
    }

    private bool EnviesTooMuch(int agent, long held, int[] occupancy)
    {
        Int128 before = Figures.EnvyAt(_market, agent, held, _occupancy);
        Int128 now = Figures.EnvyAt(_market, agent, held, occupancy);
        return problem.Measure switch
        {
            { IsCount: true } => before == 0 && now > 0,
            { IsLargest: true } => now > _envy,
            _ => now > before,
        };
    }
}
