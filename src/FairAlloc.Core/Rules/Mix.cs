using FairAlloc.Model;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Rules;

/// <summary>For each value of a column, a house holds none of it, or a number within two bounds.</summary>
internal sealed class Mix(RuleForm form) : GeneralRule
{
    /// <summary>Its name in stored files.</summary>
    public const string Name = "mix";

    private readonly string _column = form.Text(RuleForm.Column);
    private readonly int _least = form.Count("atLeast") ?? 1;
    private readonly int _most = form.Count("atMost") ?? int.MaxValue;
    private readonly ValueClasses _classes = new(form.Agents);

    /// <inheritdoc />
    public override bool StoresWholeColumns => !form.Settings.ContainsKey("value");

    // Reasons and breaches go into reports, so they do not say which value someone has.
    private string Same => $"the same {_column}";

    /// <summary>The rule of -Mix, and of -Apart. With a value, only those who have it are counted.</summary>
    public static RuleForm Draft(RuleDraft draft, string parameter, string column, int? least, int? most, string? value)
    {
        if (least is null && most is null)
        {
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                "-Mix needs a bound. Give -AtMost, -AtLeast or both."
            );
        }
        if (least > most)
        {
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                $"-AtLeast {least} is above -AtMost {most}. Swap them."
            );
        }

        (string header, Dictionary<int, string> cells) = draft.ValuesOfAgents(column, parameter);
        var counted = cells
            .Where(cell => value is null || NameTable.Key(cell.Value) == NameTable.Key(value))
            .ToDictionary();
        RuleForm form = RuleForm.With(
            Name,
            (RuleForm.Column, header),
            ("atLeast", least),
            ("atMost", most),
            ("value", value)
        );
        form = form with { Agents = counted };
        if (most == 1 && value is null)
        {
            draft.WarnOfNo(header, cells.Values);
        }
        if (value is not null && counted.Count == 0)
        {
            string hint = NearestName.Hint(value, [.. cells.Values.Distinct()]);
            draft.WarnIdle(parameter, header, $"nobody has the value {Quote(value)}.{hint}".TrimEnd('.'));
        }
        else if (new Mix(form).IsIdle(draft.Instance.AgentCount))
        {
            draft.WarnIdle(parameter, header, "no value has enough people to break it");
        }

        WarnOfLeftOut(draft, header, counted, least ?? 0);
        return form;
    }

    /// <inheritdoc />
    public override void Narrow(Bounds bounds) =>
        bounds.LimitClasses(_classes.ToLimit(bounds.AgentCount) with { Least = _least, Most = _most });

    /// <inheritdoc />
    public override IEnumerable<RuleBreach> Breaches(Seats seats) =>
        from house in Enumerable.Range(0, seats.Market.HouseCount)
        from same in _classes.Among(seats.Occupants(house))
        where !Allows(same.Length)
        select new RuleBreach(same, names =>
            $"{Quote(names.House(house))} has {same.Length} of {Same}, but {Describe(names)}"
        );

    /// <inheritdoc />
    public override bool IsIdle(int agentCount) => _classes.All.All(same => _least <= 1 && same.Length <= _most);

    /// <inheritdoc />
    public override bool RulesOut(int[] agents) => _classes.Among(agents).Any(same => same.Length > _most);

    /// <inheritdoc />
    public override bool Forbids(Seats seats, int agent, int house)
    {
        if (_classes.Of(agent) == ValueClasses.None)
        {
            return false;
        }

        int own = seats.HouseOf[agent];
        bool mayLeave = own == Market.Nowhere || Alike(seats, agent, own) != _least || _least == 1;
        return !mayLeave || !Allows(Alike(seats, agent, house) + 1);
    }

    /// <inheritdoc />
    public override void AddRows(IRuleRows rows)
    {
        for (int house = 0; house < rows.Market.HouseCount; house++)
        {
            foreach (int[] same in _classes.Among(rows.Candidates(house)))
            {
                AddRows(rows, house, same);
            }
        }
    }

    /// <inheritdoc />
    public override string Describe(RoundNames names)
    {
        string whom = form.Settings.TryGetValue("value", out string? value) ? $"{_column} {value}" : $"each {_column}";
        string howMany = (_least > 1, _most < int.MaxValue) switch
        {
            (true, true) => $"none or {_least} to {_most}",
            (true, false) => $"none or at least {_least}",
            (false, true) => $"at most {_most}",
            _ => "any number",
        };
        return $"a house holds {howMany} of {whom}";
    }

    /// <inheritdoc />
    public override string WhyNot(Seats seats, int agent, int house, RoundNames names)
    {
        int there = Alike(seats, agent, house);
        if (there >= _most)
        {
            return $"has {there} of {Same}, and may have at most {_most}";
        }

        return there + 1 < _least
            ? $"would have only {there + 1} of {Same}, and needs none or at least {_least}"
            : $"would leave {names.House(seats.HouseOf[agent])} with fewer than {_least} of {Same}";
    }

    /// <inheritdoc />
    public override Rule Renumber(IndexMap map) => new Mix(form.Renumber(map));

    /// <inheritdoc />
    public override void Store(StoredRules stored) => stored.Forms.Add(form);

    private static void WarnOfLeftOut(RuleDraft draft, string header, Dictionary<int, string> counted, int least)
    {
        int largest = draft.Instance.Market.Capacity.DefaultIfEmpty().Max();
        if (least > largest && counted.Count > 0)
        {
            draft.Warn(
                WarningId.RuleLeavesOut,
                $"No house has {Count(least, "seat")}, so nobody whom the rule counts can be placed. Lower -AtLeast."
            );
        }

        string[] tooFew =
        [
            .. new ValueClasses(counted).All.Where(same => same.Length < least).Select(same => counted[same[0]]),
        ];
        if (tooFew.Length > 0)
        {
            draft.Warn(
                WarningId.RuleLeavesOut,
                $"Fewer than {least} people have the {Quote(header)} {List(tooFew)}, so they cannot be placed."
            );
        }
    }

    private void AddRows(IRuleRows rows, int house, int[] same)
    {
        int most = Math.Min(_most, rows.Market.Capacity[house]);
        Sum count = rows.Count(same, house);
        if (_least <= 1)
        {
            // The house's own row keeps it within its capacity.
            if (most < rows.Market.Capacity[house])
            {
                rows.Require(count, null, most);
            }
            return;
        }

        Sum hasAny = rows.Presence(same, house, most);
        rows.Require(count.Add(hasAny, -_least), 0, null);
    }

    private bool Allows(int count) => count == 0 || (count >= _least && count <= _most);

    private int Alike(Seats seats, int agent, int house) =>
        seats.Occupants(house).Count(other => _classes.Of(other) == _classes.Of(agent));
}
