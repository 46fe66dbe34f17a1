using FairAlloc.Results;
using static System.FormattableString;

namespace FairAlloc.Report;

/// <summary>A bar chart of the ranks obtained, with a bar for each allocation.</summary>
internal static class RankSection
{
    /// <summary>Later choices share the last group of bars, so that the chart fits the page.</summary>
    private const int MostRanks = 7;

    /// <summary>The legend and the chart, scaled to its tallest bar.</summary>
    public static Html Of(ReportContent content)
    {
        List<BarGroup> groups = Groups(content.Columns);
        double tallest = groups.SelectMany(group => group.Counts).Append(1).Max();
        Html Bar(int count, int index)
        {
            ReportContent.Column column = content.Columns[index];
            Html look = $"class=\"bar {column.Style}\" style=\"height:{100 * count / tallest:0.#}%\"";
            return $"""<div {look} title="{column.Title}"><span>{count}</span></div>""";
        }

        Html Figure(BarGroup group)
        {
            Html bars = $"""<div class="bars">{group.Counts.Select(Bar)}</div>""";
            return $"<figure>{bars}<figcaption>{group.Label}</figcaption></figure>";
        }

        return $"""
            <section id="ranks"><h2>Which choice {content.Vocabulary.Agent.Many} got</h2>
            <p class="legend">{content.Columns.Select(LegendEntry)}</p>
            <div class="chart">{groups.Select(Figure)}</div>
            </section>
            """;
    }

    private static Html LegendEntry(ReportContent.Column column) =>
        $"""<span><i class="bar {column.Style}"></i>{column.Title}</span>""";

    private static List<BarGroup> Groups(IReadOnlyList<ReportContent.Column> columns)
    {
        BarGroup Group(string label, Func<EnvySummary, int> count) =>
            new(label, [.. columns.Select(column => count(column.Summary))]);

        int depth = columns.Max(column => column.Summary.ChoiceProfile.Count);
        var groups = new List<BarGroup>();
        foreach (int rank in Enumerable.Range(1, Math.Min(depth, MostRanks)))
        {
            bool holdsTheRest = rank == MostRanks && depth > MostRanks;
            int last = holdsTheRest ? depth : rank;
            string label = holdsTheRest ? Invariant($"Choices {rank} to {last}") : Invariant($"Choice {rank}");
            groups.Add(Group(label, summary => summary.ChoiceProfile.Take(last).Skip(rank - 1).Sum()));
        }

        BarGroup[] withoutChoice =
        [
            Group("Not on their list", summary => summary.Placed - summary.ChoiceProfile.Sum()),
            Group("Not placed", summary => summary.Agents - summary.Placed),
        ];
        groups.AddRange(withoutChoice.Where(group => group.Counts.Any(count => count > 0)));
        return groups;
    }

    /// <summary>The bars above one label: a count for each allocation.</summary>
    private sealed record BarGroup(string Label, int[] Counts);
}
