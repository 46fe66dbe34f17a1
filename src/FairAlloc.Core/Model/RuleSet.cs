namespace FairAlloc.Model;

/// <summary>The rules of a market, with their kinds and the bounds that they set.</summary>
internal sealed class RuleSet
{
    private Parties? _parties;

    /// <summary>Lets each rule narrow the bounds.</summary>
    public RuleSet(IEnumerable<Rule> rules, int agentCount, int houseCount, int groupCount)
    {
        All = [.. rules];
        General = [.. All.OfType<GeneralRule>()];
        Priorities = new Priorities(All.OfType<PriorityRule>());
        Bounds = new Bounds(agentCount, houseCount, groupCount);
        foreach (Rule rule in All)
        {
            rule.Narrow(Bounds);
            if (!rule.IsIdle(agentCount))
            {
                Kinds |= rule.Kind;
            }
        }
    }

    /// <summary>In the order in which they were given.</summary>
    public IReadOnlyList<Rule> All { get; }

    /// <summary>Those that <see cref="Bounds"/> do not express.</summary>
    public IReadOnlyList<GeneralRule> General { get; }

    /// <summary>What the searches read in place of the rules.</summary>
    public Bounds Bounds { get; }

    /// <summary>How the houses rank the agents.</summary>
    public Priorities Priorities { get; }

    /// <summary>The kinds of the rules that are not idle.</summary>
    public RuleKinds Kinds { get; }

    /// <summary>The parties in the market that these rules belong to, which are worked out once.</summary>
    public Parties PartiesIn(Market market) => _parties ??= new Parties(market);

    /// <summary>Whether some rule is of that kind.</summary>
    public bool Has(RuleKinds kind) => (Kinds & kind) != 0;

    /// <summary>Whether a method that honours these kinds honours every rule.</summary>
    public bool AreWithin(RuleKinds honoured) => (Kinds & ~honoured) == 0;

    /// <summary>Other rules for the same agents, houses and groups.</summary>
    public RuleSet With(IEnumerable<Rule> rules) =>
        new(rules, Bounds.FixedHouse.Length, Bounds.LeastIfOpen.Length, Bounds.MostInGroup.Length);

    /// <summary>The stored form of them all.</summary>
    public StoredRules Store()
    {
        var stored = new StoredRules();
        foreach (Rule rule in All)
        {
            rule.Store(stored);
        }
        return stored;
    }
}
