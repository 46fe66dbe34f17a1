namespace FairAlloc.Model;

/// <summary>The stable ids of FairAlloc's errors. Scripts match on their names.</summary>
public enum ErrorId
{
    AmbiguousLayout,
    InvalidCell,
    DuplicateAgent,
    UnknownAgent,
    UnknownHouse,
    OverCapacity,
    NoData,
    TooLarge,
    NotSinglePeaked,
    NotSingleDipped,
    ReductionNotReachable,
    Infeasible,
    UnsupportedVersion,
    InvalidArgument,
    FileNotFound,
    InvalidFile,
    FileExists,
    WriteFailed,
    TimeLimitReached,
    SolverUnavailable,
    CheckFailed,
    TooManyDropped,
}
