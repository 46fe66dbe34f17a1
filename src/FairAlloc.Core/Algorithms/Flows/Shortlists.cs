namespace FairAlloc.Algorithms.Flows;

/// <summary>
/// For a flow over long lists: each agent's options that cost at most a margin more than the one she holds.
/// No other can be on a shortest path until prices have risen by that margin, so searches skip them.
/// </summary>
internal sealed class Shortlists(Choices choices)
{
    private const long Everything = long.MaxValue / 2;
    private const int FirstMargin = 6;

    private long _margin;

    public int[] Start { get; } = new int[choices.AgentCount + 1];

    public int[] Options { get; } = new int[choices.OptionCount];

    /// <summary>How far prices may still rise before the lists must be drawn up again.</summary>
    public long Leeway { get; set; }

    public bool IsComplete => _margin >= Everything;

    public static bool AreLong(Choices choices) => choices.OptionCount > 24L * choices.AgentCount;

    public void Draw(AssignmentFlow flow) => Draw(flow, AreLong(choices) ? FirstMargin : Everything);

    /// <summary>Draws the lists up again, with a wider margin if the last was of no use at all.</summary>
    public void Renew(AssignmentFlow flow) =>
        Draw(
            flow,
            Leeway < _margin ? _margin
                : _margin < 10_000 ? 4 * _margin
                : Everything
        );

    private void Draw(AssignmentFlow flow, long margin)
    {
        (long[] cost, long[] price, int[] node, int[] options) = (flow.Cost, flow.Price, choices.Node, Options);
        Leeway = _margin = margin;
        for (int agent = 0, count = 0; agent < choices.AgentCount; Start[++agent] = count)
        {
            long limit = cost[flow.Option[agent]] + price[node[flow.Option[agent]]] + margin;
            for (int option = choices.Start[agent], end = choices.Start[agent + 1]; option < end; option++)
            {
                if (cost[option] <= limit - price[node[option]])
                    options[count++] = option;
            }
        }
    }
}
