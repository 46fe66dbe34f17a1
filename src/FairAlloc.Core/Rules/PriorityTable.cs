using FairAlloc.Model;
using static System.FormattableString;

namespace FairAlloc.Rules;

/// <summary>Each house ranks people in an order of its own.</summary>
internal sealed class PriorityTable : PriorityRule
{
    /// <summary>Its name in stored files.</summary>
    public const string Name = "priorityTable";

    private readonly RuleForm _form;

    /// <summary>By house, as far as the last that ranks anyone.</summary>
    private readonly Dictionary<int, int>?[] _rankings;

    /// <summary>Throws <see cref="FormatException"/> for a rank that no round could have.</summary>
    public PriorityTable(RuleForm form)
    {
        _form = form;
        _rankings = new Dictionary<int, int>?[form.Rankings.Keys.DefaultIfEmpty(-1).Max() + 1];
        foreach ((int house, Dictionary<int, int> ranking) in form.Rankings)
        {
            _rankings[house] = ranking;
            foreach (int rank in ranking.Values)
            {
                if (rank is < 1 or > Limits.Names)
                {
                    throw new FormatException(Invariant($"the rank {rank} is not between 1 and {Limits.Names}."));
                }
                HighestLevel = Math.Max(HighestLevel, rank);
            }
        }
    }

    /// <inheritdoc />
    public override bool IsCommon => false;

    /// <inheritdoc />
    public override int HighestLevel { get; }

    /// <summary>The rule for these entries. Of two for one house and agent, the earlier place counts.</summary>
    /// <param name="entries">
    /// A lower place is earlier, and equal places tie. They need not be whole or in a row.
    /// </param>
    public static RuleForm From(IEnumerable<(int House, int Agent, decimal Place)> entries) =>
        new(Name) { Rankings = entries.GroupBy(entry => entry.House).ToDictionary(house => house.Key, Ranks) };

    /// <inheritdoc />
    public override int Level(int house, int agent) => Rank(house, agent) is { } rank ? HighestLevel + 1 - rank : 0;

    /// <inheritdoc />
    public override string Cutoff(int house, int agent) => $"have {Standing(house, agent)} or better there";

    /// <inheritdoc />
    public override string Standing(int house, int agent) =>
        Rank(house, agent) is { } rank ? Invariant($"rank {rank}") : "no rank";

    /// <inheritdoc />
    public override string Describe(RoundNames names) => "a house has its own ranking of who comes first";

    /// <inheritdoc />
    public override Rule Renumber(IndexMap map) => new PriorityTable(_form.Renumber(map));

    /// <inheritdoc />
    public override void Store(StoredRules stored) => stored.Forms.Add(_form);

    // As in a race: a rank is 1 + the number of people who are earlier.
    private static Dictionary<int, int> Ranks(IEnumerable<(int House, int Agent, decimal Place)> entries)
    {
        var ranks = new Dictionary<int, int>();
        foreach (var tie in entries.GroupBy(entry => entry.Place).OrderBy(tie => tie.Key))
        {
            int rank = ranks.Count + 1;
            foreach (var entry in tie)
            {
                ranks.TryAdd(entry.Agent, rank);
            }
        }

        return ranks;
    }

    private int? Rank(int house, int agent) =>
        house < _rankings.Length && _rankings[house] is { } ranking && ranking.TryGetValue(agent, out int rank)
            ? rank
            : null;
}
