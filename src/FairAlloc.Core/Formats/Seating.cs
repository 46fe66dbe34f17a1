using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats;

/// <summary>One row of a given allocation. <paramref name="Place"/> is such as "row 3". No house is null.</summary>
internal sealed record SeatingRow(string Place, string Agent, string? House);

/// <summary>Checks the rows of a given allocation against an instance. -DropInvalid drops those that fail.</summary>
internal sealed class Seating(AllocationInstance instance, InputErrors problems, string source, ImportContext context)
{
    private const string OrDrop = "or add -DropInvalid.";

    private static readonly SeatingRow Dropped = new("", "", null);

    private readonly Market _market = instance.Market;
    private readonly int[] _houseOf = [.. Enumerable.Repeat(Market.Nowhere, instance.AgentCount)];
    private readonly SeatingRow?[] _rowOf = new SeatingRow?[instance.AgentCount];
    private readonly DroppedRows _dropped = new(source, context);
    private int _rowCount;

    private bool Drops => context.Options.DropInvalid;

    public void Add(SeatingRow row, Func<string> agentPlace, Func<string> housePlace)
    {
        _rowCount++;
        int agent = instance.AgentNames.IndexOf(row.Agent),
            house = row.House is null ? Market.Nowhere : instance.HouseNames.IndexOf(row.House);
        bool knowsHouse = row.House is null || house != NameTable.Missing;
        if (agent == NameTable.Missing)
        {
            Unknown(ErrorId.UnknownAgent, row, agentPlace(), row.Agent, "a person", instance.Agents);
        }
        if (!knowsHouse && !(Drops && agent == NameTable.Missing))
        {
            Unknown(ErrorId.UnknownHouse, row, housePlace(), row.House!, "a house", instance.Houses);
        }
        if (agent == NameTable.Missing)
        {
            return;
        }

        if (_rowOf[agent] is { } earlier)
        {
            problems.Add(
                ErrorId.DuplicateAgent,
                agentPlace(),
                $"{Wording.Quote(row.Agent)} is already in {earlier.Place}. Give each person one row."
            );
        }
        else
        {
            (_rowOf[agent], _houseOf[agent]) = (row, knowsHouse ? house : Market.Nowhere);
        }
    }

    public int[] Finish()
    {
        if (!Drops && context.Options.MaxDrop is not null)
        {
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                "-MaxDrop limits what -DropInvalid drops. Give both, or neither."
            );
        }

        if (Drops)
        {
            DropBrokenRows();
        }
        else
        {
            ReportOverfull();
        }
        problems.ThrowIfAny();
        _dropped.Report(_rowCount);
        WarnOfBrokenRules();

