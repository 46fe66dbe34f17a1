using System.Management.Automation;
using FairAlloc.Formats;
using FairAlloc.Model;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>The base of every cmdlet that makes an instance from users' preferences: what is acceptable, and the tables of houses and rules.</summary>
public abstract class InstanceCmdlet : FairAllocCmdlet
{
    private protected InstanceCmdlet() { }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? HousePath { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? GroupPath { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? PinPath { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ExcludePath { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int Capacity { get; set; } = 1;

    [Parameter]
    public UnlistedPolicy Unlisted { get; set; }

    [Parameter]
    public decimal MinimumScore { get; set; }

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
            Houses = Side(HousePath),
            Groups = Side(GroupPath),
            Pins = Side(PinPath),
            Exclusions = Side(ExcludePath),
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
            (
                "Read",
                $"{Wording.Count(source.RowCount, "row")}, {Wording.Count(instance.AgentCount, "agent")}, {Wording.Count(instance.HouseCount, "house")}, "
                    + Wording.Count(
                        instance.PreferenceCount,
                        instance.IsScored ? "scored preference" : "ranked preference"
                    )
            ),
        ];
        return lines.Where(line => !string.IsNullOrEmpty(line.Text)).Select(line => $"{line.Label}: {line.Text}");
    }

    private TablePath? Side(string? path) => path is null ? null : new TablePath(Paths.One(SessionState, path));
}
