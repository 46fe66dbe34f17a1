using FairAlloc.Results.Reasons;

namespace FairAlloc.Results;

/// <summary>An <see cref="Assignment"/> with the reason why the agent got nothing better.</summary>
// Not derived from Assignment, because PowerShell would then put the reason in the first column.
public sealed class ExplainedAssignment
{
    private readonly Assignment _row;

    private ExplainedAssignment(Assignment row, string reason) => (_row, Reason) = (row, reason);

    public string Agent => _row.Agent;

    public string? House => _row.House;

    public int? Rank => _row.Rank;

    public decimal Score => _row.Score;

    public decimal Envy => _row.Envy;

    public string Reason { get; }

    /// <summary>Which of her choices she got: what <see cref="Rank"/> would be without any exclusion.</summary>
    public int? Choice => _row.Choice;

    public override string ToString() => $"{_row}. {Reason}";

    /// <param name="mostChoices">An agent's better choices past this many are counted and not named.</param>
    internal static IEnumerable<ExplainedAssignment> RowsOf(Allocation allocation, int mostChoices = 200)
    {
        var explainer = new Explainer(allocation, mostChoices);
        return Assignment
            .RowsOf(allocation)
            .Select((row, agent) => new ExplainedAssignment(row, explainer.Explain(agent)));
    }
}
