namespace FairAlloc.Model;

/// <summary>The order in which each house ranks the agents. A later rule breaks the ties of an earlier one.</summary>
internal sealed class Priorities
{
    /// <summary>Above every level: the standing of an occupant who is never put out.</summary>
    public const long Protected = long.MaxValue;

    private readonly PriorityRule[] _rules;

    /// <summary>Throws <see cref="ErrorId.TooLarge"/> if the levels of all rules do not fit one number.</summary>
    public Priorities(IEnumerable<PriorityRule> rules)
    {
        _rules = [.. rules];
        if (_rules.Aggregate(1.0, (levels, rule) => levels * (rule.HighestLevel + 1.0)) >= Protected / 2)
        {
            throw new FairAllocException(
                ErrorId.TooLarge,
                "There are too many priority rules to combine. Leave out the last, which only breaks ties."
            );
        }
    }

    /// <summary>The first counts most.</summary>
    public IReadOnlyList<PriorityRule> Rules => _rules;

    /// <summary>Whether the round has any. Without, all agents are tied everywhere.</summary>
    public bool Exist => _rules.Length > 0;

    /// <summary>Whether every house has the same order.</summary>
    public bool AreCommon => Array.TrueForAll(_rules, rule => rule.IsCommon);

    /// <summary>Higher is earlier, and equal is a tie. Levels of different houses do not compare.</summary>
    public long Level(int house, int agent)
    {
        long level = 0;
        foreach (PriorityRule rule in _rules)
        {
            level = (level * (rule.HighestLevel + 1)) + rule.Level(house, agent);
        }
        return level;
    }

    /// <summary>The level of a party, which is that of its lowest member.</summary>
    public long Level(int house, ReadOnlySpan<int> members)
    {
        long level = Protected;
        foreach (int member in members)
        {
            level = Math.Min(level, Level(house, member));
        }
        return level;
    }
}
