using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Lagrangian;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Occupancy;

/// <summary>
/// A cap on each agent's envy. Every allocation within it costs 0, so a bound above 0 proves that there is none. For
/// each tier, a row limits the envy that she would have there by the most that her actual option allows.
/// </summary>
internal sealed class CapRelaxation(Choices root, long cap) : EnvyRelaxation(root, root.CountOf)
{
    /// <summary>The bound tells nothing until it passes 0, and by then branching is the quicker way there.</summary>
    public override int MostStretches => 3;

    /// <summary>
    /// With ranks, a house above the cap must take all who have nothing better, which is soon decided.
    /// </summary>
    public override int Split(Choices choices, int house, double level) =>
        !Market.IsScored && choices.Low[house] <= cap && cap < choices.High[house]
            ? (int)cap
            : base.Split(choices, house, level);

    /// <inheritdoc />
    protected override long Cost(long leastEnvy) => 0;

    /// <inheritdoc />
    protected override long Cap => cap;

    /// <summary>
    /// A house cannot be so full that more must be in it than it holds. Narrower bounds make tighter rows.
    /// </summary>
    protected override bool Narrow()
    {
        bool hasChanged = true;
        while (hasChanged)
        {
            int[] highBefore = [.. Choices.High];
            List<(int House, long Load)> tolerated = [];
            for (int agent = 0; agent < Choices.AgentCount; agent++)
            {
                FindOpenOptions(agent);
                if (Open.Count == 0)
                {
                    return false;
                }
                Limit(agent, tolerated);
            }

            tolerated.Sort();
            int rank = 0;
            for (int index = 0; index < tolerated.Count; index++)
            {
                (int house, long load) = tolerated[index];
                rank = index > 0 && tolerated[index - 1].House == house ? rank + 1 : 1;
                if (rank > Choices.High[house])
                {
                    Choices.High[house] = (int)Math.Min(Choices.High[house], load);
                }
            }
            hasChanged = !highBefore.AsSpan().SequenceEqual(Choices.High);
        }

        return Enumerable.Range(0, Choices.Nowhere).All(house => Span(house) >= 0);
    }

    /// <summary>
    /// Limits the houses that she is sure to envy, and notes up to what load she could do without her best.
    /// </summary>
    private void Limit(int agent, List<(int House, long Load)> tolerated)
    {
        long MostLoad(int entry, OpenOption held) =>
            Choices.Low[Market.ListHouse[entry]] + ((cap - held.LeastEnvy) / Gap(entry, held.Value));

        IndexRange envied = Market.EntriesAbove(agent, Open[0].Value);
        foreach (int entry in envied)
        {
            int house = Market.ListHouse[entry];
            Choices.High[house] = (int)Math.Min(Choices.High[house], MostLoad(entry, Open[0]));
        }

        if (Open.Count > 1 && Open[1].Value < Open[0].Value)
        {
            int best = Choices.Node[Open[0].Option];
            int entry = Market.ListStart[agent] + Market.Houses(agent).IndexOf(best);
            if (MostLoad(entry, Open[1]) < Choices.High[best])
            {
                tolerated.Add((best, MostLoad(entry, Open[1])));
            }
        }
    }

    /// <inheritdoc />
    protected override void AddRows(int agent, int firstKey)
    {
        if (Open[^1].MostEnvy <= cap)
        {
            return;
        }

        foreach (int entry in Market.EntriesAbove(agent, Open[^1].Value))
        {
            if (Span(Market.ListHouse[entry]) > 0)
            {
                Program.Watch(Market.ListHouse[entry]);
            }
        }

        for (int index = 0; index < Open.Count; index++)
        {
            bool beginsTier = index == 0 || Open[index].Value < Open[index - 1].Value;
            if (beginsTier && Open[index].MostEnvy > cap)
            {
                AddRow(agent, Open[index], firstKey + Open[index].Option - Choices.Start[agent]);
            }
        }
    }

    /// <summary>Each share of an option that is over the cap counts against the houses that she envies there.</summary>
    protected override void AddLooseness(int agent, Point point, double[] looseness)
    {
        foreach (int option in Choices.OptionsOf(agent))
        {
            if (point.Shares[option] == 0 || EnvyAt(agent, option, point) <= cap)
            {
                continue;
            }
            foreach (int entry in Market.EntriesAbove(agent, Choices.Value[option]))
            {
                looseness[Market.ListHouse[entry]] += point.Shares[option] * Span(Market.ListHouse[entry]);
            }
        }
    }

    private double EnvyAt(int agent, int option, Point point)
    {
        double envy = 0;
        foreach (int entry in Market.EntriesAbove(agent, Choices.Value[option]))
        {
            int house = Market.ListHouse[entry];
            envy +=
                Gap(entry, Choices.Value[option]) * (Choices.Low[house] + ((double)point.Levels[house] * Span(house)));
        }
        return envy;
    }

    private void AddRow(int agent, OpenOption tier, int key)
    {
        double scale = 1 / (double)(tier.MostEnvy - tier.LeastEnvy);
        int watched = 0;
        foreach (int entry in Market.EntriesAbove(agent, tier.Value))
        {
            int span = Span(Market.ListHouse[entry]);
            if (span > 0)
            {
                Program.Terms.Add((TermKind.Level, watched, scale * span * Gap(entry, tier.Value)));
                watched++;
            }
        }

        for (int index = 0; index < Open.Count; index++)
        {
            double beyondCap = (double)(MostEnvyAt(tier, Open[index]) - cap);
            if (beyondCap != 0)
            {
                Program.Terms.Add((TermKind.Option, index, -scale * beyondCap));
            }
        }

        Program.EndRow(key, scale * (cap - tier.LeastEnvy), penalty: 1);
    }

    /// <summary>The most envy that she could have in the tier, given that she is within the cap where she is.</summary>
    private Int128 MostEnvyAt(OpenOption tier, OpenOption held) =>
        held.Value > tier.Value
            ? Int128.Min(cap, held.MostEnvy) + (tier.MostEnvy - held.MostEnvy)
            : cap - (held.LeastEnvy - tier.LeastEnvy);
}
