using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>The best refinement that the trials have met: least envy, then fewest moves, then most welfare.</summary>
/// <remarks>
/// The paper gives the knapsack the drop in MaxEnvy as a profit, but those drops do not add up. The number of agents
/// above a threshold does, so the knapsack is asked to clear one threshold after another.
/// </remarks>
internal sealed class BestRefinement
{
    private readonly MoveGraph _graph;
    private readonly OccupancyMeasure _measure;
    private readonly Int128[] _startEnvy;
    private readonly Int128 _startMeasure;
    private (int Moves, Int128 WelfareLoss) _tieBreak;

    // For MaxEnvy: the thresholds at the best refinement's envy and just below it.
    private Threshold _atBest;
    private Threshold _belowBest;

    /// <summary>Begins with the start as the best, given each agent's envy there.</summary>
    public BestRefinement(MoveGraph graph, OccupancyMeasure measure, Int128[] startEnvy)
    {
        _graph = graph;
        _measure = measure;
        _startEnvy = startEnvy;
        HouseOf = [.. graph.Start];
        _startMeasure = measure.Of(graph.Market, HouseOf);
        Envy = _startMeasure;
        _atBest = ThresholdAt(Envy);
        _belowBest = ThresholdAt(Envy - 1);
    }

    /// <summary>By agent: her house in the best refinement.</summary>
    public int[] HouseOf { get; private set; }

    /// <summary>The measure of the best refinement.</summary>
    public Int128 Envy { get; private set; }

    /// <summary>Takes the best selection from one trial's components, if it beats the best so far.</summary>
    public void Consider(List<Component> components, int budget)
    {
        if (components.Count == 0)
            return;

        if (_measure.IsLargest)
            ConsiderThresholds(components, budget);
        else
            ConsiderSum(components, budget);
    }

    private static Int128 AmountOfEnvy(Int128 envy) => envy;

    private static Int128 OneIfEnvious(Int128 envy) => envy > 0 ? 1 : 0;

    private void ConsiderSum(List<Component> components, int budget)
    {
        var selection = Selection.Best(components, budget, _measure.IsSum ? AmountOfEnvy : OneIfEnvious);
        Int128 envy = _startMeasure - selection.Gain;
        if (envy < Envy || (envy == Envy && WinsTie(selection)))
            Take(selection);
    }

    private void ConsiderThresholds(List<Component> components, int budget)
    {
        // The count at a threshold is cleared only if the counts at all higher ones can be, so most trials end here.
        while (_atBest.Clear(components, budget) is { } equal)
        {
            if (WinsTie(equal))
                Take(equal);
            if (Envy == 0 || _belowBest.Clear(components, budget) is not { } lower)
                return;
            Take(lower);
        }
    }

    private bool WinsTie(Selection selection) => (selection.MoveCount, -selection.WelfareGain).CompareTo(_tieBreak) < 0;

    private void Take(Selection selection)
    {
        HouseOf = selection.Apply(_graph);
        Envy = _measure.Of(_graph.Market, HouseOf);
        _tieBreak = (selection.MoveCount, -selection.WelfareGain);
        _atBest = ThresholdAt(Envy);
        _belowBest = ThresholdAt(Envy - 1);
    }

    private Threshold ThresholdAt(Int128 level) =>
        new(envy => envy > level ? 1 : 0, _startEnvy.Count(envy => envy > level));

    private sealed record Threshold(Func<Int128, Int128> OneIfAbove, int AboveAtStart)
    {
        /// <summary>The best selection that leaves nobody above the threshold, or null.</summary>
        public Selection? Clear(List<Component> components, int budget)
        {
            var selection = Selection.Best(components, budget, OneIfAbove);
            return selection.Gain == AboveAtStart ? selection : null;
        }
    }
}
