using FairAlloc.Model;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Rules;

/// <summary>Agents with the same value are a party: all in one house, or all unplaced.</summary>
internal sealed class Together : GeneralRule
{
    /// <summary>Its name in stored files.</summary>
    public const string Name = "together";

    /// <summary>
    /// In place of the setting <see cref="RuleForm.Column"/>: the column in which people named others.
    /// </summary>
    public const string PartnerColumn = "partnerColumn";

    /// <summary>In place of it too: the column that made each row a party of that many.</summary>
    public const string SizeColumn = "sizeColumn";

    private readonly RuleForm _form;
    private readonly string _whom;
    private readonly int[][] _parties;
    private readonly Dictionary<int, int[]> _partyOf;

    /// <summary>Throws <see cref="FormatException"/> if the form names no column.</summary>
    public Together(RuleForm form)
    {
        _form = form;
        _whom = Whom(form);
        _parties = [.. new ValueClasses(form.Agents).All.Where(same => same.Length > 1)];
        _partyOf = _parties.SelectMany(party => party.Select(member => (member, party))).ToDictionary();
    }

    /// <summary>The rule of -Together. Only those who share a value are stored.</summary>
    public static RuleForm Draft(RuleDraft draft, string column)
    {
        (string header, Dictionary<int, string> cells) = draft.ValuesOfAgents(column, nameof(Together));
        draft.WarnOfNo(header, cells.Values);
        int[] members =
        [
            .. new ValueClasses(cells).All.Where(same => same.Length > 1).SelectMany(same => same).Order(),
        ];
        if (members.Length == 0)
        {
            draft.WarnIdle(
                nameof(Together),
                header,
                "no two people have the same value. If the cells name other people, use -Partner"
            );
        }
        return RuleForm.With(Name, (RuleForm.Column, header)) with
        {
            Agents = members.ToDictionary(agent => agent, agent => cells[agent]),
        };
    }

    /// <inheritdoc />
    public override void Narrow(Bounds bounds) => Array.ForEach(_parties, party => bounds.Join(this, party));

    /// <inheritdoc />
    public override IEnumerable<RuleBreach> Breaches(Seats seats) =>
        from party in _parties
        where Array.Exists(party, member => seats.HouseOf[member] != seats.HouseOf[party[0]])
        select new RuleBreach(party, names =>
            $"{List(party.Select(names.Agent))} are not in one house, but {Describe(names)}"
        );

    /// <inheritdoc />
    public override bool IsIdle(int agentCount) => _parties.Length == 0;

    /// <inheritdoc />
    public override bool Forbids(Seats seats, int agent, int house) => _partyOf.ContainsKey(agent);

    /// <inheritdoc />
    public override void AddRows(IRuleRows rows)
    {
        for (int house = 0; house < rows.Market.HouseCount; house++)
        {
            IEnumerable<int> members = rows.Candidates(house).Where(_partyOf.ContainsKey);
            foreach (int[] party in members.Select(agent => _partyOf[agent]).Distinct())
            {
                foreach (int member in party.Skip(1))
                {
                    rows.Require(rows.IsIn(member, house).Add(rows.IsIn(party[0], house), -1), 0, 0);
                }
            }
        }
    }

    /// <inheritdoc />
    public override string Describe(RoundNames names) => $"{_whom} stay together";

    /// <inheritdoc />
    public override string WhyNot(Seats seats, int agent, int house, RoundNames names)
    {
        Market market = seats.Market;
        Party party = market.Parties.Of(agent)!;
        string? Those(Func<int, bool> isOne) =>
            party.Members.Any(isOne) ? Join(party.Members.Where(isOne).Select(names.Agent)) : null;

        if (market.Capacity[house] < party.Members.Length)
        {
            return $"is too small for the party of {party.Members.Length}";
        }
        if (Those(member => market.Bounds.Bars(member, house)) is { } barred)
        {
            return $"is not open to {barred}, of the same party";
        }
        if (!party.Houses.Contains(house))
        {
            bool LeftItOut(int member) => !market.Houses(member).IsEmpty && !market.Lists(member, house);
            return Those(market.Bounds.IsFixed) is { } pinned
                ? $"is ruled out by the pin of {pinned}, of the same party"
                : $"is not on the list of {Those(LeftItOut)}, of the same party";
        }

        int free = market.Capacity[house] - seats.Occupancy[house];
        return free < party.Members.Length
            ? $"has {Count(free, "free seat")}, too few for the party of {party.Members.Length}"
            : $"has room, but the whole party of {party.Members.Length} would have to move";
    }

    /// <inheritdoc />
    public override Rule Renumber(IndexMap map) => new Together(_form.Renumber(map));

    /// <inheritdoc />
    public override void Store(StoredRules stored) => stored.Forms.Add(_form);

    private static string Whom(RuleForm form)
    {
        if (form.Settings.TryGetValue(PartnerColumn, out string? partners))
        {
            return $"those who name each other under {partners}";
        }

        return form.Settings.TryGetValue(SizeColumn, out string? size)
            ? $"those whom {size} counts in one row"
            : $"those with the same {form.Text(RuleForm.Column)}";
    }
}
