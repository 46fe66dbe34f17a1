using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;
using static System.FormattableString;

namespace FairAlloc.Jobs.Warnings;

/// <summary>Says who has no house, where the bottleneck is, and what would place more.</summary>
internal sealed class UnplacedWarning(Allocation allocation)
{
    private readonly AllocationInstance _instance = allocation.Instance;
    private readonly Market _market = allocation.Instance.Market;
    private readonly Seats _seats = new(allocation.Instance.Market, allocation.HouseOf);
    private readonly ILookup<int, int> _occupants = Enumerable
        .Range(0, allocation.HouseOf.Length)
        .ToLookup(agent => allocation.HouseOf[agent]);

    private IEnumerable<int> Unplaced => _occupants[Market.Nowhere];

    /// <summary>Whether any of the unplaced has a list to be placed from.</summary>
    private bool SomeListed => Unplaced.Any(agent => !_market.Houses(agent).IsEmpty);

    /// <summary>Null if everyone is placed.</summary>
    public static Warning? For(Allocation allocation) =>
        allocation.Unplaced == 0
            ? null
            : new Warning(WarningId.AgentsUnplaced, string.Join(' ', new UnplacedWarning(allocation).Sentences()));

    private static string Names(IEnumerable<int> indices, NameTable names) =>
        Wording.List(indices.Select(index => names[index]), Advice.MostNames);

    private IEnumerable<string> Sentences()
    {
        string names = Names(Unplaced, _instance.AgentNames);
        yield return $"{Wording.Count(allocation.Unplaced, "agent")} left unplaced: {names}.";

        int silent = Unplaced.Count(agent => !_instance.Answers.Of(agent).Any());
        if (silent > 0)
        {
            yield return Invariant($"{silent} of them listed no house.");
        }

        int barred = Unplaced.Count(agent => _market.Houses(agent).IsEmpty) - silent;
        if (barred > 0)
        {
            yield return Invariant($"{barred} of them listed only houses that are excluded for them.");
        }

        int unseated = Unplaced.Count(agent => allocation.Provenance.Start?[agent] >= 0);
        if (unseated > 0)
        {
            yield return Invariant($"{unseated} of them lost a place that was worth 0 to them.");
        }

        List<int> bottleneck = Bottleneck();
        if (bottleneck.Count > 0)
        {
            yield return "The bottleneck is in these houses, which are full or held back by a rule: "
                + $"{Names(bottleneck, _instance.HouseNames)}.";
        }

        int[] groups = [.. bottleneck.Select(house => _market.Group[house]).Distinct().Where(IsAtQuota)];
        if (groups.Length > 0)
        {
            yield return $"These groups are at their quota: {Names(groups, _instance.GroupNames)}.";
        }

        foreach (string remedy in Remedies())
        {
            yield return remedy;
        }
    }

    private bool IsAtQuota(int group) =>
        group != Market.NoGroup && _seats.GroupLoad[group] >= _market.Bounds.MostInGroup[group];

    private IEnumerable<string> Remedies()
    {
        int first = Unplaced.First();
        if (
            !Enumerable
                .Range(0, _market.HouseCount)
                .Any(house => _seats.ObstacleTo(first, house) is Obstacle.None or Obstacle.GeneralRule)
        )
        {
            yield break;
        }

        bool placesMost = allocation.Provenance is { Start: null, Job: not Job.Serial };
        if (allocation.Provenance.Job == Job.Stable && SomeListed)
        {
            yield return "Find-FairAllocation may place more, at the price of some claims.";
        }
        else if (!placesMost && SomeListed)
        {
            yield return "Complete-Allocation with a larger -MaxMoves may place more on their lists.";
        }
        if (!allocation.Provenance.Settings.ContainsKey(Setting.AllowUnlisted))
        {
            yield return "Complete-Allocation -AllowUnlisted seats agents outside their lists.";
        }
    }

    /// <summary>
    /// The houses that the unplaced list but cannot enter, then those of these houses' occupants, and so on.
    /// </summary>
    private List<int> Bottleneck()
    {
        var waiting = new Queue<int>(Unplaced);
        var houses = new List<int>();
        bool[] isReached = new bool[_market.HouseCount];
        while (waiting.TryDequeue(out int agent))
        {
            foreach (int house in _market.Houses(agent))
            {
                if (isReached[house] || _seats.ObstacleTo(agent, house) == Obstacle.None)
                {
                    continue;
                }

                isReached[house] = true;
                houses.Add(house);
                foreach (int occupant in _occupants[house].Where(occupant => !_market.Bounds.IsFixed(occupant)))
                {
                    waiting.Enqueue(occupant);
                }
            }
        }

        return houses;
    }
}
