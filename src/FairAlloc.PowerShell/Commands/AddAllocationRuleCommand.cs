using System.Collections;
using System.Diagnostics;
using System.Management.Automation;
using FairAlloc.Formats;
using FairAlloc.Formats.Importing;
using FairAlloc.Formats.Priorities;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Rules;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Gives a new round with one more rule, made from a column. Each rule is a parameter set.</summary>
[Cmdlet(VerbsCommon.Add, "AllocationRule")]
[OutputType(typeof(AllocationInstance))]
public sealed class AddAllocationRuleCommand : FairAllocCmdlet
{
    /// <summary>The round, which does not change.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public AllocationInstance Instance { get; set; } = null!;

    /// <summary>A house whose cell is filled admits only people whose value in this column is in it.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Admit))]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DetailCompleter))]
    public string Admit { get; set; } = "";

    /// <summary>A person can have only a house whose cell holds all her values in this column.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Require))]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DetailCompleter))]
    public string Require { get; set; } = "";

    /// <summary>The houses' column, if its header is not that of the people's.</summary>
    [Parameter(ParameterSetName = nameof(Admit))]
    [Parameter(ParameterSetName = nameof(Require))]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DetailCompleter))]
    public string? HouseColumn { get; set; }

    /// <summary>People with the same value in this column are in one house, or all unplaced.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Together))]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DetailCompleter))]
    public string Together { get; set; } = "";

    /// <summary>People who name each other in this column stay together.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Partner))]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DetailCompleter))]
    public string Partner { get; set; } = "";

    /// <summary>No house holds two different values of this column.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Separate))]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DetailCompleter))]
    public string Separate { get; set; } = "";

    /// <summary>For each value of this column, a house holds none, or a number within the bounds.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Mix))]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DetailCompleter))]
    public string Mix { get; set; } = "";

    /// <summary>The most people of one value in a house.</summary>
    [Parameter(ParameterSetName = nameof(Mix))]
    [ValidateRange(0, int.MaxValue)]
    public int? AtMost { get; set; }

    /// <summary>The fewest people of one value in a house that has any.</summary>
    [Parameter(ParameterSetName = nameof(Mix))]
    [ValidateRange(0, int.MaxValue)]
    public int? AtLeast { get; set; }

    /// <summary>Counts only the people who have this value.</summary>
    [Parameter(ParameterSetName = nameof(Mix))]
    [ValidateNotNullOrEmpty]
    public string? Value { get; set; }

    /// <summary>No two people with the same value in this column share a house.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Apart))]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DetailCompleter))]
    public string Apart { get; set; } = "";

    /// <summary>This column of the group table is the fewest people in the group's houses together.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(GroupMinimum))]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DetailCompleter))]
    public string GroupMinimum { get; set; } = "";

    /// <summary>
    /// A person whose cell names a house is placed there, or in one that she values at least as much.
    /// </summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Tenant))]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DetailCompleter))]
    public string Tenant { get; set; } = "";

    /// <summary>Every house orders people by the numbers or dates in this column.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Priority))]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DetailCompleter))]
    public string Priority { get; set; } = "";

    /// <summary>Whether the highest value comes first, or the lowest.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Priority))]
    public PriorityOrder First { get; set; }

    /// <summary>A table in which each house, or each group, orders people.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(PriorityPath))]
    [ValidateNotNullOrEmpty]
    public string? PriorityPath { get; set; }

    /// <summary>The rows of that table, in place of -PriorityPath.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(PriorityTable))]
    public PSObject[]? PriorityTable { get; set; }

    /// <summary>The sheet to read of the workbook in -PriorityPath.</summary>
    [Parameter(ParameterSetName = nameof(PriorityPath))]
    [ValidateNotNullOrEmpty]
    public string? PriorityWorksheet { get; set; }

    /// <summary>States how the table of priorities is read.</summary>
    [Parameter(ParameterSetName = nameof(PriorityPath))]
    [Parameter(ParameterSetName = nameof(PriorityTable))]
    [ValidateNotNull]
    public IDictionary? PriorityReading { get; set; }

    /// <summary>The shape of the priorities, which also says which end comes first.</summary>
    [Parameter(ParameterSetName = nameof(PriorityPath))]
    [Parameter(ParameterSetName = nameof(PriorityTable))]
    [ValidateNotNull]
    public TableLayout? Layout { get; set; }

    /// <summary>The column of the priorities in which lower comes first.</summary>
    [Parameter(ParameterSetName = nameof(PriorityPath))]
    [Parameter(ParameterSetName = nameof(PriorityTable))]
    [ValidateNotNullOrEmpty]
    public string? RankColumn { get; set; }

    /// <summary>The column of the priorities in which higher comes first.</summary>
    [Parameter(ParameterSetName = nameof(PriorityPath))]
    [Parameter(ParameterSetName = nameof(PriorityTable))]
    [ValidateNotNullOrEmpty]
    public string? ScoreColumn { get; set; }

    /// <summary>The words that the priorities hold in place of numbers, first to last.</summary>
    [Parameter(ParameterSetName = nameof(PriorityPath))]
    [Parameter(ParameterSetName = nameof(PriorityTable))]
    [ValidateNotNullOrEmpty]
    public string[] Scale { get; set; } = [];

    /// <summary>Further texts that mean that someone is not ranked.</summary>
    [Parameter(ParameterSetName = nameof(PriorityPath))]
    [Parameter(ParameterSetName = nameof(PriorityTable))]
    [ValidateNotNullOrEmpty]
    public string[] NoAnswer { get; set; } = [];

    /// <summary>Says that all whom a house names are equal, and come before the rest.</summary>
    [Parameter(ParameterSetName = nameof(PriorityPath))]
    [Parameter(ParameterSetName = nameof(PriorityTable))]
    public SwitchParameter Unordered { get; set; }

    /// <summary>Drops the names that the round does not have, with one warning.</summary>
    [Parameter(ParameterSetName = nameof(PriorityPath))]
    [Parameter(ParameterSetName = nameof(PriorityTable))]
    public SwitchParameter SkipUnknown { get; set; }

    private protected override void Process()
    {
        (AllocationInstance round, IReadOnlyList<Warning> warnings) = AddRuleJob.Run(Instance, Draft);
        WriteWarnings(warnings);
        WriteObject(round);
    }

    private RuleForm Draft(RuleDraft draft) =>
        ParameterSetName switch
        {
            nameof(Admit) => Rules.Admit.Draft(draft, Admit, HouseColumn),
            nameof(Require) => Rules.Require.Draft(draft, Require, HouseColumn),
            nameof(Together) => Rules.Together.Draft(draft, Together),
            nameof(Partner) => Partners.Draft(draft, Partner),
            nameof(Separate) => Rules.Separate.Draft(draft, Separate),
            nameof(Mix) => Rules.Mix.Draft(draft, nameof(Mix), Mix, AtLeast, AtMost, Value),
            nameof(Apart) => Rules.Mix.Draft(draft, nameof(Apart), Apart, least: null, most: 1, value: null),
            nameof(GroupMinimum) => Rules.GroupMinimum.Draft(draft, GroupMinimum),
            nameof(Tenant) => Rules.Tenant.Draft(draft, Tenant),
            nameof(Priority) => PriorityColumn.Draft(draft, Priority, First),
            nameof(PriorityPath) or nameof(PriorityTable) => ReadPriorities(draft),
            _ => throw new UnreachableException(ParameterSetName),
        };

    private RuleForm ReadPriorities(RuleDraft draft)
    {
        var options = new ImportOptions
        {
            Layout = Layout,
            RankColumn = RankColumn,
            ScoreColumn = ScoreColumn,
            Scale = Scale,
            NoAnswer = NoAnswer,
            Unordered = Unordered ? true : null,
            SkipUnknown = SkipUnknown,
        };
        var context = new ImportContext(options, Cancellation);
        TablePath path = SideTable.Of(this, TablePart.Priorities, PriorityPath, PriorityTable, PriorityWorksheet)!;
        RuleForm form = new PriorityReader(draft, path, context).Draft();

        var table = new InputTable(context.Tables[0]);
        WriteVerbose($"{table}");
        foreach (InputColumn column in table.Columns)
        {
            WriteVerbose($"{column}. {column.Why}");
        }
        return form;
    }
}
