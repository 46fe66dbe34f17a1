using FairAlloc.Model;
using FairAlloc.Rules;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Building;

/// <summary>
/// Makes a row a party of so many. The first keeps the row's name and the others are "Name (2)" and so on, each with
/// the row's list, details, exclusions and cells in earlier rules.
/// </summary>
internal static class SizedRows
{
    /// <summary>For a round that is still being read. An empty cell is one person.</summary>
    public static AllocationInstance Expand(AllocationInstance instance, string column)
    {
        (string header, Dictionary<int, string> cells) = new RuleDraft(instance).OfAgents(column, "SizeColumn");
        var builder = InstanceBuilder.From(instance);
        ILookup<int, int> excluded = instance.StoredRules.Exclusions.ToLookup(pair => pair.Agent, pair => pair.House);
        var labels = new Dictionary<int, string>();
        var rowOfMember = new Dictionary<int, int>();
        foreach ((int row, string cell) in cells)
        {
            string name = instance.AgentNames[row];
            int size = Size(cell, name, header);
            for (int number = 2; number <= size; number++)
            {
                int member = AddNew(builder, $"{name} ({number})");
                builder.CopyList(instance, row, member);
                builder.Exclusions.UnionWith(excluded[row].Select(house => (member, house)));
                CopyDetails(builder.Details.Agents, row, member);
                rowOfMember[member] = row;
                labels[row] = name;
                labels[member] = name;
            }
        }

        List<RuleForm> forms = builder.Rules.Forms;
        for (int index = 0; index < forms.Count; index++)
            forms[index] = WithMembers(forms[index], rowOfMember);
        forms.Add(RuleForm.With(Together.Name, (Together.SizeColumn, header)) with { Agents = labels });
        return builder.Build();
    }

    private static RuleForm WithMembers(RuleForm form, Dictionary<int, int> rowOfMember)
    {
        var cells = form.Agents.ToDictionary();
        foreach ((int member, int row) in rowOfMember)
        {
            if (form.Agents.TryGetValue(row, out string? cell))
                cells[member] = cell;
        }

        return form with
        {
            Agents = cells,
        };
    }

    private static int Size(string cell, string name, string header)
    {
        if (CellList.ToCount(cell) is int size and > 0 and <= Limits.Names)
            return size;

        throw new FairAllocException(
            ErrorId.InvalidCell,
            $"{Quote(name)} has {Quote(cell)} under {Quote(header)}. Write how many people the row is, from 1."
        );
    }

    private static int AddNew(InstanceBuilder builder, string name)
    {
        if (builder.Agents.IndexOf(name) == NameTable.Missing)
            return builder.Agents.Add(name);

        throw new FairAllocException(
            ErrorId.DuplicateAgent,
            $"-SizeColumn would call a member of a party {Quote(name)}, which is a row already. Rename that row."
        );
    }

    private static void CopyDetails(DetailTable details, int from, int to)
    {
        for (int column = 0; column < details.Columns.Count; column++)
            details.Set(column, to, details.Cell(column, from));
    }
}
