namespace FairAlloc.Algorithms.Flows;

/// <summary>
/// For a flow over long lists: each agent's options that cost at most a margin more than the one she holds.
/// No other can be on a shortest path until prices have risen by that margin, so searches skip them.
/// </summary>
internal sealed class Shortlists(Choices choices)
{
    /// <summary>A margin that admits every option that is not barred, and can still be added to a cost.</summary>
    private const long Everything = long.MaxValue / 2;

    /// <summary>Cost scaling leaves prices within a few units of the right ones, so a small margin will do.</summary>
    private const int FirstMargin = 6;

    /// <summary>Each drawing reads every option, so a margin that is too small must grow quickly.</summary>
    private const int MarginGrowth = 4;

    /// <summary>If even this margin fails, the prices are far off and shortlists do not pay.</summary>
    private const long WideMargin = 10_000;

    /// <summary>With fewer options for each agent, drawing up the lists costs more than it saves.</summary>
    private const long LongListLength = 24;

    private long _margin;

    /// <summary>By agent: where her part of <see cref="Options"/> begins. One more element ends the last.</summary>
    public int[] Start { get; } = new int[choices.AgentCount + 1];

    /// <summary>The shortlisted options, agent after agent.</summary>
    public int[] Options { get; } = new int[choices.OptionCount];

    /// <summary>How far prices may still rise before the lists must be drawn up again.</summary>
    public long Leeway { get; private set; }

    /// <summary>Whether nothing is left out, so that a failed search proves that there is no path.</summary>
    public bool IsComplete => _margin >= Everything;

    /// <summary>Whether the agents have so many options that shortlists are worth having.</summary>
    public static bool AreLong(Choices choices) => choices.OptionCount > LongListLength * choices.AgentCount;

    /// <summary>Draws up the first lists of a solve. Short lists are taken whole.</summary>
    public void Draw(AssignmentFlow flow) => Draw(flow, AreLong(choices) ? FirstMargin : Everything);

    /// <summary>Draws the lists up again, with a wider margin if the last was of no use at all.</summary>
    public void Renew(AssignmentFlow flow)
    {
        bool wasOfUse = Leeway < _margin;
        Draw(flow, wasOfUse ? _margin : WiderMargin());
    }

    /// <summary>Takes a rise of prices out of the <see cref="Leeway"/>.</summary>
    public void NotePriceRise(long rise)
    {
        if (!IsComplete)
            Leeway -= rise;
    }

    private long WiderMargin() => _margin < WideMargin ? MarginGrowth * _margin : Everything;

    private void Draw(AssignmentFlow flow, long margin)
    {
        _margin = margin;
        Leeway = margin;

        long[] cost = flow.Cost;
        long[] price = flow.Price;
        int[] node = choices.Node;
        int[] options = Options;
        int count = 0;
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            int held = flow.Option[agent];
            long limit = cost[held] + price[node[held]] + margin;
            int end = choices.Start[agent + 1];
            for (int option = choices.Start[agent]; option < end; option++)
            {
                // The price goes on the right, as adding it to a barred cost would overflow.
                if (cost[option] <= limit - price[node[option]])
                {
                    options[count] = option;
                    count++;
                }
            }

            Start[agent + 1] = count;
        }
    }
}
