using FairAlloc.Model;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Rules;

/// <summary>
/// Turns a column in which people name others into a <see cref="Together"/>: mutual wishes make parties.
/// </summary>
internal sealed class Partners
{
    private const string Parameter = "Partner";
    private const int MostHinted = 25;

    private readonly NameTable _names;

    // Someone may also be named by a detail that is hers alone, such as an e-mail address.
    private readonly ILookup<string, int> _byDetail;
    private readonly List<string> _unknown = [];

    private Partners(AllocationInstance instance, string column)
    {
        _names = instance.AgentNames;
        DetailTable details = instance.Details.Agents;
        _byDetail = Enumerable
            .Range(0, details.Columns.Count)
            .Where(other => other != details.IndexOf(column))
            .Select(details.Filled)
            .Where(cells => Identifies(cells, instance.AgentCount))
            .SelectMany(cells => cells)
            .ToLookup(cell => NameTable.Key(cell.Value), cell => cell.Key);
    }

    /// <summary>The rule of -Partner. Warnings list the wishes that make no party.</summary>
    public static RuleForm Draft(RuleDraft draft, string column)
    {
        (string header, Dictionary<int, string> cells) = draft.OfAgents(column, Parameter);
        var partners = new Partners(draft.Instance, header);
        HashSet<(int From, int To)> wishes =
        [
            .. cells.SelectMany(cell => partners.Named(cell.Key, cell.Value).Select(other => (cell.Key, other))),
        ];
        bool IsMutual((int From, int To) wish) => wishes.Contains((wish.To, wish.From));
        Dictionary<int, string> labels = partners.Label(
            Parties.Components(wishes.Where(IsMutual).Select(wish => new[] { wish.From, wish.To }))
        );

        bool IsMet((int From, int To) wish) =>
            labels.TryGetValue(wish.From, out string? label) && label == labels.GetValueOrDefault(wish.To);
        string[] unmet =
        [
            .. wishes
                .Where(wish => !IsMet(wish))
                .Select(wish => $"{Quote(partners._names[wish.From])} for {Quote(partners._names[wish.To])}"),
        ];
        Warn(draft, partners._unknown, list =>
            $"{Quote(header)} names people who are not in the round: {list}. "
            + "Correct the names, or add the people with -AgentPath."
        );
        Warn(draft, unmet, list => $"These wishes under {Quote(header)} are not mutual, so they do not count: {list}.");
        if (labels.Count == 0)
        {
            draft.WarnIdle(Parameter, header, "no two people name each other");
        }
        return RuleForm.With(Together.Name, (Together.PartnerColumn, header)) with { Agents = labels };
    }

    private static void Warn(RuleDraft draft, IReadOnlyList<string> wishes, Func<string, string> withList)
    {
        if (wishes.Count == 0)
        {
            return;
        }

        string message = Fit(most =>
            withList(Join(wishes, "; ", most)) + (most < wishes.Count ? " -Verbose lists all." : "")
        );
        draft.Warnings.Add(new Warning(WarningId.PartnerIgnored, message) { Items = wishes });
    }

    // Most people have a value, and no two the same.
    private static bool Identifies(Dictionary<int, string> cells, int agentCount) =>
        2 * cells.Count > agentCount && cells.Values.DistinctBy(NameTable.Key).Count() == cells.Count;

    // A party goes by the name that sorts first, which does not depend on the order of rows.
    private Dictionary<int, string> Label(IEnumerable<int[]> parties)
    {
        var labels = new Dictionary<int, string>();
        foreach (int[] party in parties)
        {
            string label = party.Select(member => _names[member]).MinBy(NameTable.Key, StringComparer.Ordinal)!;
            Array.ForEach(party, member => labels[member] = label);
        }

        return labels;
    }

    // A name may have a comma of its own, so a cell is split only as far as it must be.
    private IEnumerable<int> Named(int agent, string cell)
    {
        string[] Split(string text, params string[] marks) =>
            Find(text) is null
                ? text.Split(marks, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                : [text];

        foreach (string name in Split(cell, ";", "\n").SelectMany(part => Split(part, ",", "&", "/", " and ")))
        {
            if (Find(name) is not { } other)
            {
                _unknown.Add(Unknown(agent, name));
            }
            else if (other != agent)
            {
                yield return other;
            }
        }
    }

    private int? Find(string name)
    {
        if (_names.IndexOf(name) != NameTable.Missing)
        {
            return _names.IndexOf(name);
        }

        int[] holders = [.. _byDetail[NameTable.Key(name)].Distinct()];
        return holders.Length == 1 ? holders[0] : null;
    }

    // Finding the nearest name reads every name, so it is done only for the first few.
    private string Unknown(int agent, string name)
    {
        string? nearest = _unknown.Count < MostHinted ? NearestName.Find(name, _names.Names) : null;
        return $"{Quote(_names[agent])} names {Quote(name)}{(nearest is null ? "" : $" (nearest: {Quote(nearest)})")}";
    }
}
