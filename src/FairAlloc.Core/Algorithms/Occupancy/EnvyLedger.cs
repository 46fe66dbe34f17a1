using System.Runtime.CompilerServices;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Occupancy;

/// <summary>An assignment whose envy is kept up to date as agents move, at the cost of the lists that name the two houses.</summary>
internal sealed class EnvyLedger
{
    private readonly Choices _choices;
    private readonly Market _market;
    private readonly bool _countsHouses,
        _countsGaps;
    private readonly (long Held, long Envy)[] _agents;
    private long _threshold;

    public EnvyLedger(Choices choices, OccupancyMeasure measure, int[] options)
    {
        (_choices, _market, Option, Load) = (choices, choices.Market, [.. options], choices.Loads(options));
        (_countsHouses, _countsGaps) = (measure.IsCount, !measure.IsCount && _market.IsScored);
        _agents = new (long, long)[options.Length];
        (AdmirerStart, Admirers) = FindAdmirers(choices);
        for (int agent = 0; agent < options.Length; agent++)
            Reseat(agent, options[agent]);
    }

    public int[] Option { get; }

    /// <summary>By node.</summary>
    public int[] Load { get; }

    /// <summary>The number of envious agents, or else the sum of the envy above <see cref="Threshold"/>.</summary>
    public long Score { get; private set; }

    /// <summary>By house: where its stretch of <see cref="Admirers"/> starts.</summary>
    public int[] AdmirerStart { get; }

    /// <summary>The agents who could come to envy a house, with its value to them.</summary>
    public (int Agent, long Value)[] Admirers { get; }

    public long Work { get; private set; }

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

    public long MaxEnvy() => _agents.Max(agent => agent.Envy);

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
        long held = _choices.Value[Option[agent] = option],
            envy = 0;
        int entry = _market.ListStart[agent];
        for (int end = _market.ListStart[agent + 1]; entry < end && _market.ListValue[entry] > held; entry++)
        {
            int load = Load[_market.ListHouse[entry]];
            envy +=
                _countsGaps ? load * (_market.ListValue[entry] - held)
                : _countsHouses ? Math.Min(load, 1)
                : load;
        }

        Score += Charge(envy) - Charge(_agents[agent].Envy);
        _agents[agent] = (held, envy);
        Work += 10 + entry - _market.ListStart[agent];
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

    private static (int[] Start, (int, long)[] Admirers) FindAdmirers(Choices choices)
    {
        Market market = choices.Market;
        int[] start = new int[choices.Nowhere + 3];
        (int, long)[] admirers = [];
        for (int pass = 0; pass < 2; pass++)
        {
            for (int agent = 0; agent < choices.AgentCount; agent++)
            {
                long worst = choices.Value[choices.Start[agent + 1] - 1];
                for (
                    int entry = market.ListStart[agent];
                    entry < market.ListStart[agent + 1] && market.ListValue[entry] > worst;
                    entry++
                )
                {
                    if (pass == 0)
                        start[market.ListHouse[entry] + 2]++;
                    else
                        admirers[start[market.ListHouse[entry] + 1]++] = (agent, market.ListValue[entry]);
                }
            }

            for (int house = 1; house < start.Length && pass == 0; house++)
                start[house] += start[house - 1];
            admirers = pass == 0 ? new (int, long)[start[^1]] : admirers;
        }

        return (start, admirers);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Charge(long envy) => (_countsHouses ? 1 : envy - _threshold) & ((_threshold - envy) >> 63);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ScoreAfter(int node, int change, bool records)
    {
        long score = Score;
        if (_countsHouses && Math.Max(Load[node], Load[node] + change) > 1)
            return score;

        foreach ((int admirer, long value) in Admirers.AsSpan(AdmirerStart[node]..AdmirerStart[node + 1]))
        {
            // Without a branch, which the processor could not predict.
            ref (long Held, long Envy) state = ref _agents[admirer];
            long gap = value - state.Held,
                envy = state.Envy + (change * (_countsGaps ? gap : 1) & (-gap >> 63));
            score += Charge(envy) - Charge(state.Envy);
            if (records)
                state.Envy = envy;
        }

        Work += AdmirerStart[node + 1] - AdmirerStart[node];
        return score;
    }
}
