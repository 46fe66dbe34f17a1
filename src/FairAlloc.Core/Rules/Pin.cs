using FairAlloc.Model;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Rules;

/// <summary>An agent is in one house, whether she listed it or not.</summary>
internal sealed class Pin(int pinned, int home) : Rule
{
    /// <inheritdoc />
    public override RuleKinds Kind => RuleKinds.FixesAgents;

    /// <inheritdoc />
    public override void Narrow(Bounds bounds) => bounds.Fix(this, pinned, home);

    /// <inheritdoc />
    public override IEnumerable<RuleBreach> Breaches(Seats seats) =>
        seats.HouseOf[pinned] != home ? [Breach(seats)] : [];

    /// <inheritdoc />
    public override string Describe(RoundNames names) =>
        $"{Quote(names.Agent(pinned))} is pinned to {Quote(names.House(home))}";

    /// <inheritdoc />
    public override string Mention(RoundNames names) => $"the pin to {names.House(home)}";

    /// <inheritdoc />
    public override string WhyNot(Seats seats, int agent, int house, RoundNames names) =>
        house == home ? "is the pin" : "is ruled out by the pin";

    /// <inheritdoc />
    public override Rule Renumber(IndexMap map) => new Pin(map.Agent[pinned], map.House[home]);

    /// <inheritdoc />
    public override void Store(StoredRules stored) => stored.Pins[pinned] = home;

    private RuleBreach Breach(Seats seats)
    {
        int own = seats.HouseOf[pinned];
        string Place(RoundNames names) => own == Market.Nowhere ? "unplaced" : $"in {Quote(names.House(own))}";
        return new RuleBreach([pinned], names =>
            $"{Quote(names.Agent(pinned))} is {Place(names)}, but is pinned to {Quote(names.House(home))}"
        );
    }
}
