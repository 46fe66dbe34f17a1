using FairAlloc.Model;

namespace FairAlloc.Report;

/// <summary>The rules of the round, in words.</summary>
internal static class RuleSection
{
    /// <summary>An item for the seats, one for each added rule, and one for each kind of rule in the tables.</summary>
    public static Html Of(ReportContent content)
    {
        AllocationInstance instance = content.Subject.Allocation.Instance;
        Vocabulary words = content.Vocabulary;
        Html[] items =
        [
            $"No {words.House.One} takes more {words.Agent.Many} than it has seats",
            .. instance.AddedRules.Select(rule => Html.Of($"{words.Rule(rule.Describe(instance.Names))}")),
            .. Quotas(instance, words),
            .. MinimumSizes(instance, words),
            .. Pins(instance, words),
            .. Exclusions(instance, words),
        ];
        return $"""
            <section id="rules"><h2>The rules</h2>
            <ul>{items.Select(item => Html.Of($"<li>{item}.</li>"))}</ul></section>
            """;
    }

    private static IEnumerable<Html> Quotas(AllocationInstance instance, Vocabulary words)
    {
        Dictionary<int, int> quotas = instance.StoredRules.Quotas;
        if (quotas.Count == 0)
            yield break;

        Html list = ByLimit(quotas, instance.GroupNames, "at most", words.Agent);
        yield return $"<b>Quotas</b> hold for all the {words.House.Many} of one {words.Group.One} together: {list}";
    }

    private static IEnumerable<Html> MinimumSizes(AllocationInstance instance, Vocabulary words)
    {
        var minimums = instance.StoredRules.Minimums.Where(minimum => minimum.Value > 1).ToDictionary();
        if (minimums.Count == 0)
            yield break;

        Html list = ByLimit(minimums, instance.HouseNames, "at least", words.Agent);
        yield return $"<b>Minimum sizes</b> hold unless the {words.House.One} stays empty: {list}";
    }

    private static IEnumerable<Html> Pins(AllocationInstance instance, Vocabulary words)
    {
        IReadOnlyList<RuleRow> pins = instance.Pins;
        if (pins.Count == 0)
            yield break;

        Html list = Words.List(pins, pin => $"{Words.Name(pin.Agent)} in {Words.Name(pin.House)}", "; ");
        yield return $"<b>Pins</b> fix the place of {words.Agent.Count(pins.Count)} in advance: {list}";
    }

    private static IEnumerable<Html> Exclusions(AllocationInstance instance, Vocabulary words)
    {
        HashSet<(int Agent, int House)> pairs = instance.StoredRules.Exclusions;
        if (pairs.Count == 0)
            yield break;

        // Exclusions can run to thousands, so several houses of one agent are only counted.
        Html Show(IGrouping<int, int> houses)
        {
            Html from =
                houses.Count() == 1
                    ? Words.Name(instance.HouseNames[houses.First()])
                    : words.House.Count(houses.Count());
            return $"{Words.Name(instance.AgentNames[houses.Key])} from {from}";
        }

        List<IGrouping<int, int>> byAgent =
        [
            .. pairs.GroupBy(pair => pair.Agent, pair => pair.House).OrderBy(houses => houses.Key),
        ];
        Html list = Words.List(byAgent, Show, "; ");
        yield return $"<b>Exclusions</b> keep {words.Agent.Count(byAgent.Count)} from some {words.House.Many}: {list}";
    }

    /// <summary>Those with the same limit are named together: "at most 6 pupils for Dr Adeyemi, Dr Brandt".</summary>
    private static Html ByLimit(Dictionary<int, int> limits, NameTable names, string bound, Noun agent)
    {
        Html Show(IGrouping<int, int> sharing)
        {
            Html list = Words.List([.. sharing.Order()], index => Words.Name(names[index]));
            return $"{bound} {agent.Count(sharing.Key)} for {list}";
        }

        List<IGrouping<int, int>> byLimit =
        [
            .. limits.GroupBy(limit => limit.Value, limit => limit.Key).OrderBy(sharing => sharing.Key),
        ];
        return Words.List(byLimit, Show, "; ");
    }
}
