using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Lagrangian;

namespace FairAlloc.Algorithms.Occupancy;

/// <summary>
/// The total envy. Beyond what is certain, her envy of a house is a product of its level and of whether she has a worse
/// one, and each product is bounded from below by one row (McCormick, Computability of global solutions to factorable
/// nonconvex programs, 1976). With scores, there is a product for each step down her list.
/// </summary>
internal sealed class SumRelaxation(Choices root)
    : EnvyRelaxation(root, agent => root.Market.Houses(agent).Length * StepsPerHouse(root, agent))
{
    /// <summary>A seat can be worth several steps down a list.</summary>
    private const float PriceMargin = 2;

    /// <inheritdoc />
    public override float PriceScale { get; } = PriceMargin * TypicalEnvy(root);

    /// <inheritdoc />
    protected override long Cost(long leastEnvy) => leastEnvy;

    /// <inheritdoc />
    protected override void AddRows(int agent, int firstKey)
    {
        int firstWorse = 0;
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
        {
            while (firstWorse < Open.Count && Open[firstWorse].Value >= Market.ListValue[entry])
            {
                firstWorse++;
            }
            if (firstWorse == Open.Count)
            {
                return;
            }

            if (Span(Market.ListHouse[entry]) > 0)
            {
                AddProducts(
                    agent,
                    entry,
                    firstWorse,
                    firstKey + ((entry - Market.ListStart[agent]) * StepsPerHouse(Choices, agent))
                );
            }
        }
    }

    /// <summary>The true product less its bound, for the first step down from each house.</summary>
    protected override void AddLooseness(int agent, Point point, double[] looseness)
    {
        double asGood = 0;
        int option = Choices.Start[agent];
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
        {
            while (option < Choices.Start[agent + 1] && Choices.Value[option] >= Market.ListValue[entry])
            {
                asGood += point.Shares[option];
                option++;
            }

            int house = Market.ListHouse[entry];
            double level = point.Levels[house];
            looseness[house] += Span(house) * Math.Max(0, (level * (1 - asGood)) - Math.Max(0, level - asGood));
        }
    }

    private static int StepsPerHouse(Choices choices, int agent) =>
        choices.Market.IsScored ? choices.CountOf(agent) : 1;

    /// <summary>The mean envy of someone who just misses her best house, while that is full.</summary>
    private static float TypicalEnvy(Choices choices)
    {
        var unavoidable = new UnavoidableEnvy(choices);
        double Envy(Tier best) =>
            (double)choices.High[choices.Market.ListHouse[best.First]] * (choices.Market.IsScored ? best.Drop : 1);
        IEnumerable<Tier> bestTiers = Enumerable
            .Range(0, choices.AgentCount)
            .SelectMany(agent => unavoidable.Tiers(agent).Take(1));
        return (float)Math.Max(1, bestTiers.Select(Envy).DefaultIfEmpty().Average());
    }

    private void AddProducts(int agent, int entry, int firstWorse, int firstKey)
    {
        int house = Market.ListHouse[entry];
        int watched = Program.Watch(house);
        long gapSoFar = 0;
        for (int index = firstWorse; index < Open.Count; index++)
        {
            long gap = Gap(entry, Open[index].Value);
            if (gap > gapSoFar)
            {
                int step = Market.IsScored ? Open[index].Option - Choices.Start[agent] : 0;
                Program.Terms.Add((TermKind.Level, watched, 1));
                EndConflict(index, Open.Count, firstKey + step, Span(house) * (gap - gapSoFar));
                gapSoFar = gap;
            }
        }
    }
}
