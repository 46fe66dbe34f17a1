namespace FairAlloc.Bench.Peers;

/// <summary>A solver on one thread, which stops only at a gap of 0 or at the time limit.</summary>
internal interface ISolver
{
    /// <summary>
    /// The objective has each column once; its constant is ignored. The hint gives values to some columns.
    /// </summary>
    Solution Minimize(LinearModel model, Sum objective, Dictionary<int, double> hint, double seconds);
}

/// <param name="Values">Null if it found none.</param>
/// <param name="Bound">No solution has a smaller objective.</param>
/// <param name="Seconds">The time inside the solver, without loading the model.</param>
internal sealed record Solution(double[]? Values, double Bound, double Seconds);
