using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Formulation;

/// <summary>The three measures in the general model. Wherever a house's occupancy is certain, envy is linear and needs no row.</summary>
internal sealed class EnvyRows(AllocationProgram model)
{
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
            else
                AddAmount(total, agent, isSeparate);
        }

        return total;
    }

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
                if (option == _choices.Start[agent] || _choices.Value[option] < _choices.Value[option - 1])
                    CapAt(agent, option, most, highestEnvy);
            }
        }
    }

    private long ProductCount() =>
        Enumerable
            .Range(0, _market.AgentCount)
            .Sum(agent =>
                _unavoidable
                    .Tiers(agent)
                    .Sum(tier => (long)tier.End - (_market.IsScored ? _market.ListStart[agent] : tier.First))
            );

    /// <summary>She is envious if a house is occupied and she has nothing as good.</summary>
    private void AddIsEnvious(Sum total, int agent)
    {
        int envious = -1;
        void Require(Sum occupied, Sum atLeast)
        {
            if (envious < 0)
                total.Add(envious = _program.AddVariable(0, 1, Urgency.Implied), 1);
            _program.AtLeast(new Sum().Add(envious, 1).Add(atLeast).Add(occupied, -1), 0);
        }

        foreach (Tier tier in _unavoidable.Tiers(agent))
        {
            Sum atLeast = model.AtLeast(agent, tier.Value);
            if (tier.Least > 0)
            {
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

    /// <summary>Below a tier she envies its occupants or, with scores, all down to that tier by the drop to the next.</summary>
    private void AddAmount(Sum total, int agent, bool isSeparate)
    {
        Sum excess = new();
        long certainBefore = 0;
        bool isCrowded = false;
        foreach (Tier tier in _unavoidable.Tiers(agent))
        {
            Sum atLeast = model.AtLeast(agent, tier.Value),
                together = new(),
                envied = new();
            long low = 0,
                high = 0;
            for (int entry = _market.IsScored ? _market.ListStart[agent] : tier.First; entry < tier.End; entry++)
            {
                int house = _market.ListHouse[entry];
                (low, high) = (low + _choices.Low[house], high + _choices.High[house]);
                if (isSeparate)
                    AddProduct(envied, model.Count(house), _choices.Low[house], _choices.High[house], atLeast);
                else
                    together.Add(model.Count(house));
            }

            if (!isSeparate)
                AddProduct(envied, together, _market.IsScored ? tier.Least : low, high, atLeast);
            total.Add(envied, _market.IsScored ? tier.Drop : 1);

            // Few seats are spare, so some of the better ones are taken. The products alone do not tell the relaxation.
            long certain = tier.Least - certainBefore;
            isCrowded |= certain > low;
            excess.Add(envied).Add(-certain).Add(atLeast, certain);
            if (_market.IsScored && isCrowded && isSeparate)
                _program.AtLeast(excess, 0);
            (excess, certainBefore, isCrowded) = _market.IsScored
                ? (new Sum(), 0, false)
                : (excess, tier.Least, isCrowded);
        }

        if (isCrowded)
            _program.AtLeast(excess, 0);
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
        var envy = new Sum();
        for (
            int entry = _market.ListStart[agent];
            entry < _market.ListStart[agent + 1] && _market.ListValue[entry] > value;
            entry++
        )
        {
            envy.Add(model.Count(_market.ListHouse[entry]), _market.IsScored ? _market.ListValue[entry] - value : 1);
        }

        long highest = highestEnvy(agent, Market.Nowhere, value);
        if (highest <= most)
            return;

        // At a better option her envy is within the cap too, which limits how far this row can be exceeded.
        long allowance = 0;
        for (int better = _choices.Start[agent]; better < option; better++)
        {
            if (better == _choices.Start[agent] || _choices.Value[better] < _choices.Value[better - 1])
                allowance = highest - Math.Max(most, highestEnvy(agent, Market.Nowhere, _choices.Value[better]));
            model.AddOption(envy, better, -allowance);
        }

        _program.AtMost(envy, most);
    }
}
