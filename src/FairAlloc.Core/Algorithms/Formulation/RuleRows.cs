using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Formulation;

/// <summary>Lets a <see cref="GeneralRule"/> add its rows in terms of agents and houses, and not of options.</summary>
internal sealed class RuleRows : IRuleRows
{
    private readonly AllocationProgram _model;
    private readonly List<int>[] _candidates;
    private readonly HashSet<int> _hasPresence = [];

    /// <summary>The model has its options and counts already.</summary>
    public RuleRows(AllocationProgram model)
    {
        _model = model;
        Choices choices = model.Choices;
        _candidates = [.. Enumerable.Range(0, choices.Nowhere + 1).Select(_ => new List<int>())];
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            for (int option = choices.Start[agent]; option < choices.Start[agent + 1]; option++)
            {
                _candidates[choices.Node[option]].Add(agent);
            }
        }
    }

    /// <summary>Strengthens the capacity of each house that a party may come to.</summary>
    public void RoundCapacities()
    {
        for (int house = 0; house < Market.HouseCount; house++)
        {
            if (!_hasPresence.Contains(house))
            {
                new PartyRows(_model, _candidates[house], house).Link(new Sum(1), _model.Choices.High[house]);
            }
        }
    }

    /// <inheritdoc />
    public Market Market => _model.Choices.Market;

    /// <inheritdoc />
    public IReadOnlyList<int> Candidates(int house) => _candidates[house];

    /// <inheritdoc />
    public Sum IsIn(int agent, int house)
    {
        int option = _model.Choices.Option(agent, house);
        return option < 0 ? new Sum() : _model.Takes(option);
    }

    /// <inheritdoc />
    public Sum Count(IEnumerable<int> agents, int house) =>
        agents.Aggregate(new Sum(), (count, agent) => count.Add(IsIn(agent, house)));

    /// <inheritdoc />
    public Sum Presence(IReadOnlyList<int> agents, int house, int most)
    {
        Sum present = new Sum().Add(_model.Program.AddVariable(0, 1, Urgency.Early), 1);
        Require(Count(agents, house).Add(present, -Math.Min(most, agents.Count)), null, 0);

        // Whole solutions keep these anyway, but they make the relaxation far stronger.
        _hasPresence.Add(house);
        new PartyRows(_model, agents, house).Link(present, most);
        return present;
    }

    /// <inheritdoc />
    public void Require(Sum sum, long? least, long? most) => _model.Program.AddRow(sum, least, most);
}
