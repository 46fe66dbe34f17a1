using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.SideTables;

/// <summary>Reads pins and exclusions. A table without rows states no rule.</summary>
internal static class PinTables
{
    public static void ReadPins(Table table, InstanceBuilder builder, ImportContext context)
    {
        var rowOfAgent = new Dictionary<int, int>();
        foreach ((Row row, int agent, int house) in Pairs(table, builder, context))
        {
            if (rowOfAgent.TryAdd(agent, row.Number))
            {
                builder.PinOfAgent[agent] = house;
            }
            else if (builder.PinOfAgent[agent] != house)
            {
                table.Errors.Add(
                    ErrorId.Infeasible,
                    $"row {row.Number}",
                    $"{Wording.Quote(builder.Agents[agent])} is pinned to {Wording.Quote(builder.Houses[house])}, "
                        + $"and to {Wording.Quote(builder.Houses[builder.PinOfAgent[agent]])} in row "
                        + $"{rowOfAgent[agent]}. Delete one of the pins."
                );
            }
        }

        table.Errors.ThrowIfAny();
    }

    public static void ReadExclusions(Table table, InstanceBuilder builder, ImportContext context)
    {
        foreach ((_, int agent, int house) in Pairs(table, builder, context))
            builder.Exclusions.Add((agent, house));
        table.Errors.ThrowIfAny();
    }

    private static IEnumerable<(Row Row, int Agent, int House)> Pairs(
        Table table,
        InstanceBuilder builder,
        ImportContext context
    )
    {
        if (
            table.Sample.Count == 0
            && !PairTable.LacksHeader(table, builder.Agents, builder.Houses)
            && (table.Columns.Count == 0 || HeaderFinder.KnownHeaders(table.HeaderRow.Cells) > 0)
        )
        {
            yield break;
        }

        var pairs = new PairTable(table, builder.Agents, builder.Houses, [], null, context);
        foreach ((Row row, string agentName, string? houseName) in pairs.Rows().Where(pair => pair.House is not null))
        {
            if (agentName.Length == 0)
            {
                table.Report(
                    ErrorId.InvalidCell,
                    row,
                    pairs.AgentColumn,
                    "the row has a house but no agent. Fill in the name, or delete the row."
                );
                continue;
            }

            int Find(NameTable names, string name, ErrorId id, Column column, string thing)
            {
                if (names.IndexOf(name) is >= 0 and var index)
                    return index;

                string hint = table.Errors.HasRoom ? NearestName.Hint(name, names.Names) : "";
                table.Report(
                    id,
                    row,
                    column,
                    $"{Wording.Quote(name)} is not {thing} of this round.{hint} Correct the name, or delete the row."
                );
                return NameTable.Missing;
            }

            int agent = Find(builder.Agents, agentName, ErrorId.UnknownAgent, pairs.AgentColumn, "an agent");
            int house = Find(builder.Houses, houseName!, ErrorId.UnknownHouse, pairs.HouseColumn, "a house");
            if (agent != NameTable.Missing && house != NameTable.Missing)
                yield return (row, agent, house);
        }
    }
}
