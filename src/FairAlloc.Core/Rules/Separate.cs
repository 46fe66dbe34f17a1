using FairAlloc.Model;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Rules;

/// <summary>No house holds two different values of a column. Whoever has an empty cell may join anyone.</summary>
internal sealed class Separate(RuleForm form) : GeneralRule
{
    /// <summary>Its name in stored files.</summary>
    public const string Name = "separate";

    private readonly string _column = form.Text(RuleForm.Column);
    private readonly ValueClasses _classes = new(form.Agents);

    /// <inheritdoc />
    public override bool StoresWholeColumns => true;

    /// <summary>The rule of -Separate.</summary>
    public static RuleForm Draft(RuleDraft draft, string column)
    {
        (string header, Dictionary<int, string> cells) = draft.ValuesOfAgents(column, nameof(Separate));
        if (new ValueClasses(cells).All.Count() < 2)
        {
            draft.WarnIdle(nameof(Separate), header, "it does not have two different values");
        }
        return RuleForm.With(Name, (RuleForm.Column, header)) with { Agents = cells };
    }

    /// <inheritdoc />
    public override void Narrow(Bounds bounds) =>
        bounds.LimitClasses(_classes.ToLimit(bounds.AgentCount) with { IsExclusive = true });

    /// <inheritdoc />
    public override IEnumerable<RuleBreach> Breaches(Seats seats) =>
        from house in Enumerable.Range(0, seats.Market.HouseCount)
        where seats.Occupancy[house] > 1
        let classes = _classes.Among(seats.Occupants(house)).ToArray()
        where classes.Length > 1
        select new RuleBreach([.. classes.SelectMany(same => same)], names =>
            $"{Quote(names.House(house))} is mixed, but {Describe(names)}"
        );

    /// <inheritdoc />
    public override bool IsIdle(int agentCount) => _classes.All.Count() < 2;

    /// <inheritdoc />
    public override bool RulesOut(int[] agents) => _classes.Among(agents).Count() > 1;

    /// <inheritdoc />
    public override bool Forbids(Seats seats, int agent, int house)
    {
        int own = _classes.Of(agent);
        return own != ValueClasses.None
            && seats.Occupants(house).Select(_classes.Of).Any(other => other != own && other != ValueClasses.None);
    }

    /// <inheritdoc />
    public override void AddRows(IRuleRows rows)
    {
        for (int house = 0; house < rows.Market.HouseCount; house++)
        {
            int seats = rows.Market.Capacity[house];
            int[][] classes = [.. _classes.Among(rows.Candidates(house))];
            if (seats < 2 || classes.Length < 2)
            {
                continue;
            }

            var present = new Sum();
            foreach (int[] same in classes)
            {
                present.Add(rows.Presence(same, house, seats));
            }
            rows.Require(present, null, 1);
        }
    }

    /// <inheritdoc />
    public override string Describe(RoundNames names) => $"a house holds only one {_column}";

    /// <inheritdoc />
    public override string WhyNot(Seats seats, int agent, int house, RoundNames names) =>
        $"holds people of another {_column}";

    /// <inheritdoc />
    public override Rule Renumber(IndexMap map) => new Separate(form.Renumber(map));

    /// <inheritdoc />
    public override void Store(StoredRules stored) => stored.Forms.Add(form);
}
