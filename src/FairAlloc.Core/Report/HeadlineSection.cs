using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Report;

/// <summary>The main figures, what is proven of them, and the same figures of the other allocations.</summary>
internal static class HeadlineSection
{
    private const int MostBrokenRules = 50;

    /// <summary>The cards, the verdict, the table of figures, and what its words mean.</summary>
    public static Html Of(ReportContent content)
    {
        EnvySummary summary = content.Subject.Summary;
        Allocation allocation = content.Subject.Allocation;
        string verdictStyle = allocation.Status == AllocationStatus.Optimal ? "proven" : "";
        return $"""
            <section id="headline">
            <div class="cards">
            <p><b>{summary.Placed}</b> of {summary.Agents} placed</p>
            <p><b>{FirstChoices(summary)}</b> with a first choice</p>
            <p><b>{summary.EnviousAgents}</b> {(summary.EnviousAgents == 1 ? "envies" : "envy")} someone</p>
            </div>
            <p class="verdict {verdictStyle}">{Verdict(allocation, content.Vocabulary)}</p>{BrokenRules(allocation)}
            {FigureTable(content.Columns, content.Vocabulary)}
            {Glossary(content)}
            {content.Notes.Select(note => Html.Of($"<p class=\"verdict\">{note.Message}</p>"))}
            </section>
            """;
    }

    private static Html FigureTable(IReadOnlyList<ReportContent.Column> columns, Vocabulary words)
    {
        static Html Heading(ReportContent.Column column) =>
            $"""<th scope="col" class="n {column.Style}">{column.Title}</th>""";

        Html Row(string label, Func<EnvySummary, Html> figure)
        {
            Html Cell(ReportContent.Column column) => $"""<td class="n {column.Style}">{figure(column.Summary)}</td>""";
            return $"""<tr><th scope="row">{label}</th>{columns.Select(Cell)}</tr>""";
        }

        bool hasPriorities = columns[0].Allocation.Instance.Market.Priorities.Exist;
        Html claims = hasPriorities
            ? Row(words.Label(EnvyMeasure.JustifiedEnvy), shown => $"{shown.JustifiedEnvy}")
            : Html.Empty;
        return $"""
            <table>
            <thead><tr><td></td>{columns.Select(Heading)}</tr></thead>
            <tbody>
            {Row("Placed", shown => $"{shown.Placed}")}
            {Row("With a first choice", shown => $"{FirstChoices(shown)}")}
            {Row(words.Label(EnvyMeasure.EnviousAgents), shown => $"{shown.EnviousAgents}")}
            {Row(words.Label(EnvyMeasure.TotalEnvy), shown => $"{shown.TotalEnvy}")}
            {Row(words.Label(EnvyMeasure.MaxEnvy), shown => $"{shown.MaxEnvy}")}
            {claims}{Row("Points in all", shown => $"{shown.UtilitarianWelfare}")}
            {Row($"Wanted {words.House.Many} left empty", shown => $"{shown.WantedVacantHouses.Count}")}
            {Row("Someone could gain at nobody's cost", shown => $"{(shown.IsParetoOptimal ? "No" : "Yes")}")}
            </tbody>
            </table>
            """;
    }

    private static Html BrokenRules(Allocation allocation)
    {
        if (RuleConflict.BrokenBy(allocation) is not [_, ..] rules)
        {
            return Html.Empty;
        }

        return $"""
            <p class="verdict" id="broken"><b>It breaks these rules</b>, which the allocations beside it keep:
            {Wording.Join(rules, "; ", MostBrokenRules)}.</p>
            """;
    }

    private static int FirstChoices(EnvySummary summary) => summary.ChoiceProfile is [int first, ..] ? first : 0;

    /// <summary>The only place that uses the cmdlets' terms, so that readers of both can match them.</summary>
    private static Html Glossary(ReportContent content)
    {
        Vocabulary words = content.Vocabulary;
        return $"""
            <p class="note" id="glossary">You <b>envy</b> someone whose {words.House.One} you prefer to your own.
            {Units(content.Subject.Allocation.Instance, words)}
            Everyone's points together are also called welfare.
            <b>Most points</b> is the allocation that places the most {words.Agent.Many} and then has the most points,
            whatever the envy; it is also called utilitarian.
            In the <b>lottery</b> {words.Agent.Many} choose one after another in a random order;
            this is one draw, with seed {content.LotterySeed:0}.</p>
            """;
    }

    private static Html Units(AllocationInstance instance, Vocabulary words)
    {
        if (instance.IsScored)
        {
            return $"""
                Each such {words.Agent.One} adds the difference of your two scores to the envy.
                Your <b>points</b> are the score that you gave your own {words.House.One}.
                """;
        }

        string exclusions = instance.Answers.DifferFromLists
            ? $" Points skip any {words.House.One} that a rule excludes."
            : "";
        return $"""
            Each such {words.Agent.One} adds 1 to the envy. <b>Points</b> say how good a place is:
            {instance.Market.HighestValue()} for a first choice, and 1 less for each later one.{exclusions}
            """;
    }

