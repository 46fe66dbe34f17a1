using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Formulation;

/// <summary>
/// The measures of envy in the general model. An amount of envy is a product of a house's count and of whether the
/// agent has something as good, which is made linear as in Glover, Improved linear integer programming formulations of
/// nonlinear integer problems, 1975. Wherever a count is certain, the product needs no row.
/// </summary>
internal sealed class EnvyRows(AllocationProgram model)
{
    /// <summary>A product for each house makes the relaxation stronger. Beyond so many, a tier shares one.</summary>
    private const long MostSeparateProducts = 200_000;

    private readonly Choices _choices = model.Choices;
    private readonly Market _market = model.Choices.Market;
    private readonly IntegerProgram _program = model.Program;
    private readonly UnavoidableEnvy _unavoidable = new(model.Choices);

    /// <summary>A sum whose least value is the measure. MaxEnvy has none, and is only ever capped.</summary>
    public Sum Total(OccupancyMeasure measure)
    {
        var total = new Sum();
        bool isSeparate = measure.IsCount || ProductCount() <= MostSeparateProducts;
        for (int agent = 0; agent < _market.AgentCount && !model.MustStop; agent++)
        {
            if (measure.IsCount)
                AddIsEnvious(total, agent);
            else if (_market.IsScored)
                AddScoredAmount(total, agent, isSeparate);
            else
                AddRankedAmount(total, agent, isSeparate);
        }

        return total;
    }

    /// <summary>Adds the rows that keep the measure at or below a value.</summary>
    public void Cap(OccupancyMeasure measure, long most)
    {
        if (!measure.IsLargest)
        {
            _program.AtMost(Total(measure), most);
            return;
        }

        Goal highestEnvy = FixedEnvy.Among(_market, _choices.High, measure);
        for (int agent = 0; agent < _market.AgentCount && !model.MustStop; agent++)
        {
            for (int option = _choices.Start[agent]; option < _choices.Start[agent + 1]; option++)
            {
                if (IsFirstOfItsValue(agent, option))
                    CapAt(agent, option, most, highestEnvy);
            }
        }
    }

    /// <summary>Adds envied - certain * (1 - atLeast): the envy beyond that of the certain occupants.</summary>
    private static Sum AddSurplus(Sum sum, Sum envied, long certain, Sum atLeast) =>
        sum.Add(envied).Add(-certain).Add(atLeast, certain);

    private bool IsFirstOfItsValue(int agent, int option) =>
        option == _choices.Start[agent] || _choices.Value[option] < _choices.Value[option - 1];

    /// <summary>Where the houses begin that count for a tier. With scores, the better tiers count again.</summary>
    private int FirstEnvied(int agent, Tier tier) => _market.IsScored ? _market.ListStart[agent] : tier.First;

    private long ProductCount()
    {
        long count = 0;
        for (int agent = 0; agent < _market.AgentCount; agent++)
        {
            foreach (Tier tier in _unavoidable.Tiers(agent))
                count += tier.End - FirstEnvied(agent, tier);
        }

        return count;
    }

    /// <summary>She is envious if a house is occupied and she has nothing as good.</summary>
    private void AddIsEnvious(Sum total, int agent)
    {
        // Her variable is made only when a row needs it.
        int envious = -1;
        void Require(Sum occupied, Sum atLeast)
        {
            if (envious < 0)
            {
                envious = _program.AddVariable(0, 1, Urgency.Implied);
                total.Add(envious, 1);
            }

            _program.AtLeast(new Sum().Add(envious, 1).Add(atLeast).Add(occupied, -1), 0);
        }

        foreach (Tier tier in _unavoidable.Tiers(agent))
        {
            Sum atLeast = model.AtLeast(agent, tier.Value);
            if (tier.Least > 0)
            {
                // Someone is sure to be here or higher, so the worse tiers add nothing.
                if (envious < 0)
                    total.Add(1).Add(atLeast, -1);
                else
                    Require(new Sum(1), atLeast);
                return;
            }

            for (int entry = tier.First; entry < tier.End; entry++)
            {
                if (_choices.High[_market.ListHouse[entry]] > 0)
                    Require(model.Occupied(_market.ListHouse[entry]), atLeast);
            }
        }
    }

