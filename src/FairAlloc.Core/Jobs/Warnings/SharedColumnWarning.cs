using FairAlloc.Model;

namespace FairAlloc.Jobs.Warnings;

/// <summary>A column that people and houses both have, such as Year, is usually meant to be a rule.</summary>
internal static class SharedColumnWarning
{
    /// <summary>Null unless such a column has values on both sides, and no rule uses it.</summary>
    public static Warning? For(AllocationInstance instance)
    {
        HashSet<string> used =
        [
            .. instance.StoredRules.Forms.SelectMany(form => form.Settings.Values).Select(NameTable.Key),
        ];
        bool IsFilled(DetailTable table, string column) =>
            table.IndexOf(column) != NameTable.Missing && table.Filled(table.IndexOf(column)).Count > 0;
        string[] shared =
        [
            .. instance.Details.Houses.Columns.Where(column =>
                !used.Contains(NameTable.Key(column))
                && IsFilled(instance.Details.Houses, column)
                && IsFilled(instance.Details.Agents, column)
            ),
        ];
        if (shared.Length == 0)
            return null;

        string first = Wording.Quote(shared[0].Replace("'", "''", StringComparison.Ordinal));
        return new Warning(
            WarningId.ColumnUnused,
            $"People and houses both have {Wording.List(shared)}, which no rule uses. "
                + "If a house is only for the values in its cell, "
                + $"pipe the round through Add-AllocationRule -Admit {first}. "
                + $"If not, import it with -IgnoreColumn {first}."
        );
    }
}
