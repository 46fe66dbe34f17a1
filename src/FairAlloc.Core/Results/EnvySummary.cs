using System.Globalization;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Results;

/// <summary>The envy and welfare of a whole allocation. An unplaced agent counts, with the value 0.</summary>
public sealed class EnvySummary
{
    private readonly Allocation _allocation;

    /// <param name="utilitarian">The allocation that welfare is lost against, or null if none could be found.</param>
    internal EnvySummary(Allocation allocation, Allocation? utilitarian)
    {
        _allocation = allocation;
        AllocationInstance instance = allocation.Instance;
        Market market = instance.Market;
        long[] values = [.. allocation.HouseOf.Select((house, agent) => market.Value(agent, house))];
        IsParetoOptimal = allocation.IsParetoOptimal;
        NashWelfare = GeometricMean(values, instance.Unit);
        EgalitarianWelfare = instance.ToScore(values.DefaultIfEmpty().Min());
        WelfareLoss = utilitarian is null
            ? null
            : instance.ToScore(utilitarian.Figures.Welfare - allocation.Figures.Welfare);
        WantedVacantHouses = new FlatList<string>(
            allocation.Demand.WantedEmptyHouses.Select(house => instance.HouseNames[house])
        );
        RankProfile = Profile(allocation.HouseOf.Select((house, agent) => market.Rank(agent, house)));
        ChoiceProfile = Profile(
            allocation.HouseOf.Select((house, agent) => instance.Answers.Choice(agent, house) ?? 0)
        );
    }

    /// <summary>How many the round has, placed or not.</summary>
    public int Agents => _allocation.Instance.AgentCount;

    /// <summary>How many agents have a house.</summary>
    public int Placed => _allocation.Placed;

    /// <summary>How many agents envy at least one other.</summary>
    public int EnviousAgents => _allocation.EnviousAgents;

    /// <summary>The sum of all agents' envy.</summary>
    public decimal TotalEnvy => _allocation.TotalEnvy;

    /// <summary>The largest sum of one agent's envy.</summary>
    public decimal MaxEnvy => _allocation.MaxEnvy;

    /// <summary>How many agents have a claim. At 0 the allocation is stable.</summary>
    public int JustifiedEnvy => _allocation.JustifiedEnvy;

    /// <summary>Whether nobody prefers an occupied house to her own.</summary>
    public bool IsEnvyFree => EnviousAgents == 0;

    /// <summary>Whether no allocation gives someone a higher value and nobody a lower one.</summary>
    public bool IsParetoOptimal { get; }

    /// <summary>The sum of the agents' values for their own houses.</summary>
    public decimal UtilitarianWelfare => _allocation.Welfare;

    /// <summary>The geometric mean of the agents' values; 0 if anyone's is 0.</summary>
    public double NashWelfare { get; }

    /// <summary>The least value that any agent has.</summary>
    public decimal EgalitarianWelfare { get; }

    /// <summary>
    /// The utilitarian allocation's welfare less this one's. It can be negative if this one places fewer agents.
    /// </summary>
    public decimal? WelfareLoss { get; }

    /// <summary>
    /// The empty houses that someone prefers and could take alone, or that enough unpinned agents prefer to reach the
    /// minimum size together, within the quota.
    /// </summary>
    public IReadOnlyList<string> WantedVacantHouses { get; }

    /// <summary>How many agents have a first choice, a second, and so on to the worst rank that anyone has.</summary>
    public IReadOnlyList<int> RankProfile { get; }

    /// <summary>The same by the lists as they were given, where an excluded house keeps its place.</summary>
    public IReadOnlyList<int> ChoiceProfile { get; }

    /// <summary>Such as "3 of 40 envious".</summary>
    public override string ToString() => FormattableString.Invariant($"{EnviousAgents} of {Agents} envious");

    /// <summary>
    /// By logarithms, which cannot overflow. They are summed in fixed point, so that the order of agents does not
    /// matter.
    /// </summary>
    private static double GeometricMean(long[] values, decimal unit)
    {
        const double FixedPointOne = 1L << 52;
        if (values.Length == 0 || values.Contains(0))
        {
            return 0;
        }

        Int128 sum = values.Aggregate(Int128.Zero, (total, value) => total + (long)(Math.Log(value) * FixedPointOne));
        double mean = Math.Exp((double)(sum / values.Length) / FixedPointOne) * (double)unit;

        // The last digits are rounding error, which would make the mean of 5 and 5 differ from 5.
        return double.Parse(mean.ToString("G13", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    private static FlatList<int> Profile(IEnumerable<int> ranks)
    {
        var counts = new List<int>();
        foreach (int rank in ranks.Where(rank => rank > 0))
        {
            while (counts.Count < rank)
            {
                counts.Add(0);
            }
            counts[rank - 1]++;
        }

        return new FlatList<int>(counts);
    }
}
