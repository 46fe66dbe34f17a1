namespace FairAlloc.Model;

/// <summary>
/// One rule of a round, with all that the rest of the core needs to know about it. Derive from this class if
/// <see cref="Narrow"/> says everything that the rule demands, and otherwise from <see cref="GeneralRule"/>.
/// A rule is immutable, and refers to agents, houses and groups by index.
/// </summary>
internal abstract class Rule
{
    /// <summary>Decides which shortcuts may work on a round that has this rule.</summary>
    public abstract RuleKinds Kind { get; }

    /// <summary>Whether its stored form has every cell of its columns, which can then be details again.</summary>
    public virtual bool StoresWholeColumns => false;

    /// <summary>Whether no allocation of so many agents could break it, so that it need bar no shortcut.</summary>
    public virtual bool IsIdle(int agentCount) => false;

    /// <summary>Tells the searches what the rule rules out.</summary>
    public abstract void Narrow(Bounds bounds);

    /// <summary>Each place where an allocation breaks it. This is its definition, which the checker uses.</summary>
    public abstract IEnumerable<RuleBreach> Breaches(Seats seats);

    /// <summary>Smaller rules that together say the same, of which an error names only those that conflict.</summary>
    public virtual IEnumerable<Rule> Parts() => [this];

    /// <summary>The rule as a clause, such as "'Attic' has a minimum of 2".</summary>
    public abstract string Describe(RoundNames names);

    /// <summary>What follows "This breaks" in a reason.</summary>
    public virtual string Mention(RoundNames names) => $"the rule that {Describe(names)}";

    /// <summary>Why it keeps the agent out of the house: the rest of a sentence that opens with that house.</summary>
    public abstract string WhyNot(Seats seats, int agent, int house, RoundNames names);

    /// <summary>The same rule under other indices.</summary>
    public abstract Rule Renumber(IndexMap map);

    /// <summary>Writes the form that JSON, checksums and fingerprints are made from.</summary>
    public abstract void Store(StoredRules stored);
}

/// <summary>One place where an allocation breaks a rule.</summary>
/// <param name="Agents">Those who are involved. A search tries to move them first.</param>
/// <param name="Describe">What is wrong, as a clause such as "'Attic' has 1 agent, under its minimum of 2".</param>
internal sealed record RuleBreach(IReadOnlyList<int> Agents, Func<RoundNames, string> Describe);

/// <summary>The name of each agent, house and group, by index.</summary>
internal sealed record RoundNames(Func<int, string> Agent, Func<int, string> House, Func<int, string> Group);

/// <summary>The new index of each agent, house and group, by its old one.</summary>
internal sealed record IndexMap(int[] Agent, int[] House, int[] Group);
