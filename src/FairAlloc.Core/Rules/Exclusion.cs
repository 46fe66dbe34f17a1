using FairAlloc.Model;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Rules;

/// <summary>An agent is never in one house, which leaves her list.</summary>
internal sealed class Exclusion(int excluded, int barred) : Rule
{
    /// <inheritdoc />
    public override RuleKinds Kind => RuleKinds.BarsPairs;

    /// <inheritdoc />
    public override void Narrow(Bounds bounds) => bounds.Bar(this, excluded, barred);

    /// <inheritdoc />
    public override IEnumerable<RuleBreach> Breaches(Seats seats) =>
        seats.HouseOf[excluded] == barred ? [Breach()] : [];

    /// <inheritdoc />
    public override string Describe(RoundNames names) =>
        $"{Quote(names.Agent(excluded))} is excluded from {Quote(names.House(barred))}";

    /// <inheritdoc />
    public override string Mention(RoundNames names) => $"the exclusion from {names.House(barred)}";

    /// <inheritdoc />
    public override string WhyNot(Seats seats, int agent, int house, RoundNames names) => "is excluded by a rule";

    /// <inheritdoc />
    public override Rule Renumber(IndexMap map) => new Exclusion(map.Agent[excluded], map.House[barred]);

    /// <inheritdoc />
    public override void Store(StoredRules stored) => stored.Exclusions.Add((excluded, barred));

    private RuleBreach Breach() =>
        new([excluded], names =>
            $"{Quote(names.Agent(excluded))} is in {Quote(names.House(barred))}, " + "but is excluded from that house"
        );
}
