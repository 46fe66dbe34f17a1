namespace FairAlloc.Algorithms.Programs.Solving;

/// <summary>Narrower bounds for one variable or slack.</summary>
internal readonly record struct Range(int Variable, double Lower, double Upper);

/// <summary>The side to explore first, and the other side, unless that is ruled out already.</summary>
internal readonly record struct Branch(Range First, Range? Other);
