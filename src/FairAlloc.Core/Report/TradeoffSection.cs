using FairAlloc.Results;

namespace FairAlloc.Report;

/// <summary>For a refinement: the least envy that each budget of moves reaches, as a curve.</summary>
internal static class TradeoffSection
{
    // The plot, and the rows of labels under it, in the units of the SVG's view box.
    private const double Left = 50;
    private const double Width = 800;
    private const double Top = 26;
    private const double Height = 150;
    private const double AxisY = Top + Height + 20;
    private const double MovesY = Top + Height + 38;
    private const double WelfareY = Top + Height + 58;
    private const double LabelRise = 13;

    /// <summary>A longer curve labels only some of its points, so that the labels do not overlap.</summary>
    private const int MostLabels = 14;

    /// <summary>The curve as inline SVG, with a ring at the allocation. Nothing if there is no curve.</summary>
    public static Html Of(ReportContent content)
    {
        IReadOnlyList<TradeoffPoint> points = content.Tradeoff;
        Allocation refined = content.Subject.Allocation;
        if (points.Count == 0 || refined.Measure is not { } measure)
            return Html.Empty;

        decimal reached = refined.Envy(measure);
        decimal highest = Math.Max(reached, points.Max(point => point.Envy));
        decimal lowest = Math.Min(reached, points.Min(point => point.Envy));
        int mostMoves = Math.Max(1, Math.Max(points[^1].MaxMoves, refined.Moves.Count));
        double X(int moves) => Left + (Width * moves / mostMoves);
        double Y(decimal envy) =>
            Top + (highest == lowest ? Height / 2 : Height * (double)((highest - envy) / (highest - lowest)));

        int stride = (points.Count + MostLabels - 1) / MostLabels;
        Html Mark(TradeoffPoint point, int index)
        {
            double x = X(point.MaxMoves);
            double y = Y(point.Envy);
            Html tooltip = $"<title>{point.MaxMoves}: {point.Envy}, points in all: {point.Welfare}</title>";
            return $"""
                <circle class="{(IsProven(point) ? "proven" : "")}" cx="{x:0.#}" cy="{y:0.#}" r="4">{tooltip}</circle>
                {(index % stride == 0 ? Labels(point, x, y) : Html.Empty)}
                """;
        }

        string label = content.Vocabulary.Label(measure);
        Html course = $"goes from {points[0].Envy} to {points[^1].Envy} with {points[^1].MaxMoves} moves";
        Html movesTitle = $"""<text class="axis" x="-40" y="{MovesY:0}">Moves</text>""";
        Html welfareTitle = $"""<text class="axis" x="-40" y="{WelfareY:0}">Points</text>""";
        string proof = points.All(IsProven)
            ? "Every dot is proven."
            : "A hollow dot is the best found, and is not proven.";
        return $"""
            <section id="tradeoff"><h2>What each move is worth</h2>
            <p>{label}, for each number of moves allowed. The ring is this allocation.</p>
            <svg viewBox="-40 0 930 244" role="img" aria-label="{label} {course}">
            {movesTitle}{welfareTitle}
            <line x1="-40" x2="890" y1="{AxisY:0}" y2="{AxisY:0}"/>
            <polyline points="{points.Select(point => Html.Of($"{X(point.MaxMoves):0.#},{Y(point.Envy):0.#} "))}"/>
            {points.Select(Mark)}
            <circle class="ring" cx="{X(refined.Moves.Count):0.#}" cy="{Y(reached):0.#}" r="9"/>
            </svg>
            <p class="note">The scale runs from {lowest} to {highest}. {proof}</p>
            </section>
            """;
    }

    private static bool IsProven(TradeoffPoint point) => point.Status == AllocationStatus.Optimal;

    private static Html Labels(TradeoffPoint point, double x, double y)
    {
        Html moves = $"""<text x="{x:0.#}" y="{MovesY:0}">{point.MaxMoves}</text>""";
        Html welfare = $"""<text class="minor" x="{x:0.#}" y="{WelfareY:0}">{point.Welfare}</text>""";
        return $"""
            <text x="{x:0.#}" y="{y - LabelRise:0.#}">{point.Envy}</text>
            {moves}{welfare}
            """;
    }
}
