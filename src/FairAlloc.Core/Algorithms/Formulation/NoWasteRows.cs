using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Formulation;

/// <summary>Rows that allow an agent a worse option only while some <see cref="Obstacle"/> bars each better house.</summary>
internal sealed class NoWasteRows(AllocationProgram model)
{
    /// <summary>A general rule does not say in rows which moves it forbids.</summary>
    public const RuleKinds Honoured = RuleKinds.Bounds;

    private readonly Choices _choices = model.Choices;
    private readonly Market _market = model.Choices.Market;
    private readonly Dictionary<int, Sum> _isFull = [],
        _isAtMinimum = [];

    public void Add()
    {
        for (int agent = 0; agent < _market.AgentCount && !model.MustStop; agent++)
        {
            for (
                int entry = _market.ListStart[agent];
                entry < _market.ListStart[agent + 1] && !_market.Bounds.IsFixed(agent);
                entry++
            )
            {
                if (_market.Capacity[_market.ListHouse[entry]] > 0)
                    Add(agent, _market.ListHouse[entry], _market.ListValue[entry]);
            }
        }
    }

    private void Add(int agent, int house, long value)
    {
        Sum obstacles = new Sum().Add(IsFull(house, _market.Capacity[house]));
        if (_market.Bounds.LeastIfOpen[house] > 1)
            obstacles.Add(1).Add(model.Occupied(house), -1);
        int group = _choices.Parent[house];
        Sum quota =
            group == _choices.Root ? new Sum() : IsFull(group, _market.Bounds.MostInGroup[_market.Group[house]]);

        Sum anywhere = new(),
            inGroup = new();
        for (int option = _choices.Start[agent]; option < _choices.Start[agent + 1]; option++)
        {
            int own = _choices.Node[option];
            bool sharesGroup = group != _choices.Root && _choices.Parent[own] == group;
            if (_choices.Value[option] >= value)
                continue;
            if (own != _choices.Nowhere && _market.Bounds.LeastIfOpen[own] > 1)
            {
                model.Program.AtMost(
                    model.Takes(option).Add(obstacles, -1).Add(quota, sharesGroup ? 0 : -1).Add(IsAtMinimum(own), -1),
                    0
                );
                continue;
            }

            model.AddOption(anywhere, option, 1);
            model.AddOption(inGroup, option, sharesGroup ? 1 : 0);
        }

        model.Program.AtMost(anywhere.Add(obstacles, -1).Add(quota, -1), 0);
        model.Program.AtMost(inGroup.Add(obstacles, -1), 0);
    }

    /// <summary>Can be 1 only if the node is full.</summary>
    private Sum IsFull(int node, int room)
    {
        if (room > _choices.High[node] || room <= 1)
        {
            return room > _choices.High[node] ? new Sum()
                : room == 0 ? new Sum(1)
                : model.Count(node);
        }

        if (!_isFull.TryGetValue(node, out Sum? isFull))
        {
            _isFull[node] = isFull = new Sum().Add(model.Program.AddVariable(0, 1, Urgency.Early), 1);
            model.Program.AtLeast(new Sum().Add(model.Count(node)).Add(isFull, -room), 0);
        }

        return isFull;
    }

    /// <summary>Can be 1 only if the house has nobody to spare.</summary>
    private Sum IsAtMinimum(int house)
    {
        if (!_isAtMinimum.TryGetValue(house, out Sum? isAtMinimum))
        {
            _isAtMinimum[house] = isAtMinimum = new Sum().Add(model.Program.AddVariable(0, 1, Urgency.Early), 1);
            model.Program.AtMost(
                new Sum()
                    .Add(model.Count(house))
                    .Add(isAtMinimum, _choices.High[house] - _market.Bounds.LeastIfOpen[house]),
                _choices.High[house]
            );
        }

        return isAtMinimum;
    }
}
