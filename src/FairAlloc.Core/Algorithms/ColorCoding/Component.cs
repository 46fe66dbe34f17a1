namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>Alternating paths and cycles that can be carried out together, and what they then change.</summary>
/// <param name="Moves">Indices into the <see cref="MoveGraph"/>.</param>
/// <param name="Envy">One pair for each agent whose envy changes.</param>
/// <param name="WelfareGain">The rise in the sum of the movers' values, which may be negative.</param>
internal sealed record Component(int[] Moves, (Int128 Before, Int128 After)[] Envy, Int128 WelfareGain);
