using FairAlloc.Model;

namespace FairAlloc.Jobs.Warnings;

/// <summary>A column that people and houses both have, such as Year, is usually meant to be a rule.</summary>
internal static class SharedColumnWarning
{
    /// <summary>Null unless such a column has values on both sides, and no rule uses the houses' side.</summary>
    public static Warning? For(AllocationInstance instance)
    {
        HashSet<string> used = Used(instance, RuleForm.HouseColumn);
        string[] shared =
        [
            .. instance.Details.Houses.Columns.Where(column =>
                !used.Contains(NameTable.Key(column))
                && IsFilled(instance.Details.Houses, column)
                && IsFilled(instance.Details.Agents, column)
            ),
        ];
        if (shared.Length == 0)
        {
            return null;
        }

        string first = Wording.Quote(shared[0].Replace("'", "''", StringComparison.Ordinal));
        return new Warning(
            WarningId.ColumnUnused,
            Wording.Fit(most =>
                $"People and houses both have {Wording.List(shared, most)}, which no rule compares. "
                + $"If it says who may go where, use Add-AllocationRule -Admit {first}. "
                + $"If not, import with {new Argument("HouseReading.IgnoreColumn", shared[0])}."
            )
        );
    }

    /// <summary>Null unless the groups have a column of minimums that no rule uses.</summary>
    public static Warning? ForGroups(AllocationInstance instance)
    {
        DetailTable groups = instance.Details.Groups;
        if (
            groups.MinimumHeader is not { } header
            || Used(instance, RuleForm.GroupColumn).Contains(NameTable.Key(header))
            || !IsFilled(groups, header)
        )
        {
            return null;
        }

        return new Warning(
            WarningId.ColumnUnused,
            $"The groups have {Wording.Quote(header)}, which no rule uses. If it is the fewest people of a group, "
                + $"pipe the round through Add-AllocationRule {new Argument("GroupMinimum", header)}. "
                + $"If not, import it with {new Argument("GroupReading.IgnoreColumn", header)}."
        );
    }

    private static HashSet<string> Used(AllocationInstance instance, string side) =>
        [
            .. instance
                .StoredRules.Forms.Select(form => form.Settings.GetValueOrDefault(side))
                .OfType<string>()
                .Select(NameTable.Key),
        ];

    private static bool IsFilled(DetailTable table, string column) =>
        table.IndexOf(column) != NameTable.Missing && table.Filled(table.IndexOf(column)).Count > 0;
}
