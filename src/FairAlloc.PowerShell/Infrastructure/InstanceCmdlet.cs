using System.Collections;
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

    /// <summary>A roster: everyone in the round, with her details.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? AgentPath { get; set; }

    /// <summary>A table of agents, each with the house that she must have.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? PinPath { get; set; }

    /// <summary>A table of agents and the houses that they must not have.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ExcludePath { get; set; }

    /// <summary>A table of agents and the only houses that they may have.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? EligiblePath { get; set; }

    /// <summary>The rows of the house table, in place of -HousePath.</summary>
    [Parameter]
    [ValidateNotNull]
    public PSObject[]? HouseTable { get; set; }

    /// <summary>The rows of the group table, in place of -GroupPath.</summary>
    [Parameter]
    [ValidateNotNull]
    public PSObject[]? GroupTable { get; set; }

    /// <summary>The rows of the roster, in place of -AgentPath.</summary>
    [Parameter]
    [ValidateNotNull]
    public PSObject[]? AgentTable { get; set; }

    /// <summary>The rows of the pins, in place of -PinPath.</summary>
    [Parameter]
    [ValidateNotNull]
    public PSObject[]? PinTable { get; set; }

    /// <summary>The rows of the exclusions, in place of -ExcludePath.</summary>
    [Parameter]
    [ValidateNotNull]
    public PSObject[]? ExcludeTable { get; set; }

    /// <summary>The rows of the table of eligibility, in place of -EligiblePath.</summary>
    [Parameter]
    [ValidateNotNull]
    public PSObject[]? EligibleTable { get; set; }

    /// <summary>Drops the rows of people who are not in the round, with one warning.</summary>
    [Parameter]
    public SwitchParameter SkipUnknown { get; set; }

    /// <summary>The detail that says how many people a row is.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? SizeColumn { get; set; }

    /// <summary>The column of the house table that names the houses, or several that do so together.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string[]? HouseNameColumn { get; set; }

    /// <summary>The column of the house table that holds the capacities.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? CapacityColumn { get; set; }

    /// <summary>The column of the house table that holds the minimum sizes.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? MinimumColumn { get; set; }

    /// <summary>The column of the house table that names the groups.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? GroupColumn { get; set; }

    /// <summary>The column of the group table that holds the quotas.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? QuotaColumn { get; set; }

    /// <summary>The sheet to read of the workbook in -HousePath.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? HouseWorksheet { get; set; }

    /// <summary>The sheet to read of the workbook in -GroupPath.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? GroupWorksheet { get; set; }

    /// <summary>The sheet to read of the workbook in -AgentPath.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? AgentWorksheet { get; set; }

    /// <summary>The sheet to read of the workbook in -PinPath.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? PinWorksheet { get; set; }

    /// <summary>The sheet to read of the workbook in -ExcludePath.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? ExcludeWorksheet { get; set; }

    /// <summary>The sheet to read of the workbook in -EligiblePath.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? EligibleWorksheet { get; set; }

    /// <summary>States how the table in -HousePath is read.</summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? HouseReading { get; set; }

    /// <summary>States how the table in -GroupPath is read.</summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? GroupReading { get; set; }

    /// <summary>States how the table in -AgentPath is read.</summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? AgentReading { get; set; }

    /// <summary>States how the table in -PinPath is read.</summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? PinReading { get; set; }

    /// <summary>States how the table in -ExcludePath is read.</summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? ExcludeReading { get; set; }

    /// <summary>States how the table in -EligiblePath is read.</summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? EligibleReading { get; set; }

    /// <summary>The seats of a house for which no table gives a number.</summary>
    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int Capacity { get; set; } = 1;

    /// <summary>Whether the houses that an agent left out are unacceptable, or tied last.</summary>
    [Parameter]
    public UnlistedPolicy Unlisted { get; set; }

    /// <summary>A house with a lower score counts as not listed.</summary>
    [Parameter]
    [Alias("Minimum")]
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
            SkipUnknown = SkipUnknown,
            SizeColumn = SizeColumn,
            Houses = SideTable.Of(this, TablePart.Houses, HousePath, HouseTable, HouseWorksheet),
            Groups = SideTable.Of(this, TablePart.Groups, GroupPath, GroupTable, GroupWorksheet),
            Agents = SideTable.Of(this, TablePart.Agents, AgentPath, AgentTable, AgentWorksheet),
            Pins = SideTable.Of(this, TablePart.Pins, PinPath, PinTable, PinWorksheet),
            Exclusions = SideTable.Of(this, TablePart.Exclusions, ExcludePath, ExcludeTable, ExcludeWorksheet),
            Eligibility = SideTable.Of(this, TablePart.Eligibility, EligiblePath, EligibleTable, EligibleWorksheet),
        };

    private protected bool IsGiven(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>Writes the instance after its warnings, and under -Verbose how it was understood.</summary>
    private protected void Import(Func<ImportContext, AllocationInstance> read)
    {
        var context = new ImportContext(Options(), Cancellation);
        AllocationInstance instance = read(context);
        foreach (string line in Describe(instance))
        {
            WriteVerbose(line);
        }
        WriteWarnings(context.Warnings);
        WriteObject(instance);
    }

    private static IEnumerable<string> Describe(AllocationInstance instance)
    {
        static IEnumerable<string> Dropped(IEnumerable<string> columns, DetailTable kept) =>
            columns.Where(column => kept.IndexOf(column) == NameTable.Missing);

        Details details = instance.Details;
        InstanceSource source = instance.Source;
        string[] counts =
        [
            Wording.Count(source.RowCount, "row"),
            Wording.People(instance.AgentCount),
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
            ("Details", string.Join(", ", details.Agents.Columns.Select(Wording.Quote))),
            ("Details of the houses", Wording.List(details.Houses.Columns)),
            ("Details of the groups", Wording.List(details.Groups.Columns)),
            (
                "Ignored columns",
                string.Join(", ", Dropped(source.IgnoredColumns, details.Agents).Select(Wording.Quote))
            ),
            ("Ignored columns of the houses", Wording.List(Dropped(source.IgnoredHouseColumns, details.Houses))),
            ("Ignored columns of the groups", Wording.List(Dropped(source.IgnoredGroupColumns, details.Groups))),
            ("Ignored columns of the rules", Wording.List(source.IgnoredRuleColumns)),
            ("Read", string.Join(", ", counts)),
        ];
        return lines.Where(line => !string.IsNullOrEmpty(line.Text)).Select(line => $"{line.Label}: {line.Text}");
    }
}
