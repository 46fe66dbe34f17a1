using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Formulation;

/// <summary>Lets a <see cref="GeneralRule"/> add its rows in terms of agents and houses, and not of options.</summary>
internal sealed class RuleRows : IRuleRows
{
    private readonly AllocationProgram _model;
    private readonly List<int>[] _candidates;

    /// <summary>The model has its options and counts already.</summary>
    public RuleRows(AllocationProgram model)
    {
        _model = model;
        Choices choices = model.Choices;
        _candidates = [.. Enumerable.Range(0, choices.Nowhere + 1).Select(_ => new List<int>())];
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            for (int option = choices.Start[agent]; option < choices.Start[agent + 1]; option++)
                _candidates[choices.Node[option]].Add(agent);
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
    public Sum NewFlag() => new Sum().Add(_model.Program.AddVariable(0, 1, Urgency.Early), 1);

    /// <inheritdoc />
    public void Require(Sum sum, long? least, long? most) => _model.Program.AddRow(sum, least, most);
}
