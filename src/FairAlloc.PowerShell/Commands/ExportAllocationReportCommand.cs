using System.Management.Automation;
using FairAlloc.Algorithms;
using FairAlloc.Formats;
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

    private protected override void CheckOverwrite(string target) =>
        OverwriteGuard.CheckReport(target, Allocation.Instance);

    private protected override void Process() =>
        Export(stream =>
        {
            var context = new SearchContext(Seed ?? Allocation.Seed, TimeLimitSeconds, Cancellation);
            ReportContent content = BackgroundSearch.Run(this, context, _ => new ReportContent(Allocation, context));
            WriteWarnings(content.Notes);
            ReportPage.Write(content, Title, stream, Cancellation);
        });
}
