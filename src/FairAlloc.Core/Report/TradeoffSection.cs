using FairAlloc.Results;

namespace FairAlloc.Report;

/// <summary>For a refinement: the least envy that each budget of moves reaches, as a curve.</summary>
internal static class TradeoffSection
{
    private const double Left = 50,
        Width = 800,
        Top = 26,
        Height = 150;
    private const int MostLabels = 14;

    public static Html Of(ReportContent content)
    {
        IReadOnlyList<TradeoffPoint> points = content.Tradeoff;
        Allocation refined = content.Subject.Allocation;
        if (points.Count == 0 || refined.Measure is not { } measure)
            return Html.Empty;

        decimal reached = refined.Envy(measure);
        decimal highest = Math.Max(reached, points.Max(point => point.Envy)),
            lowest = Math.Min(reached, points.Min(point => point.Envy));
        double X(int moves) => Left + (Width * moves / Math.Max(1, Math.Max(points[^1].MaxMoves, refined.Moves.Count)));
        double Y(decimal envy) =>
            Top + (highest == lowest ? Height / 2 : Height * (double)((highest - envy) / (highest - lowest)));
        int stride = (points.Count + MostLabels - 1) / MostLabels;
        Html Mark(TradeoffPoint point, int index) =>
            $"""
                <circle class="{(IsProven(point) ? "proven" : "")}" cx="{X(point.MaxMoves):0.#}" cy="{Y(
                    point.Envy
                ):0.#}" r="4"><title>{point.MaxMoves}: {point.Envy}, with welfare {point.Welfare}</title></circle>
                {(index % stride == 0 ? Labels(point, X(point.MaxMoves), Y(point.Envy)) : Html.Empty)}
                """;

        return $"""
            <section id="tradeoff"><h2>What each move is worth</h2>
            <p>{Words.Label(measure)}, for each number of moves allowed. The ring is this allocation.</p>
            <svg viewBox="-40 0 930 244" role="img" aria-label="{Words.Label(measure)} goes from {points[
                0
            ].Envy} to {points[^1].Envy} with {points[^1].MaxMoves} moves">
            <text class="axis" x="-40" y="{Top + Height + 38:0}">Moves</text><text class="axis" x="-40" y="{Top
                + Height
                + 58:0}">Welfare</text>
            <line x1="-40" x2="890" y1="{Top + Height + 20:0}" y2="{Top + Height + 20:0}"/>
            <polyline points="{points.Select(point => Html.Of($"{X(point.MaxMoves):0.#},{Y(point.Envy):0.#} "))}"/>
            {points.Select(Mark)}
            <circle class="ring" cx="{X(refined.Moves.Count):0.#}" cy="{Y(reached):0.#}" r="9"/>
            </svg>
            <p class="note">The scale runs from {lowest} to {highest}. {(
                points.All(IsProven) ? "Every point is proven." : "A hollow point is the best found, and is not proven."
            )}</p>
            </section>
            """;
    }

    private static bool IsProven(TradeoffPoint point) => point.Status == AllocationStatus.Optimal;

    private static Html Labels(TradeoffPoint point, double x, double y) =>
        $"""
            <text x="{x:0.#}" y="{y - 13:0.#}">{point.Envy}</text>
            <text x="{x:0.#}" y="{Top + Height + 38:0}">{point.MaxMoves}</text><text class="minor" x="{x:0.#}" y="{Top
                + Height
                + 58:0}">{point.Welfare}</text>
            """;
}
