using System.Runtime.CompilerServices;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Occupancy;

/// <summary>
/// Problem: the envy of an assignment that changes one move at a time.
/// Method: each house lists its admirers, who alone are affected when its load changes.
/// Invariant: each agent's envy, and the score, are those of the current options and loads.
/// Cost: a move reads the mover's list and the admirers of two houses.
/// </summary>
internal sealed class EnvyLedger
{
    /// <summary>The work of changing an option, beyond reading the list.</summary>
    private const int WorkPerReseat = 10;

    private readonly Choices _choices;
    private readonly Market _market;

    // An envied house counts once, or each occupant counts by the gap in value, or else each occupant counts once.
    private readonly bool _countsHouses;
    private readonly bool _countsGaps;

    /// <summary>By agent: the value of her option, and her envy.</summary>
    private readonly (long Held, long Envy)[] _agents;
    private long _threshold;

    /// <summary>Starts from a copy of the given options, one for each agent.</summary>
    public EnvyLedger(Choices choices, OccupancyMeasure measure, int[] options)
    {
        _choices = choices;
        _market = choices.Market;
        _countsHouses = measure.IsCount;
        _countsGaps = !measure.IsCount && _market.IsScored;
        _agents = new (long, long)[options.Length];
        Option = [.. options];
        Load = choices.Loads(options);
        (AdmirerStart, Admirers) = FindAdmirers(choices);
        for (int agent = 0; agent < options.Length; agent++)
            Reseat(agent, options[agent]);
    }

    /// <summary>By agent: the option that she holds.</summary>
    public int[] Option { get; }

    /// <summary>By node: how many agents it holds.</summary>
    public int[] Load { get; }

    /// <summary>The number of envious agents, or else the sum of the envy above <see cref="Threshold"/>.</summary>
    public long Score { get; private set; }

    /// <summary>By house: where its stretch of <see cref="Admirers"/> starts.</summary>
    public int[] AdmirerStart { get; }

    /// <summary>The agents who could come to envy a house, with its value to them.</summary>
    public (int Agent, long Value)[] Admirers { get; }

    /// <summary>The entries read so far, by which searches limit themselves without a clock.</summary>
    public long Work { get; private set; }

    /// <summary>How much of each agent's envy the score ignores. Setting it takes a pass over the agents.</summary>
    public long Threshold
    {
        get => _threshold;
        set
        {
            _threshold = value;
            Score = _agents.Sum(agent => Charge(agent.Envy));
        }
    }

    /// <summary>Her amount of envy or, for the number of envious agents, how many houses she envies.</summary>
    public long EnvyOf(int agent) => _agents[agent].Envy;

    /// <summary>Takes a pass over the agents, as it is not kept up to date.</summary>
    public long MaxEnvy() => _agents.Max(agent => agent.Envy);

    /// <summary>Gives the agent another option, whatever the bounds say.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int agent, int option)
    {
        Shift(_choices.Node[Option[agent]], -1);
        Shift(_choices.Node[option], 1);
        Reseat(agent, option);
    }

    /// <summary>Half of a move: the agent's option changes, and no load does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reseat(int agent, int option)
    {
        Option[agent] = option;
        long held = _choices.Value[option];
        long envy = 0;
        int entry = _market.ListStart[agent];
        int end = _market.ListStart[agent + 1];
        while (entry < end && _market.ListValue[entry] > held)
        {
            int load = Load[_market.ListHouse[entry]];
            if (_countsGaps)
                envy += load * (_market.ListValue[entry] - held);
            else
                envy += _countsHouses ? Math.Min(load, 1) : load;
            entry++;
        }

        Score += Charge(envy) - Charge(_agents[agent].Envy);
        _agents[agent] = (held, envy);
        Work += WorkPerReseat + entry - _market.ListStart[agent];
    }

    /// <summary>The other half: a load changes by one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Shift(int node, int change)
    {
        Score = ScoreAfter(node, change, records: true);
        Load[node] += change;
        Load[_choices.Parent[node]] += change;
    }

    /// <summary>What the score would be with one agent fewer in the node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ScoreWithout(int node) => ScoreAfter(node, -1, records: false);

    /// <summary>A counting sort, by house, of the entries that are better than their agent's worst option.</summary>
    private static (int[] Start, (int, long)[] Admirers) FindAdmirers(Choices choices)
    {
        Market market = choices.Market;
        int[] start = new int[choices.Nowhere + 2];
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            int end = market.EndOfBetter(agent, choices.WorstValue(agent));
            for (int entry = market.ListStart[agent]; entry < end; entry++)
                start[market.ListHouse[entry] + 1]++;
        }

        for (int node = 1; node < start.Length; node++)
            start[node] += start[node - 1];

        var admirers = new (int, long)[start[^1]];
        int[] next = [.. start];
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            int end = market.EndOfBetter(agent, choices.WorstValue(agent));
            for (int entry = market.ListStart[agent]; entry < end; entry++)
            {
                int house = market.ListHouse[entry];
                admirers[next[house]] = (agent, market.ListValue[entry]);
                next[house]++;
            }
        }

        return (start, admirers);
    }

    /// <summary>All ones if the number is negative, or else 0. It replaces a branch that cannot be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long MaskIfNegative(long number) => number >> 63;

    /// <summary>What an agent's envy adds to the score: nothing, unless it is above the threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Charge(long envy) => (_countsHouses ? 1 : envy - _threshold) & MaskIfNegative(_threshold - envy);

    /// <summary>The score after a change of load. If it records, each admirer's envy is updated too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ScoreAfter(int node, int change, bool records)
    {
        long score = Score;
        if (_countsHouses && StaysOccupied(node, change))
            return score;

        foreach ((int admirer, long value) in Admirers.AsSpan(AdmirerStart[node]..AdmirerStart[node + 1]))
        {
            ref (long Held, long Envy) state = ref _agents[admirer];
            long gap = value - state.Held;
            long changeIfEnvied = change * (_countsGaps ? gap : 1);
            long envy = state.Envy + (changeIfEnvied & MaskIfNegative(-gap));
            score += Charge(envy) - Charge(state.Envy);
            if (records)
                state.Envy = envy;
        }

        Work += AdmirerStart[node + 1] - AdmirerStart[node];
        return score;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool StaysOccupied(int node, int change) => Math.Max(Load[node], Load[node] + change) > 1;
}