    /// <summary>Below a tier, she envies all who are in it or higher by the drop to the next tier.</summary>
    private void AddScoredAmount(Sum total, int agent, bool isSeparate)
    {
        foreach (Tier tier in _unavoidable.Tiers(agent))
        {
            Sum atLeast = model.AtLeast(agent, tier.Value);
            (Sum envied, long low) = Envied(agent, tier, atLeast, isSeparate);
            total.Add(envied, tier.Drop);

            // Few seats are spare, so more are taken than the lower bounds say. The products do not know that.
            if (isSeparate && tier.Least > low)
                _program.AtLeast(AddSurplus(new Sum(), envied, tier.Least, atLeast), 0);
        }
    }

    /// <summary>Below a tier, she envies each of its occupants once.</summary>
    private void AddRankedAmount(Sum total, int agent, bool isSeparate)
    {
        var surplus = new Sum();
        long leastAbove = 0;
        bool exceedsLowerBounds = false;
        foreach (Tier tier in _unavoidable.Tiers(agent))
        {
            Sum atLeast = model.AtLeast(agent, tier.Value);
            (Sum envied, long low) = Envied(agent, tier, atLeast, isSeparate);
            total.Add(envied);

            long certain = tier.Least - leastAbove;
            exceedsLowerBounds |= certain > low;
            AddSurplus(surplus, envied, certain, atLeast);
            leastAbove = tier.Least;
        }

        // As with scores, but the certain occupants may sit in any better tier, so one row covers all tiers.
        if (exceedsLowerBounds)
            _program.AtLeast(surplus, 0);
    }

    /// <summary>How many agents she envies on account of a tier, and the lower bounds of their houses in all.</summary>
    private (Sum Envied, long Low) Envied(int agent, Tier tier, Sum atLeast, bool isSeparate)
    {
        var envied = new Sum();
        var together = new Sum();
        long low = 0;
        long high = 0;
        for (int entry = FirstEnvied(agent, tier); entry < tier.End; entry++)
        {
            int house = _market.ListHouse[entry];
            low += _choices.Low[house];
            high += _choices.High[house];
            if (isSeparate)
                AddProduct(envied, model.Count(house), _choices.Low[house], _choices.High[house], atLeast);
            else
                together.Add(model.Count(house));
        }

        if (!isSeparate)
            AddProduct(envied, together, _market.IsScored ? tier.Least : low, high, atLeast);
        return (envied, low);
    }

    /// <summary>Adds count * (1 - atLeast), for a count between low and high.</summary>
    private void AddProduct(Sum total, Sum count, long low, long high, Sum atLeast)
    {
        if (atLeast.Terms.Count == 0)
        {
            total.Add(count, 1 - atLeast.Constant);
            return;
        }

        total.Add(low).Add(atLeast, -low);
        if (high <= low)
            return;

        int beyondLow = _program.AddVariable(0, high - low, Urgency.Implied);
        total.Add(beyondLow, 1);
        _program.AtLeast(new Sum(low).Add(beyondLow, 1).Add(count, -1).Add(atLeast, high - low), 0);
    }

    /// <summary>The envy at an option's value is within the cap, unless she has something better.</summary>
    private void CapAt(int agent, int option, long most, Goal highestEnvy)
    {
        long value = _choices.Value[option];
        long highest = highestEnvy(agent, Market.Nowhere, value);
        if (highest <= most)
            return;

        var envy = new Sum();
        int end = _market.EndOfBetter(agent, value);
        for (int entry = _market.ListStart[agent]; entry < end; entry++)
        {
            long weight = _market.IsScored ? _market.ListValue[entry] - value : 1;
            envy.Add(model.Count(_market.ListHouse[entry]), weight);
        }

        // At a better option her envy is within the cap too, which limits how far this row can be exceeded.
        long slack = 0;
        for (int better = _choices.Start[agent]; better < option; better++)
        {
            if (IsFirstOfItsValue(agent, better))
                slack = highest - Math.Max(most, highestEnvy(agent, Market.Nowhere, _choices.Value[better]));
            model.AddOption(envy, better, -slack);
        }

        _program.AtMost(envy, most);
    }
}
