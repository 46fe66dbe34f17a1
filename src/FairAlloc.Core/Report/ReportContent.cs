using System.Globalization;
using FairAlloc.Algorithms;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Report;

/// <summary>
/// An allocation and what it is compared with. A comparison that could not be made is null, and a note says why.
/// </summary>
internal sealed class ReportContent
{
    /// <summary>How far the curve goes past the moves that were made, if the budget allowed more.</summary>
    private const int SpareMoves = 10;

    /// <summary>
    /// A search about claims seldom ends with a proof in a large round, so it gets no longer than this.
    /// </summary>
    private const double MostSecondsOnClaims = 10;

    private readonly Comparisons _comparisons = new();

    /// <summary>Runs the searches, which share the context's time.</summary>
    public ReportContent(Allocation allocation, SearchContext context, ReportOptions? options = null)
    {
        AllocationInstance instance = allocation.Instance;
        Options = options ?? new ReportOptions();
        Vocabulary = new Vocabulary(instance, Options.AgentNoun, Options.HouseNoun);
        Seats = new Seats(instance.Market, allocation.HouseOf);
        Allocation? utilitarian = _comparisons.Utilitarian(instance, context);
        Allocation? lottery = _comparisons.Lottery(instance, context);
        Allocation? start = allocation.Provenance.Start is { } houseOf
            ? new Allocation(instance, houseOf, Provenance.Given)
            : null;
        if (start is not null && allocation is { Measure: { } measure, Provenance.Job: Job.Refinement })
        {
            Tradeoff = _comparisons.Tradeoff(start, CurveRequest(allocation, measure), context);
        }

        if (instance.Market.Priorities.Exist)
        {
            // The subject itself stands for the end of the choice that its own job sought.
            bool soughtFewest = allocation is { Provenance.Job: Job.Stable, Method: Solution.BySolver };
            bool soughtMost = allocation is { HeedsClaims: true, Provenance.Job: Job.Fair or Job.LeastEnvy };
            FewestClaims = soughtFewest ? allocation : _comparisons.FewestClaims(instance, TurnOnClaims(context));
            MostPlaced = soughtMost ? allocation : _comparisons.MostPlaced(instance, TurnOnClaims(context));
        }

        Column? ColumnOf(string title, string style, Allocation? shown) =>
            shown is null ? null : new(title, style, shown, new EnvySummary(shown, utilitarian));
        Subject = ColumnOf("This allocation", "subject", allocation)!;
        Column?[] columns =
        [
            Subject,
            ColumnOf("Before", "start", start),
            ColumnOf("Most points", "utilitarian", utilitarian),
            ColumnOf("Lottery", "lottery", lottery),
        ];
        Columns = [.. columns.OfType<Column>()];
        Start = start;
        Utilitarian = utilitarian;
        LotterySeed = context.Seed;
    }

    /// <summary>What the user asked the page to show.</summary>
    public ReportOptions Options { get; }

    /// <summary>What the page calls agents, houses and groups.</summary>
    public Vocabulary Vocabulary { get; }

    /// <summary>How full the subject's houses and groups are.</summary>
    public Seats Seats { get; }

    /// <summary>The allocation that the report is about.</summary>
    public Column Subject { get; }

    /// <summary>The subject first, then each allocation that it is compared with.</summary>
    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The allocation that the subject was made from, if any.</summary>
    public Allocation? Start { get; }

    /// <summary>What the loss of welfare is measured against.</summary>
    public Allocation? Utilitarian { get; }

    /// <summary>In a round with priorities: the fewest claims, and then the most placed.</summary>
    public Allocation? FewestClaims { get; }

    /// <summary>In a round with priorities: the most placed, and then the fewest claims.</summary>
    public Allocation? MostPlaced { get; }

    /// <summary>The seed that repeats the lottery's draw.</summary>
    public int LotterySeed { get; }

    /// <summary>The least envy for each budget of moves. Empty unless the subject is a refinement.</summary>
    public IReadOnlyList<TradeoffPoint> Tradeoff { get; } = [];

    /// <summary>Why a comparison is missing or not proven.</summary>
    public IReadOnlyList<Warning> Notes => _comparisons.Notes;

    private static SearchContext TurnOnClaims(SearchContext context) =>
        context.Reserving(Math.Max(context.SecondsLeft / 2, context.SecondsLeft - MostSecondsOnClaims));

    /// <summary>The refinement's own limits hold along its curve, so that the allocation lies on it.</summary>
    private static RefinementRequest CurveRequest(Allocation refined, EnvyMeasure measure)
    {
        IReadOnlyDictionary<string, string> settings = refined.Provenance.Settings;
        decimal? Number(string name) =>
            decimal.TryParse(settings.GetValueOrDefault(name), CultureInfo.InvariantCulture, out decimal number)
                ? number
                : null;
        int moves = refined.Moves.Count;
        int budget = (int)Math.Clamp(Number(Setting.MaxMoves) ?? moves, moves, moves + SpareMoves);
        decimal? loss = Number(Setting.MaxWelfareLoss);
        return new RefinementRequest(budget, measure)
        {
            NoWorseOff = settings.ContainsKey(Setting.NoWorseOff),
            MaxWelfareLoss = loss is >= 0 and <= 1 ? loss : null,
        };
    }

    /// <summary>One allocation as the table of figures and the chart show it.</summary>
    /// <param name="Style">The CSS class that gives it its colour.</param>
    internal sealed record Column(string Title, string Style, Allocation Allocation, EnvySummary Summary);
}
