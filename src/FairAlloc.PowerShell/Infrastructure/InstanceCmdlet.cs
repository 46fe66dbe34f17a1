using System.Management.Automation;
using FairAlloc.Formats;
using FairAlloc.Model;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>
/// The base of every cmdlet that makes an instance from users' preferences: what is acceptable, and the tables of
/// houses and rules.
/// </summary>
public abstract class InstanceCmdlet : FairAllocCmdlet
{
    private protected InstanceCmdlet() { }

    /// <summary>A table of the houses, with their capacities, minimum sizes and groups.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? HousePath { get; set; }

    /// <summary>A table of the groups of houses, with their quotas.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? GroupPath { get; set; }

    /// <summary>A table of agents, each with the house that she must have.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? PinPath { get; set; }

    /// <summary>A table of agents and the houses that they must not have.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ExcludePath { get; set; }

    /// <summary>The seats of a house for which no table gives a number.</summary>
    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int Capacity { get; set; } = 1;

    /// <summary>Whether the houses that an agent left out are unacceptable, or tied last.</summary>
    [Parameter]
    public UnlistedPolicy Unlisted { get; set; }

    /// <summary>A house with a lower score counts as not listed.</summary>
    [Parameter]
    public decimal MinimumScore { get; set; }

    /// <summary>A house with a later rank counts as not listed.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int MaxRank { get; set; } = int.MaxValue;

    private protected virtual ImportOptions Options() =>
        new()
        {
            Capacity = IsGiven(nameof(Capacity)) ? Capacity : null,
            MinimumScore = IsGiven(nameof(MinimumScore)) ? MinimumScore : null,
            MaxRank = MaxRank,
            Unlisted = Unlisted,
            Houses = TableAt(HousePath),
            Groups = TableAt(GroupPath),
            Pins = TableAt(PinPath),
            Exclusions = TableAt(ExcludePath),
        };

    private protected bool IsGiven(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>Writes the instance after its warnings, and under -Verbose how it was understood.</summary>
    private protected void Import(Func<ImportContext, AllocationInstance> read)
    {
        var context = new ImportContext(Options(), Cancellation);
        AllocationInstance instance = read(context);
        foreach (string line in Describe(instance))
            WriteVerbose(line);
        WriteWarnings(context.Warnings);
        WriteObject(instance);
    }

    private static IEnumerable<string> Describe(AllocationInstance instance)
    {
        InstanceSource source = instance.Source;
        string[] counts =
        [
            Wording.Count(source.RowCount, "row"),
            Wording.Count(instance.AgentCount, "agent"),
            Wording.Count(instance.HouseCount, "house"),
            Wording.Count(instance.PreferenceCount, instance.IsScored ? "scored preference" : "ranked preference"),
        ];
        (string Label, string? Text)[] lines =
        [
            ("File", source.Path),
            ("Worksheet", source.Worksheet),
            ("Encoding", source.Encoding),
            ("Delimiter", source.Delimiter is "\t" ? "tab" : source.Delimiter),
            ("Layout", source.Layout),
            ("Agent column", source.AgentColumn),
            ("Preference columns", Wording.List(source.PreferenceColumns)),
            ("Ignored columns", string.Join(", ", source.IgnoredColumns.Select(Wording.Quote))),
            ("Read", string.Join(", ", counts)),
        ];
        return lines.Where(line => !string.IsNullOrEmpty(line.Text)).Select(line => $"{line.Label}: {line.Text}");
    }

    private TablePath? TableAt(string? path) => path is null ? null : new TablePath(Paths.One(SessionState, path));
}
