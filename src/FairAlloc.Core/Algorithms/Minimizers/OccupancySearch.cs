using System.Diagnostics;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs.Solving;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>
/// Problem: the least envy, or any allocation within a cap on MaxEnvy, under rules that only bound loads.
/// Method: branch and bound on how full the houses are (Land and Doig, An automatic method of solving discrete
/// programming problems, 1960), with the bounds of <see cref="OccupancyBound"/>. Once the loads are decided, a flow
/// finds the best allocation exactly.
/// Invariant: every allocation that beats the incumbent lies in an open region.
/// Cost: exponential in the number of houses at worst.
/// </summary>
internal sealed class OccupancySearch
{
    /// <summary>A larger relaxation would take too much memory.</summary>
    private const long MostTerms = 12_000_000;

    /// <summary>At the root, the bound is worked out after each round of so many steps.</summary>
    private const int StepsPerRound = 40;

    /// <summary>A smaller region is done before a second thread has woken up.</summary>
    private const int LeastOptionsForTwoThreads = 300;

    /// <summary>The root gets a further batch of rounds while the last closed this share of its gap.</summary>
    private const double WorthwhileRootGain = 0.02;

    /// <summary>The root's rounds before the first rounding, which is of no use while the levels are wild.</summary>
    private const int FirstRootRounds = 4;

    /// <summary>A bound that creeps up to the cutoff without passing it would keep the root going for ever.</summary>
    private const int MostRootRounds = 32;

    /// <summary>So many houses without a record are tried for one split.</summary>
    private const int MostTrials = 5;

    /// <summary>Rounding takes a few flows, which is as long as a region or two.</summary>
    private const int RegionsPerRounding = 8;

    /// <summary>
    /// Reinforcement takes as long as dozens of regions. After the root, it comes at ever longer intervals.
    /// </summary>
    private const int RegionsBeforeReinforcing = 64;

    private readonly AllocationProblem _problem;
    private readonly Incumbent _best;
    private readonly SearchContext _context;
    private readonly EnvyRelaxation _relaxation;
    private readonly OccupancyBound _bounder;

    /// <summary>For the fuller part of each split, on another thread.</summary>
    private readonly OccupancyBound _secondBounder;

    private readonly HousePseudocosts _pseudocosts;
    private readonly OpenRegions _open;
    private readonly SeededRandom _random;
    private bool _hasRoot;
    private long _regions;
    private long _nextRounding;
    private long _nextReinforcing;

    /// <summary>The incumbent's objective is the envy or, under a cap, 0 for any allocation.</summary>
    public OccupancySearch(AllocationProblem problem, Incumbent best, SearchContext context)
    {
        _problem = problem;
        _best = best;
        _context = context;
        _relaxation = Relax(problem);
        _bounder = new OccupancyBound(_relaxation);
        _secondBounder = new OccupancyBound(Relax(problem));
        _pseudocosts = new HousePseudocosts(problem.Market.HouseCount);
        _open = new OpenRegions(isDepthFirst: problem.EnvyCap is not null);
        _random = new SeededRandom(context.Seed);
    }

    /// <summary>Is told the work and the bound now and then, and may improve the incumbent.</summary>
    public Action<long, long>? OnWork { get; init; }

    /// <summary>Of one thread, which is how the time passes.</summary>
    private long Work => Math.Max(_bounder.Work, _secondBounder.Work);

    /// <summary>Objectives are whole, so a better answer is at least 1 below the incumbent.</summary>
    private double Cutoff => _problem.EnvyCap is null ? Math.BitIncrement((double)(_best.Objective - 1)) : 0;

    /// <summary>Whether loads and the measure are all that decide, and the relaxation fits.</summary>
    public static bool Suits(AllocationProblem problem) =>
        problem is { Caps.Count: 0, HasBudget: false, OnlyOrTools: false, Constraints.NoWaste: false }
        && problem.Constraints.LeastWelfare == 0
        && problem.Market.Rules.AreWithin(RuleKinds.Bounds)
        && TermCount(problem) <= MostTerms;

    /// <summary>Returns a proven bound on the objective: the incumbent's own once the search is complete.</summary>
    /// <param name="known">A bound that was proven before.</param>
    /// <param name="work">How much to do before returning. The next call goes on from there.</param>
    public long Run(long known, long work = Engines.Unlimited)
    {
        long began = Work;
        if (!_hasRoot)
        {
            _hasRoot = true;
            OpenRoot(known);
        }

        bool MayGoOn() => _best.Objective > known && Work - began < work && !_context.IsOutOfTime();
        while (MayGoOn() && _open.Next(Cutoff) is { } open)
        {
            Branch(open);
            OnWork?.Invoke(Work, Math.Max(known, GlobalBound()));
        }

        return Math.Max(known, GlobalBound());
    }

    private static EnvyRelaxation Relax(AllocationProblem problem) =>
        problem switch
        {
            { EnvyCap: { } cap } => new CapRelaxation(problem.Choices, cap),
            { Measure.IsCount: true } => new CountRelaxation(problem.Choices),
            _ => new SumRelaxation(problem.Choices),
        };

    /// <summary>About how many terms the relaxation has.</summary>
    private static long TermCount(AllocationProblem problem)
    {
        var unavoidable = new UnavoidableEnvy(problem.Choices);
        long terms = 0;
        for (int agent = 0; agent < problem.Market.AgentCount; agent++)
        {
            int options = problem.Choices.CountOf(agent);
            int firstEntry = problem.Market.ListStart[agent];
            terms += options;
            foreach (Tier tier in unavoidable.Tiers(agent))
            {
                bool countsBetterAgain = problem.Measure.IsSum && problem.Market.IsScored;
                long rows = problem.Measure.IsLargest ? 2 : tier.End - (countsBetterAgain ? firstEntry : tier.First);
                terms += rows * options;
            }
        }

        return terms;
    }

