using FairAlloc.Model;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Rules;

/// <summary>A tenant is placed, in the house that she has now or in one that she values at least as much.</summary>
internal sealed class Tenant(RuleForm form) : GeneralRule
{
    /// <summary>Its name in stored files.</summary>
    public const string Name = "tenant";

    private readonly string _column = form.Text(RuleForm.Column);
    private readonly SortedDictionary<int, int> _homes = new(form.AgentHouses.ToDictionary());

    /// <summary>The rule of -Tenant. Throws for a cell that names no house, or gives someone a second one.</summary>
    public static RuleForm Draft(RuleDraft draft, string column)
    {
        (string header, Dictionary<int, string> cells) = draft.OfAgents(column, nameof(Tenant));
        var homes = cells.ToDictionary(cell => cell.Key, cell => HomeOf(draft.Instance, cell.Key, cell.Value, header));
        if (homes.Count == 0)
        {
            draft.WarnIdle(nameof(Tenant), header, "nobody has a house there");
        }
        return RuleForm.With(Name, (RuleForm.Column, header)) with { AgentHouses = homes };
    }

    /// <inheritdoc />
    public override void Narrow(Bounds bounds)
    {
        foreach ((int tenant, int home) in _homes)
        {
            bounds.House(tenant, home);
        }
    }

    /// <inheritdoc />
    public override IEnumerable<RuleBreach> Breaches(Seats seats) =>
        _homes.Keys.Where(tenant => Forbids(seats, tenant, seats.HouseOf[tenant])).Select(Breach);

    /// <inheritdoc />
    public override bool Forbids(Seats seats, int agent, int house) =>
        _homes.ContainsKey(agent) && !seats.Market.KeepsTenancy(agent, house);

    /// <summary>It needs none: a tenant has only the options that are good enough.</summary>
    public override void AddRows(IRuleRows rows) { }

    /// <summary>One rule for each tenant, so that a conflict names the few who are in it.</summary>
    public override IEnumerable<Rule> Parts() =>
        _homes.Select(home => new Tenant(form with { AgentHouses = new Dictionary<int, int>([home]) }));

    /// <inheritdoc />
    public override string Describe(RoundNames names) =>
        _homes.Count == 1 && _homes.First() is (int tenant, int home)
            ? $"{Quote(names.Agent(tenant))} is a tenant of {Quote(names.House(home))}"
            : $"a tenant keeps the house under {_column}, or gets one that is as good";

    /// <inheritdoc />
    public override string WhyNot(Seats seats, int agent, int house, RoundNames names) =>
        $"is worse than {names.House(_homes[agent])}, which a tenant may keep";

    /// <inheritdoc />
    public override Rule Renumber(IndexMap map) => new Tenant(form.Renumber(map));

    /// <inheritdoc />
    public override void Store(StoredRules stored) => stored.Forms.Add(form);

    private static int HomeOf(AllocationInstance round, int agent, string cell, string header)
    {
        string place = $"{Quote(round.AgentNames[agent])} has {Quote(cell)} under {Quote(header)}";
        int home = round.HouseNames.IndexOf(cell);
        if (home == NameTable.Missing)
        {
            home = OnlyHouseWithNumber(round, cell);
        }
        if (home == NameTable.Missing)
        {
            throw new FairAllocException(
                ErrorId.UnknownHouse,
                $"{place}, which is not a house of this round.{NearestName.Hint(cell, round.Houses)} "
                    + "Leave the cell empty for someone who is not a tenant."
            );
        }

        if (round.Market.Bounds.Homes.TryGetValue(agent, out int earlier) && earlier != home)
        {
            throw new FairAllocException(
                ErrorId.InvalidCell,
                $"{place}, but is a tenant of {Quote(round.HouseNames[earlier])} already. Keep one of them."
            );
        }

        return home;
    }

    // A spreadsheet turns room 012 into 12, and 12 into 12.0.
    private static int OnlyHouseWithNumber(AllocationInstance round, string cell)
    {
        string number = CellList.WithoutZeros(cell);
        string[] houses = [.. round.Houses.Where(house => CellList.WithoutZeros(house) == number).Take(2)];
        return houses is [string only] ? round.HouseNames.IndexOf(only) : NameTable.Missing;
    }

    private RuleBreach Breach(int tenant) =>
        new([tenant], names =>
            $"{Quote(names.Agent(tenant))} is a tenant of {Quote(names.House(_homes[tenant]))}, "
            + "but has neither it nor a house as good"
        );
}
