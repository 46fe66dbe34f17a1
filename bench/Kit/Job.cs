namespace FairAlloc.Bench;

/// <summary>What is timed. Those after <see cref="Stable"/> have no peers.</summary>
public enum JobKind
{
    Fair,
    LeastEnvy,
    Refine,
    Welfare,
    Stable,
    DeferredAcceptance,
    EnvyReport,
    Read,
    ImportCsv,
    Workbook,
    StartUp,
}

/// <summary>A figure of an allocation. Those that FairAlloc reports have the names of its properties.</summary>
public enum Figure
{
    Placed,
    EnviousAgents,
    TotalEnvy,
    MaxEnvy,
    JustifiedEnvy,
    Welfare,
    Moves,

    /// <summary>The number of people who are not in a best house: the envious, if every seat were taken.</summary>
    NotInBest,
}

/// <summary>A job with its rules, which name columns of people.csv.</summary>
public sealed record Job
{
    public JobKind Kind { get; init; }

    /// <summary>For least envy and refinement. The fair allocation has its default measure.</summary>
    public Figure Measure { get; init; } = Figure.EnviousAgents;

    public bool NoWaste { get; init; }
    public int MaxMoves { get; init; }
    public string? Admit { get; init; }
    public string? Together { get; init; }
    public string? Separate { get; init; }
    public string? Mix { get; init; }
    public int AtMost { get; init; }

    /// <summary>The highest goes first.</summary>
    public string? Priority { get; init; }

    /// <summary>Whether the houses rank people as priorities.csv says.</summary>
    public bool PriorityTable { get; init; }

    /// <summary>In seconds.</summary>
    public double Limit { get; set; } = 10;

    /// <summary>The folder of the round, relative to that of the trial.</summary>
    public string Round { get; set; } = "";

    /// <summary>FairAlloc's -Seed. For a peer it shuffles the columns of the model.</summary>
    public int Seed { get; set; }

    public bool HasRulesFromColumns => (Admit ?? Together ?? Separate ?? Mix) is not null;
    public bool HasPriorities => PriorityTable || Priority is not null;

    /// <summary>If so, the round also has the people who did not answer.</summary>
    public bool UsesRoster => HasRulesFromColumns || Priority is not null;

    /// <summary>The goals that a proof covers, in order. Closing tie-breaks are not among them.</summary>
    public Figure[] Goals() =>
        Kind switch
        {
            JobKind.Fair when HasPriorities => [Figure.Placed, Figure.JustifiedEnvy, Figure.NotInBest, Figure.Welfare],
            JobKind.Fair => [Figure.Placed, Figure.NotInBest, Figure.Welfare],
            JobKind.LeastEnvy => [Figure.Placed, Measure],
            JobKind.Refine => [Measure, Figure.Moves],
            JobKind.Welfare => [Figure.Placed, Figure.Welfare],
            JobKind.Stable => [Figure.JustifiedEnvy, Figure.Placed],
            _ => [],
        };
}

internal static class FigureExtensions
{
    /// <summary>The factor that makes it a cost: -1 where more is better.</summary>
    public static int Sign(this Figure figure) => figure is Figure.Placed or Figure.Welfare ? -1 : 1;
}
