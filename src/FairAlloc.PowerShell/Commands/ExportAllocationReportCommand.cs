using System.Management.Automation;
using FairAlloc.Algorithms;
using FairAlloc.Formats;
using FairAlloc.Jobs.Warnings;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Report;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Writes one HTML page that explains an allocation and compares it with others.</summary>
[Cmdlet(VerbsData.Export, "AllocationReport", SupportsShouldProcess = true, DefaultParameterSetName = PathSet)]
[OutputType(typeof(void))]
public sealed class ExportAllocationReportCommand : ExportCmdlet
{
    /// <summary>The subject of the report.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = PathSet)]
    [Parameter(Mandatory = true, ValueFromPipeline = true, Position = 0, ParameterSetName = LiteralPathSet)]
    [Parameter(Mandatory = true, ValueFromPipeline = true, Position = 0, ParameterSetName = InputFirstSet)]
    [NotDeserialized]
    public Allocation Allocation { get; set; } = null!;

    /// <summary>The heading of the page, and the name of its browser tab.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string Title { get; set; } = "Allocation report";

    /// <summary>The seed of the comparisons; by default the allocation's own.</summary>
    [Parameter]
    public int? Seed { get; set; }

    /// <summary>The time that the searches for the comparisons share.</summary>
    [Parameter]
    [ValidateRange(0.0, SearchCmdlet.LongestTimeLimit)]
    public double TimeLimitSeconds { get; set; } = SearchCmdlet.DefaultTimeLimit;

    /// <summary>The details to show beside each agent. Wildcards match, and without it none is written.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(PropertyCompleter))]
    public string[] Property { get; set; } = [];

    /// <summary>The details by whose values the results are broken down.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(PropertyCompleter))]
    public string[] GroupBy { get; set; } = [];

    /// <summary>What the page calls an agent, such as "pupil", and after it the plural if that is irregular.</summary>
    [Parameter]
    [ValidateCount(1, 2)]
    [ValidateNotNullOrEmpty]
    public string[]? AgentWord { get; set; }

    /// <summary>What the page calls a house, such as "room", and after it the plural if that is irregular.</summary>
    [Parameter]
    [ValidateCount(1, 2)]
    [ValidateNotNullOrEmpty]
    public string[]? HouseWord { get; set; }

    private protected override void CheckOverwrite(string target) =>
        OverwriteGuard.CheckReport(target, Allocation.Instance);

    private protected override void Process()
    {
        ReportOptions options = ReportOptions.Asking(Allocation.Instance, Property, GroupBy) with
        {
            AgentNoun = NounOf(AgentWord, nameof(AgentWord)),
            HouseNoun = NounOf(HouseWord, nameof(HouseWord)),
        };
        Export(stream =>
        {
            var context = new SearchContext(Seed ?? Allocation.Seed, TimeLimitSeconds, Cancellation);
            ReportContent content = BackgroundSearch.Run(this, context, _ => new ReportContent(
                Allocation,
                context,
                options
            ));
            WriteWarnings(SolverWarning.AddTo(content.Notes, context));
            ReportPage.Write(content, Title, stream, Cancellation);
        });
    }

    private static Noun? NounOf(string[]? forms, string parameter)
    {
        if (forms is null)
        {
            return null;
        }
        if (forms.Any(string.IsNullOrWhiteSpace))
        {
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                $"-{parameter} is blank. Give a word, or leave it out."
            );
        }

        return forms is [string one, string many] ? new Noun(one.Trim(), many.Trim()) : Noun.Of(forms[0].Trim());
    }
}