        return _houseOf;
    }

    private void Unknown(
        ErrorId id,
        SeatingRow row,
        string place,
        string name,
        string thing,
        IReadOnlyList<string> names
    )
    {
        if (Drops)
        {
            _dropped.Add(row, $"Not {thing} of this round");
        }
        else
        {
            string fault = $"{Wording.Quote(name)} is not {thing} of this round.";
            problems.Add(
                id,
                place,
                $"{fault}{(problems.HasRoom ? NearestName.Hint(name, names) : "")} Correct the name, {OrDrop}"
            );
        }
    }

    /// <summary>Each house and group is reported once, with its rows.</summary>
    private void ReportOverfull()
    {
        int[] occupancy = _market.Occupancy(_houseOf),
            load = _market.GroupLoad(occupancy);
        ILookup<int, int> agentsIn = Enumerable
            .Range(0, _houseOf.Length)
            .Where(agent => _houseOf[agent] != Market.Nowhere)
            .ToLookup(agent => _houseOf[agent]);
        void Report(IEnumerable<int> agents, string fault) =>
            problems.Add(
                ErrorId.OverCapacity,
                Places([.. agents.Select(agent => _rowOf[agent]!.Place)]),
                $"{fault}. Move someone, raise the capacity, {OrDrop}"
            );
        foreach (
            IGrouping<int, int> house in agentsIn.Where(house => occupancy[house.Key] > _market.Capacity[house.Key])
        )
        {
            Report(
                house,
                $"{Wording.Quote(instance.HouseNames[house.Key])} has {Wording.People(occupancy[house.Key])} "
                    + $"and {Wording.Count(_market.Capacity[house.Key], "seat")}"
            );
        }

        foreach (
            var group in agentsIn
                .GroupBy(house => _market.Group[house.Key])
                .Where(group => group.Key != Market.NoGroup && load[group.Key] > _market.Bounds.MostInGroup[group.Key])
        )
        {
            Report(
                group.SelectMany(house => house),
                $"the group {Wording.Quote(instance.GroupNames[group.Key])} has {Wording.People(load[group.Key])} "
                    + $"and a quota of {_market.Bounds.MostInGroup[group.Key]}"
            );
        }
    }

    private static string Places(List<string> places) =>
        string.Join(", ", places.Take(6)) + (places.Count > 6 ? $" and {places.Count - 6} more" : "");

    /// <summary>
    /// Seats go to pinned agents, then to those who value the house most, then by lottery, so the order of the rows
    /// plays no part.
    /// </summary>
    private void DropBrokenRows()
    {
        int[] occupancy = new int[_market.HouseCount],
            load = new int[_market.GroupCount];
        foreach (
            int agent in new Renumbering(instance, seed: 0)
                .AgentAt.Where(agent => _houseOf[agent] != Market.Nowhere)
                .OrderByDescending(agent => _market.Bounds.FixedHouse[agent] == _houseOf[agent])
                .ThenByDescending(agent => _market.Value(agent, _houseOf[agent]))
                .ToList()
        )
        {
            int house = _houseOf[agent],
                group = _market.Group[house];
            string? reason = ReasonToDrop(agent, occupancy, load);
            if (reason is not null)
            {
                _dropped.Add(_rowOf[agent]!, reason);
                (_houseOf[agent], _rowOf[agent]) = (Market.Nowhere, Dropped);
                continue;
            }

            occupancy[house]++;
            if (group != Market.NoGroup)
            {
                load[group]++;
            }
        }
    }

    /// <summary>Why she cannot join those who have kept their seats so far, or null if she can.</summary>
    private string? ReasonToDrop(int agent, int[] occupancy, int[] load)
    {
        int house = _houseOf[agent];
        int group = _market.Group[house];
        if (IsPinnedElsewhere(agent))
        {
            return "Pinned to another house";
        }
        if (IsExcluded(agent))
        {
            return "Excluded from the house";
        }
        if (_market.Capacity[house] == 0)
        {
            return "The house is closed";
        }
        if (occupancy[house] == _market.Capacity[house])
        {
            return "The house has too few seats";
        }
        if (group != Market.NoGroup && load[group] == _market.Bounds.MostInGroup[group])
        {
            return "The house's group is at its quota";
        }
        return null;
    }

    private bool IsPinnedElsewhere(int agent) =>
        _market.Bounds.IsFixed(agent) && _market.Bounds.FixedHouse[agent] != _houseOf[agent];

    private bool IsExcluded(int agent) => _market.Bounds.Bars(agent, _houseOf[agent]);

    private void WarnOfBrokenRules()
    {
        // One fault an agent is enough. A dropped row has had its warning.
        IEnumerable<RuleBreach> ofSingleAgents = Breaches(RuleKinds.FixesAgents | RuleKinds.BarsPairs)
            .Where(breach => !ReferenceEquals(_rowOf[breach.Agents[0]], Dropped))
            .OrderBy(breach => breach.Agents[0])
            .DistinctBy(breach => breach.Agents[0]);
        WarnOnce(WarningId.RuleBroken, [.. ofSingleAgents, .. Breaches(RuleKinds.General)]);
        WarnOnce(WarningId.UnderMinimum, [.. Breaches(RuleKinds.BoundsOpenHouses)]);
    }

    private IEnumerable<RuleBreach> Breaches(RuleKinds kinds)
    {
        var seats = new Seats(_market, _houseOf);
        return _market.Rules.All.Where(rule => (rule.Kind & kinds) != 0).SelectMany(rule => rule.Breaches(seats));
    }

    private void WarnOnce(WarningId id, List<RuleBreach> breaches)
    {
        string[] faults = [.. breaches.Select(breach => breach.Describe(instance.Names))];
        if (breaches.Count > 0)
        {
            context.Warn(id, Wording.Fit(most => $"{source}: {Wording.Join(faults, "; ", most)}."));
        }
    }
}
