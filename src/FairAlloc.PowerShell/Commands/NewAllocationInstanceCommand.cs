using System.Collections;
using System.Management.Automation;
using FairAlloc.Formats;
using FairAlloc.Formats.Readers;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Makes a round from hashtables typed at the prompt.</summary>
[Cmdlet(VerbsCommon.New, "AllocationInstance", DefaultParameterSetName = nameof(Ranking))]
[OutputType(typeof(AllocationInstance))]
public sealed class NewAllocationInstanceCommand : InstanceCmdlet
{
    /// <summary>Each agent's houses, best first. A nested list is a tie.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Ranking))]
    public IDictionary? Ranking { get; set; }

    /// <summary>For each agent, a table of houses and her scores for them.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Score))]
    public IDictionary? Score { get; set; }

    /// <summary>The table of houses, typed in place of -HousePath.</summary>
    [Parameter]
    [ValidateNotNull]
    public object[]? House { get; set; }

    /// <summary>The groups' quotas, typed in place of -GroupPath.</summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? Group { get; set; }

    /// <summary>The house that an agent must have, typed in place of -PinPath.</summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? Pin { get; set; }

    /// <summary>The houses that an agent must not have, typed in place of -ExcludePath.</summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? Exclude { get; set; }

    private protected override void Process() =>
        Import(context =>
            HashtableReader.Read((IDictionary)PlainValues.Of(Score ?? Ranking)!, areScores: Score is not null, context)
        );

    private protected override ImportOptions Options()
    {
        ImportOptions options = base.Options();
        return options with
        {
            Houses = Either(options.Houses, TablePart.Houses, House, HashtableRules.Houses),
            Groups = Either(options.Groups, TablePart.Groups, Group, HashtableRules.Groups),
            Pins = Either(options.Pins, TablePart.Pins, Pin, HashtableRules.Pairs),
            Exclusions = Either(options.Exclusions, TablePart.Exclusions, Exclude, HashtableRules.Pairs),
        };
    }

    private TablePath? Either(TablePath? file, TablePart part, object? value, Action<PipedRows, object> fill)
    {
        string parameter = Statement.Prefix(part);
        if (value is null)
        {
            return file;
        }
        if (file is not null)
        {
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                $"Give -{parameter} or -{parameter}{(file.Rows is null ? "Path" : "Table")}, not both."
            );
        }

        var rows = new PipedRows($"-{parameter}");
        fill(rows, PlainValues.Of(value)!);
        return new TablePath(rows.Name, Rows: rows) { Stated = new CommandLine(this).Stated(part) };
    }
}
