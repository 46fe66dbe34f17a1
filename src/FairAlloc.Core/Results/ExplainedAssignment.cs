namespace FairAlloc.Results;

/// <summary>An <see cref="Assignment"/> with the reason why the agent got nothing better.</summary>
// Not derived from Assignment, because PowerShell would then put the reason in the first column.
public sealed class ExplainedAssignment
{
    private readonly Assignment _row;

    internal ExplainedAssignment(Assignment row, string reason)
    {
        _row = row;
        Reason = reason;
    }

    /// <summary>Her name, as it was first written.</summary>
    public string Agent => _row.Agent;

    /// <summary>Null if she is unplaced.</summary>
    public string? House => _row.House;

    /// <summary>
    /// 1 + the number of better tiers in her list. Null if she is unplaced or did not list her house.
    /// </summary>
    public int? Rank => _row.Rank;

    /// <summary>What her house is worth to her, in a ranked instance too.</summary>
    public decimal Score => _row.Score;

    /// <summary>The sum of her envy of all others.</summary>
    public decimal Envy => _row.Envy;

    /// <summary>Why she has none of the houses that she prefers, in plain words.</summary>
    public string Reason { get; }

    /// <summary>Which of her choices she got: what <see cref="Rank"/> would be without any exclusion.</summary>
    public int? Choice => _row.Choice;

    /// <summary>The assignment, followed by its reason.</summary>
    public override string ToString() => $"{_row}. {Reason}";
}
