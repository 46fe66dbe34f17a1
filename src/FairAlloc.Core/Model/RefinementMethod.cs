namespace FairAlloc.Model;

/// <summary>The algorithm behind a refinement.</summary>
public enum RefinementMethod
{
    /// <summary>
    /// The search while it is quick, then an integer program on the moves that it could not rule out.
    /// </summary>
    Auto,

    /// <summary>An exact search over alternating paths and cycles.</summary>
    Search,

    /// <summary>The general integer program, solved by OR-Tools.</summary>
    Solver,

    /// <summary>The paper's randomised colour coding.</summary>
    ColorCoding,

    /// <summary>The paper's colour coding over a universal family, which is exact.</summary>
    Derandomized,
}
