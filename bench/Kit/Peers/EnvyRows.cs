using FairAlloc.Bench.Rounds;

namespace FairAlloc.Bench.Peers;

/// <summary>Each method adds rows, and gives a sum whose least value is a measure of envy.</summary>
internal sealed class EnvyRows(AllocationModel model)
{
    /// <summary>With more options a person, a row for each slows the solvers more than it helps them.</summary>
    private const int ShortList = 8;

    private readonly LinearModel _program = model.Program;
    private readonly Round _round = model.Round;

    public Sum EnviousAgents()
    {
        // Without these, one person would occupy only a fraction of a large house in the relaxation.
        if (model.Options.Count <= ShortList * _round.People.Count)
        {
            foreach (Option option in model.Options.Where(option => option.House is { Capacity: > 1 }))
            {
                _program.AtMost(option.Taken, model.Occupied(option.House!));
            }
        }

        return Sum.Of(_round.People.Select(IsEnvious));
    }

    public Sum TotalEnvy() => Sum.Of(_round.People.Select(Envy));

    /// <summary>It is a whole number of steps, which lets a solver round its bound up.</summary>
    public Sum MaxEnvy(decimal step)
    {
        Sum[] amounts = [.. _round.People.Select(Envy)];
        double most = amounts.Max(envy => envy.Terms.Sum(term => term.Weight * _program.Columns[term.Column].Most));
        Sum worst = (double)step * _program.Integer(most / (double)step);
        foreach (Sum envy in amounts)
        {
            _program.AtMost(envy, worst);
        }

        return worst;
    }

    private Sum IsEnvious(Person person)
    {
        Sum isEnvious = _program.Integer();
        foreach (IGrouping<decimal, House> tier in person.Above(null).GroupBy(person.Value))
        {
            Sum isContentBelow = model.Below(person, tier.Key) - isEnvious;
            if (tier.Count() > 1)
            {
                isContentBelow = Named(isContentBelow);
            }

            foreach (House house in tier)
            {
                _program.AtMost(isContentBelow + model.Occupied(house), 1);
            }
        }

        return isEnvious;
    }

    /// <summary>One variable that is at least the sum, so that the rows which share the sum are short.</summary>
    private Sum Named(Sum sum)
    {
        Sum variable = _program.Integer();
        _program.AtMost(sum, variable);
        return variable;
    }

    /// <summary>With scores, she envies a house by each step of her values between her own and its.</summary>
    private Sum Envy(Person person)
    {
        if (!_round.IsScored)
        {
            return Sum.Of(person.Values.Select(pair => CountIfBelow(person, pair.Key, pair.Value)));
        }

        decimal[] levels = [.. person.Values.Values.Append(0).Distinct().Order()];
        return Sum.Of(
            from step in levels.Zip(levels.Skip(1), (low, high) => (Top: high, Height: (double)(high - low)))
            from house in person.Values.Keys
            where person.Value(house) >= step.Top
            select step.Height * CountIfBelow(person, house, step.Top)
        );
    }

    private Sum CountIfBelow(Person person, House house, decimal value)
    {
        Sum amount = _program.Implied(house.Capacity);
        _program.AtMost(model.Count(house) - (house.Capacity * (1 - model.Below(person, value))), amount);
        return amount;
    }
}
