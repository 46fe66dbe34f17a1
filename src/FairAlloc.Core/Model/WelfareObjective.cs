namespace FairAlloc.Model;

/// <summary>What a welfare allocation maximises, once it has placed the most agents.</summary>
public enum WelfareObjective
{
    /// <summary>The sum of values.</summary>
    Utilitarian,

    /// <summary>The fewest values of 0, then the largest product of the others.</summary>
    Nash,

    /// <summary>The lowest value among the placed, then the sum.</summary>
    Egalitarian,

    /// <summary>The most first choices, then the most second choices, and so on.</summary>
    RankMaximal,
}
