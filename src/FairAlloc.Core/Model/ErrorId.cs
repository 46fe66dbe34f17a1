namespace FairAlloc.Model;

/// <summary>The stable ids of FairAlloc's errors. Scripts match on their names.</summary>
public enum ErrorId
{
    /// <summary>The table can be read in more than one way, and a parameter must say which.</summary>
    AmbiguousLayout,

    /// <summary>A cell does not hold what its column needs.</summary>
    InvalidCell,

    /// <summary>An agent appears more than once where she may appear only once.</summary>
    DuplicateAgent,

    /// <summary>A name is not one of the round's agents.</summary>
    UnknownAgent,

    /// <summary>A name is not one of the round's houses.</summary>
    UnknownHouse,

    /// <summary>A given allocation puts more agents in a house than it has seats.</summary>
    OverCapacity,

    /// <summary>The input holds nothing to work on.</summary>
    NoData,

    /// <summary>The input or the job passes one of the documented limits.</summary>
    TooLarge,

    /// <summary>The preferences do not have one peak along the given axis, or along any.</summary>
    NotSinglePeaked,

    /// <summary>The preferences do not have one dip along the given axis, or along any.</summary>
    NotSingleDipped,

    /// <summary>It is proven that no allowed moves lower the envy by as much as was asked.</summary>
    ReductionNotReachable,

    /// <summary>No allocation keeps all the rules and limits.</summary>
    Infeasible,

    /// <summary>A stored file has a version of the format that this module does not read.</summary>
    UnsupportedVersion,

    /// <summary>A parameter's value, or a combination of parameters, cannot be used.</summary>
    InvalidArgument,

    /// <summary>A path does not lead to a file.</summary>
    FileNotFound,

    /// <summary>A file cannot be read as the kind that it should be.</summary>
    InvalidFile,

    /// <summary>An export would replace a file that it may not replace.</summary>
    FileExists,

    /// <summary>An export could not be written.</summary>
    WriteFailed,

    /// <summary>Time ran out before there was any answer to give.</summary>
    TimeLimitReached,

    /// <summary>The job needs the native solver, which cannot be loaded here.</summary>
    SolverUnavailable,

    /// <summary>An algorithm's answer failed the final check, which is a fault in FairAlloc.</summary>
    CheckFailed,

    /// <summary>More rows of a given allocation would be dropped than is allowed.</summary>
    TooManyDropped,
}
