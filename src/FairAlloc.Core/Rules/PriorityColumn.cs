using FairAlloc.Model;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Rules;

/// <summary>Every house ranks people by one column of numbers or dates.</summary>
internal sealed class PriorityColumn : PriorityRule
{
    /// <summary>Its name in stored files.</summary>
    public const string Name = "priority";

    private const string Parameter = "Priority";
    private const string FirstSetting = "first";

    private readonly RuleForm _form;
    private readonly string _column;
    private readonly bool _isHighestFirst;
    private readonly bool _hasDates;

    /// <summary>By agent, as far as the last whose cell is filled.</summary>
    private readonly int[] _level;

    /// <summary>Throws <see cref="FormatException"/> unless the cells can be put in one order.</summary>
    public PriorityColumn(RuleForm form)
    {
        _form = form;
        _column = form.Text(RuleForm.Column);
        _isHighestFirst = form.Text(FirstSetting) switch
        {
            nameof(PriorityOrder.Highest) => true,
            nameof(PriorityOrder.Lowest) => false,
            string other => throw new FormatException($"{Quote(other)} is neither Highest nor Lowest."),
        };

        var order = CellOrder.Of(form.Agents.Values);
        _hasDates = order.HasDates;
        HighestLevel = order.Count;
        _level = new int[form.Agents.Keys.DefaultIfEmpty(-1).Max() + 1];
        foreach ((int agent, string cell) in form.Agents)
        {
            _level[agent] = _isHighestFirst ? order.Place(cell) + 1 : order.Count - order.Place(cell);
        }
    }

    /// <inheritdoc />
    public override bool IsCommon => true;

    /// <inheritdoc />
    public override int HighestLevel { get; }

    // One has "35 Points", but "Year 9".
    private bool IsCounted => !_hasDates && _column.EndsWith("s", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The rule of -Priority. Throws <see cref="ErrorId.InvalidCell"/> unless the cells have one order.
    /// </summary>
    public static RuleForm Draft(RuleDraft draft, string column, PriorityOrder first)
    {
        (string header, Dictionary<int, string> cells) = draft.OfAgents(column, Parameter);
        int levels = CountLevels(draft.Instance, header, cells);
        string[] blank = [.. draft.Instance.Agents.Where((_, agent) => !cells.ContainsKey(agent))];
        if (levels + Math.Sign(blank.Length) < 2)
        {
            draft.WarnIdle(Parameter, header, "everyone has the same value");
        }
        else if (blank.Length > 0)
        {
            draft.Warn(
                WarningId.RuleValueDoubtful,
                $"These people have no {Quote(header)}, so they come last: {List(blank)}."
            );
        }

        return RuleForm.With(Name, (RuleForm.Column, header), (FirstSetting, first)) with
        {
            Agents = cells,
        };
    }

    /// <inheritdoc />
    public override int Level(int house, int agent) => agent < _level.Length ? _level[agent] : 0;

    /// <inheritdoc />
    public override string Cutoff(int house, int agent) =>
        (_hasDates, IsCounted) switch
        {
            (true, _) => $"have {Standing(house, agent)} or {(_isHighestFirst ? "later" : "earlier")}",
            (_, true) => $"have {(_isHighestFirst ? "at least" : "at most")} {Standing(house, agent)}",
            _ => $"have {Standing(house, agent)} or {(_isHighestFirst ? "higher" : "lower")}",
        };

    /// <inheritdoc />
    public override string Standing(int house, int agent)
    {
        if (!_form.Agents.TryGetValue(agent, out string? cell))
        {
            return $"no {_column}";
        }
        return IsCounted ? $"{cell} {_column}" : $"{_column} {cell}";
    }

    /// <inheritdoc />
    public override string Describe(RoundNames names)
    {
        (string high, string low) = _hasDates ? ("latest", "earliest") : ("highest", "lowest");
        return $"those with the {(_isHighestFirst ? high : low)} {_column} come first";
    }

    /// <inheritdoc />
    public override Rule Renumber(IndexMap map) => new PriorityColumn(_form.Renumber(map));

    /// <inheritdoc />
    public override void Store(StoredRules stored) => stored.Forms.Add(_form);

    private static int CountLevels(AllocationInstance round, string header, Dictionary<int, string> cells)
    {
        try
        {
            return CellOrder.Of(cells.Values).Count;
        }
        catch (CellOrderException error)
        {
            string who = round.AgentNames[cells.First(cell => cell.Value == error.Cell).Key];
            throw new FairAllocException(
                ErrorId.InvalidCell,
                $"-{Parameter} {Quote(header)}, in the row of {Quote(who)}: {error.Message}"
            );
        }
    }
}
