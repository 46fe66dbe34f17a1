using FairAlloc.Model;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Rules;

/// <summary>A house whose cell is filled admits only people whose value is in it.</summary>
internal sealed class Admit(RuleForm form) : Eligibility(form)
{
    /// <summary>Its name in stored files.</summary>
    public const string Name = "admit";

    /// <summary>The rule of -Admit.</summary>
    public static RuleForm Draft(RuleDraft draft, string column, string? houseColumn)
    {
        RuleForm form = Draft(draft, Name, nameof(Admit), column, houseColumn);
        string header = form.Text(RuleForm.Column);
        if (form.Houses.Count == 0)
        {
            draft.WarnIdle(
                nameof(Admit),
                header,
                $"no house has a value under {Quote(form.Text(RuleForm.HouseColumn))}"
            );
        }
        else
        {
            WarnOfUnmatched(draft, form, header);
        }
        return form;
    }

    /// <inheritdoc />
    public override string Describe(RoundNames names) =>
        $"a house admits only the {Column} that it lists{(HouseColumn == Column ? "" : $" under {HouseColumn}")}";

    /// <inheritdoc />
    public override string WhyNot(Seats seats, int agent, int house, RoundNames names) =>
        $"is for {Column} {CellList.InWords(CellList.Split(Form.Houses[house]))}";

    /// <inheritdoc />
    public override Rule Renumber(IndexMap map) => new Admit(Form.Renumber(map));

    /// <inheritdoc />
    protected override bool Suits(string agentCell, CellList? houseCell) =>
        houseCell is null || (agentCell.Length > 0 && houseCell.Holds(agentCell));

    private static void WarnOfUnmatched(RuleDraft draft, RuleForm form, string header)
    {
        string[] values = [.. form.Agents.Values.DistinctBy(NameTable.Key)];
        Dictionary<string, CellList> lists = form
            .Houses.Values.Distinct()
            .ToDictionary(cell => cell, cell => new CellList(cell));
        string[] unadmitted = Array.FindAll(values, value => !lists.Values.Any(list => list.Holds(value)));
        if (unadmitted.Length > 0)
        {
            draft.Warn(
                WarningId.RuleValueDoubtful,
                Fit(most =>
                    $"No house lists the {Quote(header)} {List(unadmitted, most)}, so those people can have only "
                    + $"a house whose cell is empty. The houses list {List(lists.Keys, most)}."
                )
            );
        }

        HashSet<string> unused = [.. lists.Keys.Where(cell => !Array.Exists(values, lists[cell].Holds))];
        string[] closed =
        [
            .. form
                .Houses.Where(cell => unused.Contains(cell.Value))
                .Select(cell => $"{Quote(draft.Instance.HouseNames[cell.Key])} ({Quote(cell.Value)})"),
        ];
        if (closed.Length > 0)
        {
            draft.Warn(
                WarningId.RuleValueDoubtful,
                $"These houses admit nobody, since nobody has their {Quote(header)}: {Join(closed)}. "
                    + "A house that is open to all needs an empty cell."
            );
        }

        string[] blank = [.. draft.Instance.Agents.Where((_, agent) => !form.Agents.ContainsKey(agent))];
        if (blank.Length > 0)
        {
            draft.Warn(
                WarningId.RuleValueDoubtful,
                $"These people have no {Quote(header)}, so they can have only a house whose cell is empty: "
                    + $"{List(blank)}."
            );
        }
    }
}
