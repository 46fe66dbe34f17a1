using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.SideTables;

/// <summary>Reads pins, exclusions and eligibility into a builder. A table without rows states no rule.</summary>
internal sealed class RuleTable(Table table, Reading reading, InstanceBuilder builder, ImportContext context)
{
    /// <summary>Reads the table as the part that its reading names. Throws with all the bad cells at once.</summary>
    public void Read()
    {
        if (reading.Part == TablePart.Pins)
        {
            ReadPins();
        }
        else if (reading.Part == TablePart.Exclusions)
        {
            builder.Exclusions.UnionWith(
                Pairs().Where(pair => pair.House != NameTable.Missing).Select(pair => (pair.Agent, pair.House))
            );
        }
        else
        {
            ReadEligibility();
        }

        table.Errors.ThrowIfAny();
    }

    private void ReadPins()
    {
        var rowOfAgent = new Dictionary<int, int>();
        foreach ((Row row, int agent, int house) in Pairs().Where(pair => pair.House != NameTable.Missing))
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
                    $"{Wording.Quote(builder.Agents[agent])} is pinned to "
                        + $"{Wording.Quote(builder.Houses[house])}, and to "
                        + $"{Wording.Quote(builder.Houses[builder.PinOfAgent[agent]])} in row {rowOfAgent[agent]}. "
                        + "Keep one of the pins."
                );
            }
        }
    }

    /// <summary>
    /// The table bars nothing for an agent without a row, nor for a house that a grid has no column for.
    /// </summary>
    private void ReadEligibility()
    {
        ILookup<int, int> allowed = Pairs().ToLookup(pair => pair.Agent, pair => pair.House);
        List<ColumnUse> grid = reading.Of(ColumnRole.Mark);
        IEnumerable<int> all = Enumerable.Range(0, builder.Houses.Count);
        List<int> houses =
        [
            .. grid.Count == 0 ? all : grid.Select(use => builder.Houses.Find(use.House!, table.Source)),
        ];
        Limits.Require((long)allowed.Count * houses.Count, Limits.Preferences, "pairs in the table of eligibility");
        foreach (IGrouping<int, int> own in allowed)
        {
            builder.Exclusions.UnionWith(houses.Except(own).Select(house => (own.Key, house)));
        }

        List<string> absent =
        [
            .. builder.Agents.Names.Where((_, agent) => !allowed.Contains(agent)),
            .. all.Except(houses).Select(house => builder.Houses[house]),
        ];
        if (absent.Count > 0)
        {
            context.Warn(
                WarningId.FileIncomplete,
                $"{table.Name} says nothing of {Wording.List(absent)}, so it bars nothing for them."
            );
        }
    }

    /// <summary>The house is missing for an agent who stands beside none.</summary>
    private IEnumerable<(Row Row, int Agent, int House)> Pairs()
    {
        var pairs = new PairTable(table, reading, builder.Agents, builder.Houses);
        (int Row, string Agent)? last = null;
        int agent = NameTable.Missing;
        foreach (Pair pair in pairs.Pairs())
        {
            // Someone beside no house is no rule, and need not be in the round.
            if (pair.House is null && builder.Agents.IndexOf(pair.Agent) == NameTable.Missing)
            {
                continue;
            }

            if ((pair.Row.Number, pair.Agent) != last)
            {
                agent = Agent(pair, pairs.AgentColumn, isFirst: last is null);
            }
            last = (pair.Row.Number, pair.Agent);
            if (agent == NameTable.Missing && context.Options.SkipUnknown)
            {
                continue;
            }

            int house = pair.House is null ? NameTable.Missing : KnownHouse(pair.House, pair.Row, pair.HouseColumn);
            if (agent != NameTable.Missing)
            {
                yield return (pair.Row, agent, house);
            }
        }
    }

    private int Agent(Pair pair, Column column, bool isFirst)
    {
        if (pair.Agent.Length > 0)
        {
            return KnownAgent(pair, column);
        }

        var fill = new Argument(
            Statement.Parameter(reading.Part, TableKey.FillDown),
            new ColumnNames(table).Of(column)
        );
        bool mayRepeat = !isFirst && reading.Part != TablePart.Pins;
        table.Report(
            ErrorId.InvalidCell,
            pair.Row,
            column,
            "the row has a house but names nobody. Fill in the "
                + $"name{(mayRepeat ? $", or add {fill} if it is the one above" : "")}.",
            mayRepeat ? [fill] : []
        );
        return NameTable.Missing;
    }

    private int KnownAgent(Pair pair, Column column)
    {
        int agent = builder.Agents.IndexOf(pair.Agent);
        if (agent == NameTable.Missing && !table.ReportFailure(pair.Agent, pair.Row, column))
        {
            string roster = context.Options.Agents is null
                ? "give a roster with -AgentPath if she did not answer"
                : "add her to the roster";
            context.Unknown.Add(pair.Agent, table.Name, table.Errors, Table.Place(pair.Row, column), () =>
                $"{Wording.Quote(pair.Agent)} is not a person of this round.{Hint(pair.Agent, builder.Agents)} "
                + $"Correct the name, {roster}, or drop such rows with -SkipUnknown."
            );
        }

        return agent;
    }

    private int KnownHouse(string name, Row row, Column column)
    {
        int house = builder.Houses.IndexOf(name);
        if (house == NameTable.Missing && !table.ReportFailure(name, row, column))
        {
            var skip = new Argument(Statement.Parameter(reading.Part, TableKey.IgnoreRow), row.Number);
            table.Report(
                ErrorId.UnknownHouse,
                row,
                column,
                $"{Wording.Quote(name)} is not a house of this round.{Hint(name, builder.Houses)} "
                    + $"Correct the name, or leave the row out with {skip}."
            );
        }

        return house;
    }

    private string Hint(string name, NameTable names) =>
        table.Errors.HasRoom ? NearestName.Hint(name, names.Names) : "";
}
