using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Lagrangian;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Occupancy;

/// <summary>The allocations whose loads are within some bounds, and what is known of them.</summary>
/// <param name="Choices">The options of the whole search, with this region's bounds.</param>
/// <param name="Point">Where its relaxation has got to.</param>
/// <param name="Bound">None of them costs less.</param>
internal sealed record Region(Choices Choices, Point Point, double Bound)
{
    /// <summary>The house's load at its level.</summary>
    public double Load(int house) =>
        Choices.Low[house] + ((double)Point.Levels[house] * (Choices.High[house] - Choices.Low[house]));
}

/// <summary>
/// Problem: a lower bound on the envy in one <see cref="Region"/> after another.
/// Method: Lagrangian relaxation (Geoffrion, Lagrangean relaxation for integer programming, 1974). The
/// <see cref="SeatingSolver"/> improves the prices of the <see cref="EnvyRelaxation"/>, from those of the parent.
/// Invariant: <see cref="Best"/> holds for the region at hand.
/// Cost: linear in the terms, for each step.
/// </summary>
internal sealed class OccupancyBound(EnvyRelaxation relaxation)
{
    /// <summary>Writing and packing a program takes as long as so many steps.</summary>
    private const int StepsPerStart = 40;

    /// <summary>A region gets a further stretch of steps while the last closed this share of its gap.</summary>
    private const double WorthwhileGain = 0.2;

    private readonly SeatingSolver _solver = new(relaxation.Program);
    private Region _region = null!;

    /// <summary>
    /// The bound to which the program's reduced costs belong, or minus infinity if they are another region's.
    /// </summary>
    private double _latest;

    /// <summary>The highest bound that is proven for the region at hand.</summary>
    public double Best { get; private set; }

    /// <summary>The highest bound that steps in this region have given, which may be below its parent's.</summary>
    public double Reached { get; private set; }

    /// <summary>All that was done so far, in the units of the engines' work.</summary>
    public long Work { get; private set; }

    /// <summary>Takes up a part of a region. False if it plainly holds no allocation.</summary>
    public bool Begin(Choices part, Region parent)
    {
        part = part.WithOwnBounds();
        if (!Propagate(part) || !relaxation.Write(part))
        {
            return false;
        }

        _region = new Region(part, parent.Point.Copy(), parent.Bound);
        KeepLoads(parent.Choices, part, _region.Point);
        _solver.Load(_region.Point, relaxation.PriceScale);
        Best = parent.Bound;
        Reached = double.NegativeInfinity;
        _latest = double.NegativeInfinity;
        Work += StepsPerStart * _solver.WorkPerStep;
        return true;
    }

    /// <summary>
    /// Bounds a part of a region, for as long as that pays. Null if it holds nothing within the cutoff.
    /// </summary>
    public OpenRegion? Evaluate(Choices part, Region parent, double cutoff, SearchContext context)
    {
        if (!Begin(part, parent))
        {
            return null;
        }

        bool isRising = true;
        for (
            int stretch = 1;
            isRising && stretch <= relaxation.MostStretches && Best <= cutoff && !context.IsOutOfTime();
            stretch++
        )
        {
            double before = Reached;
            Improve(stretch * SeatingSolver.FirstStretch);

            // A split disturbs the prices, so the bound first falls below the parent's.
            isRising = Reached < parent.Bound || Reached - before > WorthwhileGain * (cutoff - Reached);
        }

        return Finish(cutoff);
    }

    /// <summary>Makes some steps, and updates the bound.</summary>
    public void Improve(int steps)
    {
        for (int step = 0; step < steps; step++)
        {
            _solver.Step();
        }
        Work += steps * _solver.WorkPerStep;

        _solver.SavePrices(_region.Point);
        _latest = relaxation.Program.Bound(_region.Point);
        Reached = Math.Max(Reached, _latest);
        Best = Math.Max(Best, _latest);
    }

    /// <summary>A point of the region whose levels are nearly whole. It ends the work on the region at hand.</summary>
    public Region? Reinforce(Region region, SeededRandom random, SearchContext context)
    {
        if (!Begin(region.Choices, region))
        {
            return null;
        }

        int[] houses =
        [
            .. Enumerable.Range(0, region.Choices.Nowhere).Where(house => relaxation.HasChoice(region.Choices, house)),
        ];
        int steps = Reinforcement.Run(_solver, _region.Point, houses, relaxation.PriceScale, random, context);
        Work += steps * _solver.WorkPerStep;
        return _region;
    }

    /// <summary>The region as it is known now. Later steps change its point.</summary>
    public Region Current()
    {
        _solver.SaveValues(_region.Point);
        return _region with { Bound = Best };
    }

    /// <summary>
    /// The region without the loads whose reduced cost takes them past the cutoff, or null if none is left.
    /// </summary>
    public OpenRegion? Finish(double cutoff)
    {
        if (Best > cutoff)
        {
            return null;
        }

        Choices wide = _region.Choices;
        Choices narrow = wide.WithOwnBounds();
        double gap = cutoff - _latest;
        for (int house = 0; house < wide.Nowhere; house++)
        {
            double cost = relaxation.Program.LevelCosts[house];
            if (Math.Abs(cost) > gap && relaxation.HasChoice(wide, house))
            {
                double reach = gap / Math.Abs(cost);
                (narrow.Low[house], narrow.High[house]) =
                    cost > 0
                        ? relaxation.LoadsBetween(wide, house, 0, reach)
                        : relaxation.LoadsBetween(wide, house, 1 - reach, 1);
            }
        }

        Region region = Current() with { Choices = narrow };
        bool isPossible = Propagate(narrow);
        KeepLoads(wide, narrow, region.Point);
        return isPossible ? new OpenRegion(region, relaxation.Looseness(narrow, region.Point)) : null;
    }

    /// <summary>Narrows the bounds by the minimum sizes, and by how many the other houses can take.</summary>
    private static bool Propagate(Choices choices)
    {
        long least = 0;
        long most = 0;
        for (int node = 0; node <= choices.Nowhere; node++)
        {
            least += choices.Low[node];
            most += choices.High[node];
        }

        for (int house = 0; house < choices.Nowhere; house++)
        {
            int low = (int)Math.Max(choices.Low[house], choices.AgentCount - (most - choices.High[house]));
            int high = (int)Math.Min(choices.High[house], choices.AgentCount - (least - choices.Low[house]));
            int minimum = choices.Market.Bounds.LeastIfOpen[house];
            choices.Low[house] = low > 0 ? Math.Max(low, minimum) : 0;
            choices.High[house] = high < minimum ? Math.Min(high, 0) : high;
            if (choices.Low[house] > choices.High[house])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A level is relative to the bounds, so it must change with them for the load to stay.</summary>
    private void KeepLoads(Choices before, Choices after, Point point)
    {
        for (int house = 0; house < after.Nowhere; house++)
        {
            bool isSame = before.Low[house] == after.Low[house] && before.High[house] == after.High[house];
            if (!relaxation.HasChoice(after, house))
            {
                point.Levels[house] = after.Low[house] > 0 ? 1 : 0;
            }
            else if (!isSame)
            {
                float load = before.Low[house] + (point.Levels[house] * (before.High[house] - before.Low[house]));
                float level = (load - after.Low[house]) / (after.High[house] - after.Low[house]);
                point.Levels[house] = Math.Clamp(level, 0, 1);
            }
        }
    }
}
