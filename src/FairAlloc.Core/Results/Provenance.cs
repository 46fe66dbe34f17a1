using FairAlloc.Model;

namespace FairAlloc.Results;

/// <summary>How an allocation came about: enough to repeat it, and all that is stored beside its rows.</summary>
internal sealed record Provenance(AllocationStatus Status, string Method)
{
    /// <summary>For an allocation that the user supplied.</summary>
    public static Provenance Given { get; } = new(AllocationStatus.Given, "Given");

    /// <summary>The measure that was minimised, if one was.</summary>
    public EnvyMeasure? Measure { get; init; }

    /// <summary>The proven bound on that measure, as the user sees it.</summary>
    public decimal LowerBound { get; init; }

    /// <summary>The seed of the draw that broke ties.</summary>
    public int Seed { get; init; }

    /// <summary>How long the search took.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>Where the search ran, if it needed the native solver and so may not repeat elsewhere.</summary>
    public string? Platform { get; init; }

    /// <summary>How many colourings a colour-coding method tried.</summary>
    public long? Trials { get; init; }

    /// <summary>At most this is the chance that a randomised method missed a better answer.</summary>
    public double? MissProbability { get; init; }

    /// <summary>The allocation that was refined, completed or improved.</summary>
    public int[]? Start { get; init; }

    /// <summary>The cmdlet that made it.</summary>
    public string? Command { get; init; }

    /// <summary>The job of that cmdlet.</summary>
    public Job Job => JobCommands.Parse(Command);

    /// <summary>The measure, if the job lowered it as it is, so that an empty seat may have served that.</summary>
    public EnvyMeasure? MinimizedEnvy => Job == Job.Fair || Measure == EnvyMeasure.JustifiedEnvy ? null : Measure;

    /// <summary>Null unless the job maximised welfare.</summary>
    public WelfareObjective? Objective =>
        Enum.TryParse(Settings.GetValueOrDefault(Setting.Objective), out WelfareObjective objective) ? objective : null;

    /// <summary>That cmdlet's parameters by name, as invariant text. A switch is "True".</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();
}
