using System.Management.Automation;
using FairAlloc.Jobs.Warnings;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Report;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Measures an allocation's envy: as a whole, by agent or by pair.</summary>
[Cmdlet(VerbsCommon.Get, "EnvyReport", DefaultParameterSetName = SummarySet)]
[OutputType(typeof(EnvySummary), ParameterSetName = [SummarySet])]
[OutputType(typeof(AgentEnvy), ParameterSetName = [nameof(PerAgent)])]
[OutputType(typeof(EnvyPair), ParameterSetName = [nameof(PerPair)])]
public sealed class GetEnvyReportCommand : SearchCmdlet
{
    private const string SummarySet = "Summary";

    /// <summary>The allocation to measure, whether computed or given.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public Allocation Allocation { get; set; } = null!;

    /// <summary>Gives a row for each agent in place of the summary.</summary>
    [Parameter(ParameterSetName = nameof(PerAgent))]
    public SwitchParameter PerAgent { get; set; }

    /// <summary>Gives a row for each agent and each one whom she envies, in place of the summary.</summary>
    [Parameter(ParameterSetName = nameof(PerPair))]
    public SwitchParameter PerPair { get; set; }

    private protected override void Process()
    {
        if (PerAgent)
        {
            WriteAll(AgentEnvy.RowsOf(Allocation));
        }
        else if (PerPair)
        {
            WriteAll(EnvyPair.RowsOf(Allocation));
        }
        else
        {
            WriteSummary();
        }
    }

    private void WriteSummary()
    {
        var comparisons = new Comparisons();
        (EnvySummary summary, IReadOnlyList<Warning> warnings) = Search(context =>
        {
            Allocation? best = comparisons.Utilitarian(Allocation.Instance, context);
            return (new EnvySummary(Allocation, best), SolverWarning.AddTo(comparisons.Notes, context));
        });
        WriteWarnings(warnings);
        WriteObject(summary);
    }
}
