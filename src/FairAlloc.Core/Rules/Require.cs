using FairAlloc.Model;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Rules;

/// <summary>A person whose cell is filled can have only a house whose cell holds all her values.</summary>
internal sealed class Require(RuleForm form) : Eligibility(form)
{
    /// <summary>Its name in stored files.</summary>
    public const string Name = "require";

    private readonly bool _hasShortAnswers = CellMarks.AreShortAnswers(form.Agents.Values);

    /// <summary>The rule of -Require.</summary>
    public static RuleForm Draft(RuleDraft draft, string column, string? houseColumn)
    {
        RuleForm form = Draft(draft, Name, nameof(Require), column, houseColumn);
        string header = form.Text(RuleForm.Column);
        string[] needs = [.. form.Agents.Values.SelectMany(new Require(form).Needs).DistinctBy(NameTable.Key)];
        if (needs.Length == 0)
        {
            draft.WarnIdle(nameof(Require), header, "nobody has a need there");
        }

        CellList[] offers = [.. form.Houses.Values.Distinct().Select(cell => new CellList(cell))];

        string[] unmet = [.. needs.Where(need => !Array.Exists(offers, offer => offer.Holds(need)))];
        if (unmet.Length > 0)
        {
            draft.Warn(
                WarningId.RuleValueDoubtful,
                $"No house has {List(unmet)} under {Quote(form.Text(RuleForm.HouseColumn))}. "
                    + $"Someone who needs nothing must have an empty cell under {Quote(header)}."
            );
        }
        return form;
    }

    /// <inheritdoc />
    public override string Describe(RoundNames names) =>
        $"a house has the {HouseColumn} that its people ask for{(HouseColumn == Column ? "" : $" under {Column}")}";

    /// <summary>Reasons go into reports, so this does not say what she needs.</summary>
    public override string WhyNot(Seats seats, int agent, int house, RoundNames names) =>
        $"lacks the required {HouseColumn}";

    /// <inheritdoc />
    public override Rule Renumber(IndexMap map) => new Require(Form.Renumber(map));

    /// <inheritdoc />
    protected override bool Suits(string agentCell, CellList? houseCell) =>
        Needs(agentCell).All(need => houseCell?.Holds(need) is true);

    // "No" under Step-free asks for nothing, and must not bar her from the rooms that have "Yes".
    private IEnumerable<string> Needs(string cell) =>
        CellList.Split(cell).Where(value => !(_hasShortAnswers ? CellMarks.IsShortNo(value) : CellMarks.SaysNo(value)));
}
