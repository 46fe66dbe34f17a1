using FairAlloc.Model;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Rules;

/// <summary>The houses of a group hold at least so many together.</summary>
internal sealed class GroupMinimum(RuleForm form) : GeneralRule
{
    /// <summary>Its name in stored files.</summary>
    public const string Name = "groupMinimum";

    private readonly string _column = form.Text(RuleForm.GroupColumn);
    private readonly SortedDictionary<int, int> _least = new(
        form.Groups.ToDictionary(cell => cell.Key, cell => RuleForm.ToCount(cell.Value))
    );

    /// <summary>
    /// The rule of -GroupMinimum. Throws <see cref="ErrorId.InvalidCell"/> for a cell that is no count.
    /// </summary>
    public static RuleForm Draft(RuleDraft draft, string column)
    {
        (string header, Dictionary<int, string> cells) = draft.OfGroups(column, nameof(GroupMinimum));
        var least = new Dictionary<int, string>();
        foreach ((int group, string cell) in cells)
        {
            if (CellList.ToCount(cell) is not { } count)
            {
                throw new FairAllocException(
                    ErrorId.InvalidCell,
                    $"The group {Quote(draft.Instance.GroupNames[group])} has {Quote(cell)} under {Quote(header)}. "
                        + "Write a whole number there, or leave the cell empty."
                );
            }

            if (count > 0)
            {
                least[group] = Number(count);
            }
        }

        if (least.Count == 0)
        {
            draft.WarnIdle(nameof(GroupMinimum), header, "no group has a number above 0");
        }
        return RuleForm.With(Name, (RuleForm.GroupColumn, header)) with { Groups = least };
    }

    /// <inheritdoc />
    public override void Narrow(Bounds bounds)
    {
        foreach ((int group, int least) in _least)
        {
            bounds.LeastInGroup[group] = Math.Max(least, bounds.LeastInGroup[group]);
        }
    }

    /// <inheritdoc />
    public override IEnumerable<RuleBreach> Breaches(Seats seats) =>
        from bound in _least
        let load = seats.GroupLoad[bound.Key]
        where load < bound.Value
        select new RuleBreach([], names =>
            $"the group {Quote(names.Group(bound.Key))} has {People(load)}, " + $"under its {_column} of {bound.Value}"
        );

    /// <inheritdoc />
    public override bool IsIdle(int agentCount) => _least.Values.All(least => least == 0);

    /// <inheritdoc />
    public override bool Forbids(Seats seats, int agent, int house)
    {
        int own = seats.HouseOf[agent];
        int group = own == Market.Nowhere ? Market.NoGroup : seats.Market.Group[own];
        return _least.TryGetValue(group, out int least)
            && seats.Market.Group[house] != group
            && seats.GroupLoad[group] <= least;
    }

    /// <inheritdoc />
    public override void AddRows(IRuleRows rows)
    {
        ILookup<int, int> houses = Enumerable
            .Range(0, rows.Market.HouseCount)
            .ToLookup(house => rows.Market.Group[house]);
        foreach ((int group, int least) in _least)
        {
            var load = new Sum();
            foreach (int house in houses[group])
            {
                load.Add(rows.Count(rows.Candidates(house), house));
            }
            rows.Require(load, least, null);
        }
    }

    /// <inheritdoc />
    public override string Describe(RoundNames names)
    {
        IEnumerable<string> bounds = _least.Select(bound => $"{Quote(names.Group(bound.Key))} {bound.Value}");
        return $"each group holds at least its {_column} ({Join(bounds.Order(StringComparer.Ordinal))})";
    }

    /// <inheritdoc />
    public override string WhyNot(Seats seats, int agent, int house, RoundNames names)
    {
        int group = seats.Market.Group[seats.HouseOf[agent]];
        return $"would leave {names.Group(group)} under its {_column} of {_least[group]}";
    }

    /// <inheritdoc />
    public override Rule Renumber(IndexMap map) => new GroupMinimum(form.Renumber(map));

    /// <inheritdoc />
    public override void Store(StoredRules stored) => stored.Forms.Add(form);
}
