using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Lagrangian;

namespace FairAlloc.Algorithms.Occupancy;

/// <summary>
/// The number of envious agents. All that matters of a house is whether anyone is in it, and that is its level. An
/// agent needs her excuse if a house is occupied and she has a worse one.
/// </summary>
internal sealed class CountRelaxation(Choices root) : EnvyRelaxation(root, agent => root.Market.Houses(agent).Length)
{
    /// <inheritdoc />
    protected override bool IgnoresGaps => true;

    /// <inheritdoc />
    public override bool HasChoice(Choices choices, int house) => choices.Low[house] == 0 && choices.High[house] > 0;

    /// <inheritdoc />
    public override int Split(Choices choices, int house, double level) => 0;

    /// <inheritdoc />
    public override (int Low, int High) LoadsBetween(Choices choices, int house, double lowest, double highest) =>
        (lowest > 0 ? 1 : 0, highest < 1 ? 0 : choices.High[house]);

    /// <inheritdoc />
    protected override long Cost(long leastEnvy) => Math.Min(leastEnvy, 1);

    /// <inheritdoc />
    protected override SeatingProgram.LoadBounds LoadBounds(int house)
    {
        int least = Market.Bounds.LeastIfOpen[house];
        return new(0, least > 1 ? least : 0, 0, Choices.High[house]);
    }

    /// <inheritdoc />
    protected override void AddRows(int agent, int firstKey)
    {
        // Where she is sure to be envious, the option's cost says so already.
        int firstEnvious = 0;
        while (firstEnvious < Open.Count && Open[firstEnvious].LeastEnvy == 0)
        {
            firstEnvious++;
        }

        int firstWorse = 0;
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
        {
            while (firstWorse < firstEnvious && Open[firstWorse].Value >= Market.ListValue[entry])
            {
                firstWorse++;
            }
            if (firstWorse == firstEnvious)
            {
                return;
            }

            if (HasChoice(Choices, Market.ListHouse[entry]))
            {
                Program.Terms.Add((TermKind.Level, Program.Watch(Market.ListHouse[entry]), 1));
                Program.Terms.Add((TermKind.Excuse, 0, -1));
                EndConflict(firstWorse, firstEnvious, firstKey + entry - Market.ListStart[agent], penalty: 1);
            }
        }
    }

    /// <summary>
    /// An undecided house counts as far as she has nothing better, down to the first that is occupied.
    /// </summary>
    protected override void AddLooseness(int agent, Point point, double[] looseness)
    {
        double better = 0;
        int option = Choices.Start[agent];
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
        {
            int house = Market.ListHouse[entry];
            if (Choices.Low[house] > 0)
            {
                return;
            }

            while (option < Choices.Start[agent + 1] && Choices.Value[option] > Market.ListValue[entry])
            {
                better += point.Shares[option];
                option++;
            }
            double level = point.Levels[house];
            looseness[house] += Math.Min(level, 1 - level) * Math.Max(0, 1 - better);
        }
    }
}
