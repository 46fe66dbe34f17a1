using System.Collections.Concurrent;
using FairAlloc.Model;

namespace FairAlloc.Rules;

/// <summary>The registry of rules, which makes each from its stored form.</summary>
internal static class RuleCatalog
{
    // A rule that is stored as a RuleForm has one line here.
    private static readonly ConcurrentDictionary<string, Func<RuleForm, Rule>> Makers = new()
    {
        [Admit.Name] = form => new Admit(form),
        [GroupMinimum.Name] = form => new GroupMinimum(form),
        [Mix.Name] = form => new Mix(form),
        [PriorityColumn.Name] = form => new PriorityColumn(form),
        [PriorityTable.Name] = form => new PriorityTable(form),
        [Require.Name] = form => new Require(form),
        [Separate.Name] = form => new Separate(form),
        [Tenant.Name] = form => new Tenant(form),
        [Together.Name] = form => new Together(form),
    };

    /// <summary>The names that a <see cref="RuleForm"/> may have, in order.</summary>
    public static IEnumerable<string> Names => Makers.Keys.Order(StringComparer.Ordinal);

    /// <summary>Adds a rule that is defined outside the core.</summary>
    public static void Register(string name, Func<RuleForm, Rule> make) => Makers[name] = make;

    /// <summary>Throws <see cref="FormatException"/> if a setting or a cell is missing or unusable.</summary>
    public static Rule Make(RuleForm form) => Makers[form.Name](form);

    /// <summary>
    /// Every stored rule, in an order that depends only on the indices and on the order of the forms.
    /// </summary>
    public static IEnumerable<Rule> Make(StoredRules stored)
    {
        foreach ((int house, int least) in ByIndex(stored.Minimums).Where(minimum => minimum.Value > 0))
        {
            yield return new MinimumSize(house, least);
        }
        foreach ((int group, int most) in ByIndex(stored.Quotas).Where(quota => quota.Value < int.MaxValue))
        {
            yield return new Quota(group, most);
        }
        foreach ((int agent, int house) in ByIndex(stored.Pins))
        {
            yield return new Pin(agent, house);
        }
        foreach ((int agent, int house) in stored.Exclusions.Order())
        {
            yield return new Exclusion(agent, house);
        }
        foreach (RuleForm form in stored.Forms)
        {
            yield return Make(form);
        }
    }

    private static IEnumerable<KeyValuePair<int, int>> ByIndex(Dictionary<int, int> numbers) =>
        numbers.OrderBy(pair => pair.Key);
}