    private static Html FairVerdict(Allocation allocation, EnvyMeasure measure, Vocabulary words)
    {
        Html goal =
            measure == EnvyMeasure.EnviousAgents
                ? Html.Of($"gives more of them their best choice among the {words.House.Many} that are open to them")
                : Html.Of($"brings {words.Phrase(measure)} lower, counted as if every seat were taken");
        string asFewClaims = allocation.HeedsClaims ? " with as few claims" : "";
        string claims = allocation.HeedsClaims ? ", or as many with fewer claims" : "";
        return allocation.Status == AllocationStatus.Optimal
            ? Html.Of(
                $"""
                <b>Proven.</b> No allocation places more {words.Agent.Many}{claims}.
                None that places as many{asFewClaims} {goal}. None that equals it in these has more points.
                """
            )
            : Html.Of(
                $"""
                <b>Not proven.</b> This is the best that was found. A better one may exist, but none that places as
                many{asFewClaims} brings {words.Phrase(
                    measure
                )} below {allocation.LowerBound}, counted as if every seat were taken.
                """
            );
    }

    private static Html StableVerdict(Allocation allocation, Noun agent)
    {
        if (allocation.Method == nameof(StableMethod.DeferredAcceptance))
        {
            return $"""
                <b>Proven.</b> Nobody has a claim, and nobody could have gained by misreporting. Ties went by a draw,
                so another allocation without claims may place more {agent.Many}.
                """;
        }

        if (allocation.Status == AllocationStatus.Optimal)
        {
            return $"<b>Proven.</b> No allocation has fewer claims, and none with as few places more {agent.Many}.";
        }

        return allocation.JustifiedEnvy == allocation.LowerBound
            ? Html.Of($"<b>Not proven.</b> No allocation has fewer claims, but one may place more {agent.Many}.")
            : Html.Of($"<b>Not proven.</b> One with fewer claims may exist, but none below {allocation.LowerBound}.");
    }

    private static Html Verdict(Allocation allocation, Vocabulary words) =>
        (allocation.Status, allocation.Measure) switch
        {
            (_, { } measure) when allocation.Provenance.Job == Job.Fair => FairVerdict(allocation, measure, words),
            _ when allocation.Provenance.Job == Job.Stable => StableVerdict(allocation, words.Agent),
            (AllocationStatus.Given, _) => $"""
                <b>Given.</b> This allocation was supplied, not computed.
                It is measured here, and nothing is claimed for it.
                """,
            (AllocationStatus.Optimal, { } measure) => $"""
                <b>Proven.</b> No {Rivals(allocation, words.Agent)} brings {words.Phrase(measure)}
                below {allocation.LowerBound}.{OnlyTheChange(allocation)}
                """,
            (AllocationStatus.Optimal, null) =>
                $"<b>Proven</b> for its own goal: {Goal(allocation.Provenance, words.Agent)}. Envy was not minimised.",
            (_, { } measure) => $"""
                <b>Not proven.</b> This is the best that was found. A better one may exist,
                but no {Rivals(allocation, words.Agent)} brings {words.Phrase(measure)} below {allocation.LowerBound}.
                """,
            _ => $"""
                <b>Not proven.</b> This is the best that was found for its goal:
                {Goal(allocation.Provenance, words.Agent)}.
                """,
        };

    private static string OnlyTheChange(Allocation allocation) =>
        allocation.Provenance.Start is null ? "" : " This proves the change, not the allocation that it started from.";

    /// <summary>The allocations that the bound speaks of.</summary>
    private static Html Rivals(Allocation allocation, Noun agent)
    {
        IReadOnlyDictionary<string, string> settings = allocation.Provenance.Settings;
        bool hasLimits =
            settings.ContainsKey(Setting.NoWaste)
            || settings.ContainsKey(Setting.NoWorseOff)
            || settings.ContainsKey(Setting.MaxWelfareLoss);
        string limits = hasLimits ? ", within the limits set for this round," : "";
        if (allocation.Provenance.Start is null)
        {
            return $"allocation that places as many {agent.Many}{limits}";
        }

        bool isWithinBudget =
            allocation.Provenance.Job == Job.Refinement && !settings.ContainsKey(Setting.MinReduction);
        if (isWithinBudget && settings.TryGetValue(Setting.MaxMoves, out string? budget))
        {
            return $"change that moves at most {budget} of the {agent.Many}{limits}";
        }
        return $"change that places as many {agent.Many} with as few moves{limits}";
    }

    private static string Goal(Provenance provenance, Noun agent) =>
        (provenance.Job, provenance.Objective) switch
        {
            (Job.Serial, _) => $"each {agent.One} in turn gets the best that is left",
            (Job.ParetoImprovement, _) => "nobody is worse off than before, and nobody can gain at nobody's cost",
            (_, WelfareObjective.Utilitarian) => $"the most {agent.Many} placed, then the most points",
            (_, WelfareObjective.Nash) => $"the most {agent.Many} placed, then the largest product of their points",
            (_, WelfareObjective.Egalitarian) => $"the most {agent.Many} placed, then the best for the worst off",
            (_, WelfareObjective.RankMaximal) =>
                $"the most {agent.Many} placed, then the most first choices, second choices and so on",
            _ => provenance.Command ?? provenance.Method,
        };
}
