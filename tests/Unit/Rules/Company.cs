using FairAlloc.Model;

namespace FairAlloc.Tests.Rules;

/// <summary>
/// A rule that exists only in the tests, to show that one file and one line in the registry are enough: a house holds
/// none of the marked agents, or a number within two bounds.
/// </summary>
internal sealed class Company(RuleForm form) : GeneralRule
{
    public const string Name = "company";

    private readonly int _least = Number(form, "least");
    private readonly int _most = Number(form, "most");

    public override IEnumerable<RuleBreach> Breaches(Seats seats) =>
        from house in Enumerable.Range(0, seats.Market.HouseCount)
        let marked = Marked(seats, house)
        where !Allows(marked.Length)
        select new RuleBreach(marked, names => $"{names.House(house)} has {marked.Length} of the company");

    public override bool Forbids(Seats seats, int agent, int house)
    {
        int own = seats.HouseOf[agent];
        bool mayLeave = own == Market.Nowhere || Allows(Marked(seats, own).Length - 1);
        return form.Agents.ContainsKey(agent) && !(mayLeave && Allows(Marked(seats, house).Length + 1));
    }

    public override void AddRows(IRuleRows rows)
    {
        for (int house = 0; house < rows.Market.HouseCount; house++)
        {
            int[] marked = [.. rows.Candidates(house).Where(form.Agents.ContainsKey)];
            Sum hasAny = rows.Presence(marked, house, _most);
            rows.Require(rows.Count(marked, house).Add(hasAny, -_least), 0, null);
        }
    }

    public override string Describe(RoundNames names) => $"the company sits in groups of {_least} to {_most}";

    public override string WhyNot(Seats seats, int agent, int house, RoundNames names) => "would upset the company";

    public override Rule Renumber(IndexMap map) => new Company(form.Renumber(map));

    public override void Store(StoredRules stored) => stored.Forms.Add(form);

    private static int Number(RuleForm form, string setting) =>
        int.Parse(form.Settings.GetValueOrDefault(setting, ""), null);

    private bool Allows(int count) => count == 0 || (count >= _least && count <= _most);

    private int[] Marked(Seats seats, int house) => [.. seats.Occupants(house).Where(form.Agents.ContainsKey)];
}
