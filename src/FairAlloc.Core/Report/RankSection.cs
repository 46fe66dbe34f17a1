using FairAlloc.Results;
using static System.FormattableString;

namespace FairAlloc.Report;

/// <summary>A bar chart of the ranks obtained, with a bar for each allocation.</summary>
internal static class RankSection
{
    private const int MostRanks = 7;

    public static Html Of(ReportContent content)
    {
        int depth = content.Columns.Max(column => column.Summary.ChoiceProfile.Count);
        var groups = Groups(depth)
            .Select(group =>
                (
                    group.Label,
                    Counts: content.Columns.Select(column => group.Count(column.Summary)).ToArray(),
                    group.IsOptional
                )
            )
            .Where(group => !group.IsOptional || group.Counts.Any(count => count > 0))
            .ToList();
        double tallest = groups.SelectMany(group => group.Counts).Append(1).Max();
        Html Bar(int count, int column) =>
            $"""<div class="bar {content.Columns[column].Style}" style="height:{100 * count / tallest:0.#}%" title="{content.Columns[column].Title}"><span>{count}</span></div>""";

        return $"""
            <section id="ranks"><h2>Which choice people got</h2>
            <p class="legend">{content.Columns.Select(column =>
                Html.Of($"<span><i class=\"bar {column.Style}\"></i>{column.Title}</span>")
            )}</p>
            <div class="chart">{groups.Select(group =>
                Html.Of(
                    $"<figure><div class=\"bars\">{group.Counts.Select(Bar)}</div><figcaption>{group.Label}</figcaption></figure>"
                )
            )}</div>
            </section>
            """;
    }

    private static IEnumerable<(string Label, Func<EnvySummary, int> Count, bool IsOptional)> Groups(int depth)
    {
        foreach (int rank in Enumerable.Range(1, Math.Min(depth, MostRanks)))
        {
            yield return rank == MostRanks && depth > MostRanks
                ? (
                    Invariant($"Choices {rank} to {depth}"),
                    summary => summary.ChoiceProfile.Skip(rank - 1).Sum(),
                    false
                )
                : (Invariant($"Choice {rank}"), summary => summary.ChoiceProfile.ElementAtOrDefault(rank - 1), false);
        }

        yield return ("Not on their list", summary => summary.Placed - summary.ChoiceProfile.Sum(), true);
        yield return ("Not placed", summary => summary.Agents - summary.Placed, true);
    }
}
