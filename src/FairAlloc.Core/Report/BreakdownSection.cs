using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Report;

/// <summary>The results by the values of a detail, which show whether Year 7 fares worse than Year 10.</summary>
internal static class BreakdownSection
{
    /// <summary>A detail with more values than a large school has classes gets its table only by -GroupBy.</summary>
    private const int MostValues = 40;

    /// <summary>A table for each detail of -GroupBy, and for each listed detail of agents with few values.</summary>
    public static IEnumerable<Html> Of(ReportContent content)
    {
        IEnumerable<DetailColumn> listed = content.Options.Listed.Where(detail =>
            !detail.IsOfHouse && HasFewValues(detail)
        );
        DetailColumn[] columns = [.. content.Options.GroupedBy.Union(listed)];
        if (columns.Length == 0)
            return [];

        Assignment[] rows = [.. Assignment.RowsOf(content.Subject.Allocation)];
        return columns.SelectMany((column, number) => Table(content, column, number, rows));
    }

    /// <summary>Values must be shared, by two on average: e-mail addresses are few too in a small round.</summary>
    private static bool HasFewValues(DetailColumn detail)
    {
        Dictionary<int, string> cells = detail.Table.Filled(detail.Index);
        int values = cells.Values.Select(NameTable.Key).Distinct().Count();
        return values is > 0 and <= MostValues && 2 * values <= cells.Count;
    }

    private static IEnumerable<Html> Table(ReportContent content, DetailColumn detail, int number, Assignment[] rows)
    {
        string ValueOf(int agent) => detail.Cell(agent, content.Subject.Allocation.HouseOf[agent]);

        IEnumerable<Cohort> unsorted = Enumerable
            .Range(0, rows.Length)
            .GroupBy(agent => NameTable.Key(ValueOf(agent)))
            .Select(agents => new Cohort(ValueOf(agents.First()), [.. agents.Select(agent => rows[agent])]));
        Cohort[] cohorts =
        [
            .. ReadingOrder.Sort(unsorted, cohort => cohort.Value).OrderBy(cohort => cohort.Value.Length == 0),
        ];

        string header = detail.Name;
        Noun agent = content.Vocabulary.Agent;
        Html introduction = $"""
            <h2>Results by {Words.Name(header)}</h2>
            <p>{Range(header, cohorts)} Where there are few {agent.Many}, chance alone makes large differences.
            The mean choice counts only those who got one of their choices.</p>
            """;
        return LongTable.Of(
            FormattableString.Invariant($"by-{number}"),
            introduction,
            firstRows: MostValues,
            [
                new(header, 20),
                new(agent.ManyTitle, 14, LongTable.Number),
                new("First choice", 11, LongTable.Number),
                new("Later choice", 11, LongTable.Number),
                new("Not on their list", 11, LongTable.Number),
                new("Not placed", 11, LongTable.Number),
                new("Mean choice", 11, LongTable.Number),
                new("With envy", 11, LongTable.Number),
            ],
            cohorts.Select(Cells)
        );
    }

    private static Html Range(string header, Cohort[] cohorts)
    {
        Cohort[] named = [.. cohorts.Where(cohort => cohort.Value.Length > 0).OrderBy(cohort => cohort.FirstChoices)];
        if (named is not [Cohort lowest, .., Cohort highest])
            return Html.Empty;
        if (lowest.FirstChoices == highest.FirstChoices)
            return $"The share with a first choice is {Percent(lowest.FirstChoices)} for each {Words.Name(header)}.";

        Html End(Cohort cohort) => $"<b>{Percent(cohort.FirstChoices)}</b> for {Words.Name(cohort.Value)}";
        return $"By {Words.Name(header)}, the share with a first choice runs from {End(lowest)} to {End(highest)}.";
    }

    private static Html Cells(Cohort cohort)
    {
        static Html Cell(double share) => $"""<td class="n">{Percent(share)}</td>""";

        Html value = cohort.Value.Length > 0 ? Html.Of($"{cohort.Value}") : Html.Of($"<i>not given</i>");
        double[] places =
        [
            cohort.FirstChoices,
            cohort.Share(row => row.Choice > 1),
            cohort.Share(row => row.House is not null && row.Choice is null),
            cohort.Share(row => row.House is null),
        ];
        Html average = cohort.Rows.Average(row => row.Choice) is { } mean ? Html.Of($"{mean:0.00}") : Html.Empty;
        Html last = $"""<td class="n">{average}</td>{Cell(cohort.Share(row => row.Envy > 0))}""";
        return $"<td>{value}</td>{LongTable.Numbers(cohort.Rows.Length)}{places.Select(Cell)}{last}";
    }

    /// <summary>Rounding must not turn a few into nobody, or nearly all into everyone.</summary>
    private static Html Percent(double share) =>
        share switch
        {
            > 0 and < 0.005 => $"&lt;1%",
            >= 0.995 and < 1 => $"&gt;99%",
            _ => $"{100 * share:0}%",
        };

    /// <summary>The agents who have one value, which is empty for those who have none.</summary>
    private sealed record Cohort(string Value, Assignment[] Rows)
    {
        /// <summary>The share that got a first choice, from 0 to 1.</summary>
        public double FirstChoices => Share(row => row.Choice == 1);

        /// <summary>The share that passes the test, from 0 to 1.</summary>
        public double Share(Func<Assignment, bool> test) => (double)Rows.Count(test) / Rows.Length;
    }
}
