using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Lagrangian;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Occupancy;

/// <summary>
/// An option that an agent can still have, with her envy there if all houses are emptiest and fullest.
/// </summary>
internal readonly record struct OpenOption(int Option, long Value, long LeastEnvy, Int128 MostEnvy);

/// <summary>
/// Writes a measure of envy as a <see cref="SeatingProgram"/>, for loads between given bounds. A house's level is where
/// its load lies between them. The narrower they are, the more envy is certain and the tighter the program is. Once no
/// watched house has a choice, it is a flow.
/// </summary>
internal abstract class EnvyRelaxation
{
    /// <summary>That of a house which matters, though the point hides nothing by it.</summary>
    private const double LeastLooseness = 1e-3;

    /// <summary>By agent: the key of her first row. One more entry ends the last agent's.</summary>
    private readonly int[] _firstKey;

    /// <summary>For loads within those of the choices.</summary>
    protected EnvyRelaxation(Choices choices, Func<int, int> mostRowsOf)
    {
        Choices = choices;
        Program = new SeatingProgram(choices.Parent);
        _firstKey = new int[choices.AgentCount + 1];
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            _firstKey[agent + 1] = _firstKey[agent] + mostRowsOf(agent);
        }
    }

    /// <summary>What <see cref="Write"/> last wrote.</summary>
    public SeatingProgram Program { get; }

    /// <summary>
    /// About how large prices are beside shares. A row's is at most 1, unless a measure says otherwise.
    /// </summary>
    public virtual float PriceScale => 0.75f;

    /// <summary>The solver's stretches for one region. Past some hundreds of steps, branching gains more.</summary>
    public virtual int MostStretches => 6;

    /// <summary>The options, with the bounds that were last written.</summary>
    protected Choices Choices { get; private set; }

    /// <summary>Whether her envy is the number of people above her, whatever the scores.</summary>
    protected virtual bool IgnoresGaps => !Market.IsScored;

    /// <summary>The most envy that one agent may have.</summary>
    protected virtual long Cap => long.MaxValue;

    /// <summary>The round.</summary>
    protected Market Market => Choices.Market;

    /// <summary>The options of the agent at hand, best first.</summary>
    protected List<OpenOption> Open { get; } = [];

    /// <summary>A start for a first program.</summary>
    public Point Origin() => Point.Zero(Choices.OptionCount, Choices.AgentCount, _firstKey[^1], Choices.Root);

    /// <summary>
    /// Writes the program for narrower bounds on the same options. False if it plainly has no solution.
    /// </summary>
    public bool Write(Choices narrowed)
    {
        Choices = narrowed;
        if (!Narrow())
        {
            return false;
        }

        Program.Clear();
        for (int node = 0; node < narrowed.Root; node++)
        {
            int low = narrowed.Low[node];
            int high = narrowed.High[node];
            Program.Loads[node] =
                node < narrowed.Nowhere && HasChoice(narrowed, node) ? LoadBounds(node) : new(low, 0, high, 0);
        }

        for (int agent = 0; agent < narrowed.AgentCount; agent++)
        {
            FindOpenOptions(agent);
            if (Open.Count == 0)
            {
                return false;
            }

            foreach (OpenOption open in Open)
            {
                Program.Options.Add((open.Option, narrowed.Node[open.Option], Cost(open.LeastEnvy)));
            }
            AddRows(agent, _firstKey[agent]);
            Program.EndAgent();
        }

        return true;
    }

    /// <summary>Whether the bounds leave open how much envy the house causes.</summary>
    public virtual bool HasChoice(Choices choices, int house) => choices.Low[house] < choices.High[house];

    /// <summary>The most that the house holds in the emptier of two branches.</summary>
    public virtual int Split(Choices choices, int house, double level)
    {
        // Halfway to the middle, so that both branches are much narrower.
        int span = choices.High[house] - choices.Low[house];
        return choices.Low[house] + Math.Clamp((int)(span * (level + 0.5) / 2), 0, span - 1);
    }

    /// <summary>The loads that the house has at levels between these two.</summary>
    public virtual (int Low, int High) LoadsBetween(Choices choices, int house, double lowest, double highest)
    {
        const double Margin = 1e-6;
        int low = choices.Low[house];
        int span = choices.High[house] - low;
        return (low + (int)Math.Ceiling((span * lowest) - Margin), low + (int)Math.Floor((span * highest) + Margin));
    }

    /// <summary>
    /// By house: about how much envy the point hides by leaving its level undecided. It is 0 just where the house's
    /// load makes no difference, so that a region without any looseness is a flow.
    /// </summary>
    /// <param name="choices">Within the bounds that were last written.</param>
    public double[] Looseness(Choices choices, Point point)
    {
        double[] looseness = new double[Market.HouseCount];
        for (int agent = 0; agent < Choices.AgentCount; agent++)
        {
            AddLooseness(agent, point, looseness);
        }

        bool[] isWatched = new bool[looseness.Length];
        foreach (int house in Program.Watched)
        {
            isWatched[house] = true;
        }
        for (int house = 0; house < looseness.Length; house++)
        {
            bool mayFallShort = Market.Bounds.LeastIfOpen[house] > 1 && choices.Low[house] == 0;
            if (mayFallShort)
            {
                looseness[house] += Math.Min(point.Levels[house], 1 - point.Levels[house]);
            }

            bool matters = HasChoice(choices, house) && (isWatched[house] || mayFallShort);
            looseness[house] = matters ? LeastLooseness + double.MaxNumber(0, looseness[house]) : 0;
        }

        return looseness;
    }

    /// <summary>Narrows the bounds in place, by what the measure implies. False if they cross.</summary>
    protected virtual bool Narrow() => true;

    /// <summary>The cost of an option with so much certain envy.</summary>
    protected abstract long Cost(long leastEnvy);

    /// <summary>Adds the rows of the agent at hand, whose options are <see cref="Open"/>.</summary>
    protected abstract void AddRows(int agent, int firstKey);

    /// <summary>Adds one agent's part of <see cref="Looseness"/>.</summary>
    protected abstract void AddLooseness(int agent, Point point, double[] looseness);

    /// <summary>How the load of a house that has a choice follows its level.</summary>
    protected virtual SeatingProgram.LoadBounds LoadBounds(int house) =>
        new(Choices.Low[house], Span(house), Choices.Low[house], Span(house));

    /// <summary>How many more the house may hold than it must.</summary>
    protected int Span(int house) => Choices.High[house] - Choices.Low[house];

    /// <summary>Her envy of each occupant of a house on her list, from one of a lower value.</summary>
    protected long Gap(int entry, long value) => Market.IsScored ? Market.ListValue[entry] - value : 1;

    /// <summary>
    /// Ends a row that says: she is in none of her open options from <paramref name="first"/> up to
    /// <paramref name="end"/>, or else the terms so far are at most 0.
    /// </summary>
    protected void EndConflict(int first, int end, int key, long penalty)
    {
        // Her shares add up to 1, so the row can name those options or all the others. The shorter is quicker.
        bool namesOthers = Open.Count - (end - first) < end - first;
        for (int index = 0; index < Open.Count; index++)
        {
            bool isInRange = index >= first && index < end;
            if (isInRange != namesOthers)
            {
                Program.Terms.Add((TermKind.Option, index, namesOthers ? -1 : 1));
            }
        }

        Program.EndRow(key, namesOthers ? 0 : 1, penalty);
    }

    /// <summary>Fills <see cref="Open"/> for an agent.</summary>
    protected void FindOpenOptions(int agent)
    {
        Open.Clear();
        int entry = Market.ListStart[agent];
        int end = Market.ListStart[agent + 1];

        // Her envy at the value reached so far, and the occupants of the better houses, at both bounds.
        long leastEnvy = 0;
        Int128 mostEnvy = 0;
        long leastAbove = 0;
        long mostAbove = 0;
        foreach (int option in Choices.OptionsOf(agent))
        {
            long value = Choices.Value[option];
            while (entry < end && Market.ListValue[entry] > value)
            {
                leastAbove += Choices.Low[Market.ListHouse[entry]];
                mostAbove += Choices.High[Market.ListHouse[entry]];
                long nextValue = entry + 1 < end ? Market.ListValue[entry + 1] : 0;
                long drop = Market.ListValue[entry] - nextValue;
                leastEnvy = IgnoresGaps ? leastAbove : leastEnvy + (leastAbove * drop);
                mostEnvy = IgnoresGaps ? mostAbove : mostEnvy + ((Int128)mostAbove * drop);
                entry++;
            }

            if (Choices.High[Choices.Node[option]] > 0 && leastEnvy <= Cap)
            {
                Open.Add(new OpenOption(option, value, leastEnvy, mostEnvy));
            }
        }
    }
}
