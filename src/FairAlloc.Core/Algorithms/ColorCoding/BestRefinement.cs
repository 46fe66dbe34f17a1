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
    private Threshold _equal;
    private Threshold _lower;

    public BestRefinement(MoveGraph graph, OccupancyMeasure measure, Int128[] startEnvy)
    {
        (_graph, _measure, _startEnvy) = (graph, measure, startEnvy);
        HouseOf = [.. graph.Start];
        Envy = _startMeasure = measure.Of(graph.Market, HouseOf);
        (_equal, _lower) = (At(Envy), At(Envy - 1));
    }

    public int[] HouseOf { get; private set; }

    public Int128 Envy { get; private set; }

    public void Consider(List<Component> components, int budget)
    {
        if (components.Count == 0)
            return;
        if (_measure.IsLargest)
        {
            ConsiderThresholds(components, budget);
            return;
        }

        var selection = Selection.Best(components, budget, _measure.IsSum ? envy => envy : envy => envy > 0 ? 1 : 0);
        Int128 left = _startMeasure - selection.Gain;
        if (left < Envy || (left == Envy && WinsTie(selection)))
            Take(selection);
    }

    private void ConsiderThresholds(List<Component> components, int budget)
    {
        // The count at a threshold is cleared only if the counts at all higher ones can be, so most trials end here.
        while (_equal.Clear(components, budget) is { } equal)
        {
            if (WinsTie(equal))
                Take(equal);
            if (Envy == 0 || _lower.Clear(components, budget) is not { } lower)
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
        (_equal, _lower) = (At(Envy), At(Envy - 1));
    }

    private Threshold At(Int128 level) => new(envy => envy > level ? 1 : 0, _startEnvy.Count(envy => envy > level));

    private sealed record Threshold(Func<Int128, Int128> IsAbove, int AboveAtStart)
    {
        /// <summary>The best selection that leaves nobody above the threshold, or null.</summary>
        public Selection? Clear(List<Component> components, int budget) =>
            Selection.Best(components, budget, IsAbove) is var selection && selection.Gain == AboveAtStart
                ? selection
                : null;
    }
}
