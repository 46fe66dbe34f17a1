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
            : new Warning(WarningId.AgentsUnplaced, new UnplacedWarning(allocation).Message());

    private string Message()
    {
        string[] people = [.. Unplaced.Select(agent => _instance.AgentNames[agent])];
        List<Func<int, string>> causes = [.. Causes()];
        string[] remedies = [.. Remedies()];
        string Words(int most) =>
            string.Join(
                ' ',
                [
                    $"{Wording.People(people.Length)} left unplaced: {Wording.List(people, most)}.",
                    .. causes.Select(cause => cause(most)),
                    .. remedies,
                ]
            );

        // The reasons of Get-Assignment -Explain have whatever does not fit here.
        while (causes.Count > 0 && Words(1).Length > Wording.LongestMessage)
        {
            causes.RemoveAt(causes.Count - 1);
        }
        return Wording.Fit(Words);
    }

    /// <summary>Sentences, each of which is told how many names it may show.</summary>
    private IEnumerable<Func<int, string>> Causes()
    {
        int silent = Unplaced.Count(agent => !_instance.Answers.Of(agent).Any());
        if (silent > 0)
        {
            yield return _ => Invariant($"{silent} of them listed no house.");
        }

        int barred = Unplaced.Count(agent => _market.Houses(agent).IsEmpty) - silent;
        if (barred > 0)
        {
            yield return _ => Invariant($"{barred} of them listed only houses barred to them.");
        }

        int unseated = Unplaced.Count(agent => allocation.Provenance.Start?[agent] >= 0);
        if (unseated > 0)
        {
            yield return _ => Invariant($"{unseated} of them lost a place that was worth 0 to them.");
        }

        List<int> bottleneck = Bottleneck();
        if (bottleneck.Count > 0)
        {
            string[] houses = [.. bottleneck.Select(house => _instance.HouseNames[house])];
            yield return most => $"Full, or held back by a rule: {Wording.List(houses, most)}.";
        }

        int[] groups = [.. bottleneck.Select(house => _market.Group[house]).Distinct().Where(IsAtQuota)];
        if (groups.Length > 0)
        {
            string[] names = [.. groups.Select(group => _instance.GroupNames[group])];
            yield return most => $"At their quota: {Wording.List(names, most)}.";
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
            yield return "Find-FairAllocation may place more, with some claims.";
        }
        else if (!placesMost && SomeListed)
        {
            yield return "Complete-Allocation with a larger -MaxMoves may place more.";
        }
        if (!allocation.Provenance.Settings.ContainsKey(Setting.AllowUnlisted))
        {
            yield return "Complete-Allocation -AllowUnlisted seats people outside their lists.";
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
