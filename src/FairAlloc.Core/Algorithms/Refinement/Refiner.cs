using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// The least of a measure within a budget of moves, then the fewest moves, then the most welfare. One refiner serves
/// any number of budgets from the same start.
/// </summary>
internal abstract class Refiner
{
    private readonly Choices _choices;

    protected Refiner(Market market, JobConstraints constraints)
    {
        Market = market;
        Constraints = constraints;
        Start = constraints.Start ?? throw new ArgumentException("A refinement needs a start.", nameof(constraints));
        StartKeepsRules = Breach.Find(market, constraints, Start) is null;
        _choices = Choices.For(market, constraints);
    }

    /// <summary>Whether the method and the rules let an integer program run.</summary>
    public abstract bool IsByProgram { get; }

    protected Market Market { get; }

    protected JobConstraints Constraints { get; }

    protected int[] Start { get; }

    protected bool StartKeepsRules { get; }

    /// <summary>The refiner that knows the measure. Only those for envy have a choice of methods.</summary>
    public static Refiner For(Market market, JobConstraints constraints, Measure measure, RefinementMethod method) =>
        measure is OccupancyMeasure envy
            ? new RefinementSearch(market, constraints, envy, method)
            : new ClaimRefinement(market, constraints);

    /// <summary>An allocation's amount of the measure.</summary>
    public abstract long Envy(int[] houseOf);

    /// <summary>The problem for one budget, in which the measure may be no more than the target.</summary>
    public abstract AllocationProblem Reaching(long target, int budget);

    /// <summary>
    /// No solution if the start breaks rules that cannot be mended: then the flag says whether that is proven.
    /// </summary>
    /// <param name="known">An answer within this budget, such as that for a smaller one.</param>
    /// <param name="fewestMoves">
    /// It is proven that less envy than <paramref name="known"/> has takes this many moves, and that its own moves are
    /// fewest.
    /// </param>
    public abstract (Solution? Solution, bool IsProven) Run(
        int budget,
        SearchContext context,
        int[]? known = null,
        int fewestMoves = 0
    );

    /// <summary>The problem for one budget, without the options that so few moves cannot reach.</summary>
    protected virtual AllocationProblem Within(int budget)
    {
        var problem = new AllocationProblem(_choices, Constraints with { MaxMoves = budget });
        if (!StartKeepsRules)
        {
            return problem;
        }

        int[] load = _choices.Loads(_choices.Options(Start));
        Choices near = _choices with
        {
            Low = [.. _choices.Low.Select((low, node) => (int)Math.Max(low, (long)load[node] - budget))],
            High = [.. _choices.High.Select((high, node) => (int)Math.Min(high, (long)load[node] + budget))],
        };
        return problem with { Choices = new ExchangeGraph(near, Start).Tighten() };
    }

    /// <summary>An allocation that the problem admits, from which a search can begin.</summary>
    protected Attempt First(AllocationProblem problem, int[]? known, SearchContext context) =>
        known is not null || StartKeepsRules
            ? new Attempt(known ?? Start, true)
            : GoalMinimizer.Run(problem, Goals.FewestMoves(Constraints), null, context);
}