    private long GlobalBound() =>
        _open.LeastBound > Cutoff
            ? _best.Objective
            : Math.Min(_best.Objective, BranchAndBound.RoundUp(_open.LeastBound));

    /// <summary>Bounds the whole problem in batches of doubling length, and rounds the point after each.</summary>
    private void OpenRoot(long known)
    {
        var whole = new Region(_problem.Choices, _relaxation.Origin(), Bound: 0);
        if (!_bounder.Begin(whole.Choices, whole))
        {
            return;
        }

        bool IsOver() => _bounder.Best > Cutoff || _best.Objective <= known || _context.IsOutOfTime();
        bool isRising = true;
        for (int rounds = FirstRootRounds; isRising && !IsOver(); rounds *= 2)
        {
            double before = _bounder.Reached;
            for (int round = 0; round < rounds && !IsOver(); round++)
            {
                _bounder.Improve(StepsPerRound);
                OnWork?.Invoke(Work, Math.Max(known, BranchAndBound.RoundUp(_bounder.Best)));
            }

            if (!IsOver())
            {
                Round(_bounder.Current());
            }
            double gap = Cutoff - _bounder.Reached;
            isRising = _bounder.Reached - before > WorthwhileRootGain * gap && rounds < MostRootRounds;
        }

        _open.Add(_bounder.Finish(Cutoff));
    }

    /// <summary>Splits a region at one house, or solves it if it is a flow.</summary>
    private void Branch(OpenRegion open)
    {
        Region region = open.Region;
        if (!Array.Exists(open.Looseness, looseness => looseness > 0))
        {
            SolveExactly(region);
            return;
        }

        Reinforce(region);
        Split split = BestSplit(open);

        // Among equal bounds the last comes first, and that is the part in which the point lay.
        (OpenRegion? far, OpenRegion? near) = split.PointIsInFuller
            ? (split.Emptier, split.Fuller)
            : (split.Fuller, split.Emptier);
        _open.Add(far);
        _open.Add(near);
        if (_regions >= _nextRounding && (near ?? far) is { } part)
        {
            _nextRounding = _regions + RegionsPerRounding;
            Round(part.Region);
        }
    }

    /// <summary>Tries the most promising houses until one has a record, and keeps the split that gained most.</summary>
    private Split BestSplit(OpenRegion open)
    {
        double[] untried = [.. open.Looseness];
        Split? best = null;
        for (int trial = 0; trial < MostTrials && _pseudocosts.Choose(untried) is { } house; trial++)
        {
            Split split = SplitAt(open.Region, house);

            // Under a cap every open region has a bound of 0, so there is nothing to learn or to compare.
            if (_problem.EnvyCap is not null)
            {
                return split;
            }

            bool wasKnown = _pseudocosts.Knows(house);
            _pseudocosts.Learn(house, open.Looseness[house], split.EmptierGain, split.FullerGain);
            if (split.Emptier is null || split.Fuller is null)
            {
                return split;
            }

            best = best is null || split.Score > best.Score ? split : best;
            untried[house] = 0;
            if (wasKnown || _context.IsOutOfTime())
            {
                break;
            }
        }

        return best!;
    }

    private void SolveExactly(Region region)
    {
        int[]? houseOf = OccupancyRounding.Exactly(_problem, region.Choices, _context);
        if (houseOf is not null && !_problem.Admits(houseOf))
        {
            throw new UnreachableException("A region was taken for a flow, but a rule or the cap still matters in it.");
        }
        _best.Take(houseOf);
    }

    /// <summary>Neither part sees what the other finds, so it makes no difference which is done first.</summary>
    private Split SplitAt(Region region, int house)
    {
        int most = _relaxation.Split(region.Choices, house, region.Point.Levels[house]);
        double cutoff = Cutoff;
        OpenRegion? Fuller() =>
            _secondBounder.Evaluate(region.Choices.Bound(house, most + 1, int.MaxValue), region, cutoff, _context);
        Task<OpenRegion?>? other = region.Choices.OptionCount >= LeastOptionsForTwoThreads ? Task.Run(Fuller) : null;
        OpenRegion? emptier = _bounder.Evaluate(region.Choices.Bound(house, 0, most), region, cutoff, _context);
        OpenRegion? fuller = other is null ? Fuller() : other.GetAwaiter().GetResult();
        _regions += 2;

        double Gain(OpenRegion? part) => Math.Max(0, (part?.Region.Bound ?? cutoff + 1) - region.Bound);
        return new Split(emptier, fuller, Gain(emptier), Gain(fuller), region.Load(house) > most + 0.5);
    }

    private void Round(Region region) => _best.Take(OccupancyRounding.Near(_problem, region, _context));

    /// <summary>Pushing levels to their ends suits small houses. A large one needs the others to make room.</summary>
    private void Reinforce(Region region)
    {
        if (_regions < _nextReinforcing || _problem.Choices.HasLargeHouses())
        {
            return;
        }

        _nextReinforcing = Math.Max(RegionsBeforeReinforcing, 2 * _regions);
        if (_bounder.Reinforce(region, _random, _context) is { } decided)
        {
            Round(decided);
        }
    }

    /// <summary>
    /// The two parts of a region, each null if it holds nothing better, and how far each raised the bound.
    /// </summary>
    private sealed record Split(
        OpenRegion? Emptier,
        OpenRegion? Fuller,
        double EmptierGain,
        double FullerGain,
        bool PointIsInFuller
    )
    {
        public double Score => (EmptierGain + HousePseudocosts.LeastGain) * (FullerGain + HousePseudocosts.LeastGain);
    }
}
