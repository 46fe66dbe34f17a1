using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Formulation;

/// <summary>
/// Rows that allow an agent a worse option only while some <see cref="Obstacle"/> bars each better house.
/// </summary>
internal sealed class NoWasteRows(AllocationProgram model)
{
    /// <summary>A general rule does not say in rows which moves it forbids.</summary>
    public const RuleKinds Honoured = RuleKinds.Bounds;

    private readonly Choices _choices = model.Choices;
    private readonly Market _market = model.Choices.Market;

    // By node, and made when first asked for.
    private readonly Dictionary<int, Sum> _isFull = [];
    private readonly Dictionary<int, Sum> _isAtMinimum = [];

    /// <summary>Adds rows for every house on the list of every agent who is free to move.</summary>
    public void Add()
    {
        for (int agent = 0; agent < _market.AgentCount && !model.MustStop; agent++)
        {
            if (_market.Bounds.IsFixed(agent))
                continue;

            for (int entry = _market.ListStart[agent]; entry < _market.ListStart[agent + 1]; entry++)
            {
                if (_market.Capacity[_market.ListHouse[entry]] > 0)
                    Add(agent, _market.ListHouse[entry], _market.ListValue[entry]);
            }
        }
    }

    /// <summary>She takes an option below the house's value only if something keeps her out of that house.</summary>
    private void Add(int agent, int house, long value)
    {
        Sum fullOrShut = new Sum().Add(IsFull(house, _market.Capacity[house]));
        if (HasMinimum(house))
            fullOrShut.Add(1).Add(model.Occupied(house), -1);

        int group = _choices.Parent[house];
        bool hasGroup = group != _choices.Root;
        Sum quotaReached = hasGroup ? IsFull(group, _market.Bounds.MostInGroup[_market.Group[house]]) : new Sum();

        // A quota is no obstacle to someone who is in the group already.
        var worse = new Sum();
        var worseInGroup = new Sum();
        for (int option = _choices.Start[agent]; option < _choices.Start[agent + 1]; option++)
        {
            if (_choices.Value[option] >= value)
                continue;

            int own = _choices.Node[option];
            bool sharesGroup = hasGroup && _choices.Parent[own] == group;
            if (HasMinimum(own))
            {
                // Her own house may need her, which excuses this option alone.
                Sum unexcused = model.Takes(option).Add(fullOrShut, -1);
                if (!sharesGroup)
                    unexcused.Add(quotaReached, -1);
                model.Program.AtMost(unexcused.Add(IsAtMinimum(own), -1), 0);
            }
            else
            {
                model.AddOption(worse, option, 1);
                if (sharesGroup)
                    model.AddOption(worseInGroup, option, 1);
            }
        }

        model.Program.AtMost(worse.Add(fullOrShut, -1).Add(quotaReached, -1), 0);
        model.Program.AtMost(worseInGroup.Add(fullOrShut, -1), 0);
    }

    private bool HasMinimum(int node) => node != _choices.Nowhere && _market.Bounds.LeastIfOpen[node] > 1;

    /// <summary>Can be 1 only if the node is full.</summary>
    private Sum IsFull(int node, int seats)
    {
        if (seats > _choices.High[node])
            return new Sum();
        if (seats == 0)
            return new Sum(1);
        if (seats == 1)
            return model.Count(node);

        if (!_isFull.TryGetValue(node, out Sum? isFull))
        {
            isFull = NewFlag();
            _isFull[node] = isFull;
            model.Program.AtLeast(new Sum().Add(model.Count(node)).Add(isFull, -seats), 0);
        }

        return isFull;
    }

    /// <summary>Can be 1 only if the house has nobody to spare.</summary>
    private Sum IsAtMinimum(int house)
    {
        if (!_isAtMinimum.TryGetValue(house, out Sum? isAtMinimum))
        {
            isAtMinimum = NewFlag();
            _isAtMinimum[house] = isAtMinimum;
            int high = _choices.High[house];
            int aboveMinimum = high - _market.Bounds.LeastIfOpen[house];
            model.Program.AtMost(new Sum().Add(model.Count(house)).Add(isAtMinimum, aboveMinimum), high);
        }

        return isAtMinimum;
    }

    private Sum NewFlag() => new Sum().Add(model.Program.AddVariable(0, 1, Urgency.Early), 1);
}
