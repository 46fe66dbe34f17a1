using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Formulation;

/// <summary>
/// The general model: a 0/1 variable for each option and a count for each node, under every rule and term of a problem.
/// Choices and minimum sizes come from the <see cref="Bounds"/>, and each general rule adds rows of its own.
/// </summary>
internal sealed class AllocationProgram
{
    private const int Certain = -1;
    private const int LongestInlineSum = 5;
    private const int FewMoves = 50;
    private const int MostLinkedOptions = 100_000;

    private readonly int[] _variable;
    private readonly Sum[] _count;
    private readonly Sum?[] _occupied,
        _atLeast;

    /// <param name="guide">An allocation to start the simplex method from.</param>
    public AllocationProgram(AllocationProblem problem, int[]? guide, SearchContext context)
    {
        (Choices, Context) = (problem.Choices, context);
        (_variable, _count) = (new int[Choices.OptionCount], new Sum[Choices.Root]);
        (_occupied, _atLeast) = (new Sum?[Choices.Nowhere], new Sum?[Choices.OptionCount]);
        AddCounts(AddOptions(guide));
        Program.StartsNearOptimum = problem.HasBudget && problem.Constraints.MaxMoves <= FewMoves;
        AddMinimums();
        AddGeneralRules();
        if (problem.Constraints.Start is not null && problem.Constraints.MaxMoves < Choices.AgentCount)
            Program.AtMost(Total(Goals.FewestMoves(problem.Constraints)), problem.Constraints.MaxMoves);
        if (problem.Constraints.LeastWelfare > 0)
            Program.AtMost(Total(Goals.MostWelfare), -(long)problem.Constraints.LeastWelfare);
        if (problem.Constraints.NoWaste)
            new NoWasteRows(this).Add();
        foreach ((Goal goal, long most) in problem.Caps)
            Program.AtMost(Total(goal), most);
        if (problem.EnvyCap is { } cap)
            new EnvyRows(this).Cap(problem.Measure, cap);
    }

    public IntegerProgram Program { get; } = new();

    public Choices Choices { get; }

    public SearchContext Context { get; }

    /// <summary>
    /// Whether to stop adding rows, for lack of time or room. What is left out only loosens the program:
    /// its bounds stay true, and its answers are checked anyway.
    /// </summary>
    public bool MustStop => Program.RowVariable.Count > 12_000_000 || Context.IsOutOfTime();

    public Sum Count(int node) => _count[node];

    public Sum Takes(int option) => AddOption(new Sum(), option, 1);

    public Sum AddOption(Sum sum, int option, long weight) =>
        _variable[option] == Certain ? sum.Add(weight) : sum.Add(_variable[option], weight);

    /// <summary>1 if the house holds anyone. Without a minimum size it may be 1 for an empty house too.</summary>
    public Sum Occupied(int house)
    {
        if (Choices.High[house] <= 1)
            return _count[house];
        if (_occupied[house] is null && Choices.Low[house] == 0)
        {
            _occupied[house] = new Sum().Add(Program.AddVariable(0, 1, Urgency.Early), 1);
            Program.AtMost(new Sum().Add(_count[house]).Add(_occupied[house]!, -Choices.High[house]), 0);
        }

        return _occupied[house] ??= new Sum(1);
    }

    /// <summary>1 if the agent gets at least the given value. A long sum gets a variable of its own, to keep rows short.</summary>
    public Sum AtLeast(int agent, long value)
    {
        int first = Choices.Start[agent],
            end = first;
        while (end < Choices.Start[agent + 1] && Choices.Value[end] >= value)
            end++;
        if (end == first || end == Choices.Start[agent + 1])
            return new Sum(end == first ? 0 : 1);
        if (_atLeast[end] is { } known)
            return known;

        var sum = new Sum();
        int option = end;
        do
        {
            AddOption(sum, --option, 1);
        } while (option > first && _atLeast[option] is null);
        sum.Add(_atLeast[option] ?? new Sum());
        return _atLeast[end] = sum.Terms.Count <= LongestInlineSum ? sum : Define(sum, 0, 1, Urgency.Implied);
    }

    public Sum Total(Goal goal)
    {
        var sum = new Sum();
        long[] costs = Choices.Costs(goal);
        for (int agent = 0; agent < Choices.AgentCount; agent++)
        {
            ReadOnlySpan<long> own = costs.AsSpan(Choices.Start[agent]..Choices.Start[agent + 1]);
            long least = own.IsEmpty ? 0 : own[0];
            foreach (long cost in own)
                least = Math.Min(least, cost);
            sum.Add(least);
            for (int k = 0; k < own.Length; k++)
                AddOption(sum, Choices.Start[agent] + k, own[k] - least);
        }

        return sum;
    }

    /// <summary>The allocation in a solution, or null while some agent is split between options.</summary>
    public int[]? Decode(ReadOnlySpan<double> values)
    {
        int[] houseOf = new int[Choices.AgentCount];
        for (int agent = 0; agent < houseOf.Length; agent++)
        {
            int option = Choices.Start[agent];
            while (option < Choices.Start[agent + 1] && Share(values, option) < 0.999)
                option++;
            if (option == Choices.Start[agent + 1])
                return null;
            houseOf[agent] = Choices.House(option);
        }

        return houseOf;
    }

    /// <summary>The assignment that is nearest to a fractional solution, with each count rounded up or down.</summary>
    public int[]? Round(ReadOnlySpan<double> solution)
    {
        double[] values = solution.ToArray();
        double[] counts = Array.ConvertAll(_count, count => count.At(values));
        Choices near = Choices.Where((_, option) => Share(values, option) > 1e-6) with
        {
            Low = Array.ConvertAll(counts, count => (int)Math.Floor(count + 1e-4)),
            High = Array.ConvertAll(counts, count => (int)Math.Ceiling(count - 1e-4)),
        };
        return FlowStages
            .Solve(near, Context, (agent, house, _) => -(long)(8 * Share(values, Choices.Option(agent, house))))
            .HouseOf;
    }

    /// <summary>How nearly a fractional solution occupies a house, from 0 to 1.</summary>
    public double OccupiedShare(double[] values, int house) =>
        Math.Clamp((_occupied[house] ?? _count[house]).At(values), 0, 1);

    private double Share(ReadOnlySpan<double> values, int option) =>
        _variable[option] == Certain ? 1 : values[_variable[option]];

    private Sum Define(Sum sum, long lower, long upper, Urgency urgency)
    {
        int variable = Program.AddVariable(lower, upper, urgency);
        Program.AddRow(sum.Add(variable, -1), 0, 0, owner: variable);
        return new Sum().Add(variable, 1);
    }

    private Sum[] AddOptions(int[]? guide)
    {
        Sum[] entering = [.. Enumerable.Range(0, Choices.Root + 1).Select(_ => new Sum())];
        for (int agent = 0; agent < Choices.AgentCount; agent++)
        {
            var one = new Sum();
            for (int option = Choices.Start[agent]; option < Choices.Start[agent + 1]; option++)
            {
                _variable[option] =
                    Choices.Start[agent + 1] - Choices.Start[agent] == 1
                        ? Certain
                        : Program.AddVariable(0, 1, Urgency.Late);
                AddOption(one, option, 1);
                AddOption(entering[Choices.Node[option]], option, 1);
            }

            int held = guide is null ? -1 : Choices.Option(agent, guide[agent]);
            Program.AddRow(one, 1, 1, owner: held < 0 ? -1 : _variable[held]);
        }

        return entering;
    }

    private void AddCounts(Sum[] entering)
    {
        for (int node = 0; node < Choices.Root; node++)
        {
            (int low, int high) = (Choices.Low[node], Choices.High[node]);
            if (low >= high)
                Program.AddRow(entering[node], low, high);
            _count[node] =
                low >= high
                    ? new Sum(low)
                    : Define(entering[node], low, high, high == 1 ? Urgency.Early : Urgency.Late);
            entering[Choices.Parent[node]].Add(_count[node]);
        }
    }

    private void AddMinimums()
    {
        Market market = Choices.Market;
        for (int house = 0; house < market.HouseCount; house++)
        {
            if (market.Bounds.LeastIfOpen[house] > 1)
            {
                Program.AtLeast(
                    new Sum().Add(_count[house]).Add(Occupied(house), -market.Bounds.LeastIfOpen[house]),
                    0
                );
            }
        }

        // Whole solutions keep these anyway, but they make the relaxation far stronger.
        for (int option = 0; option < Choices.OptionCount && option < MostLinkedOptions; option++)
        {
            if (Choices.Node[option] != Choices.Nowhere && market.Bounds.LeastIfOpen[Choices.Node[option]] > 1)
                Program.AtMost(Takes(option).Add(Occupied(Choices.Node[option]), -1), 0);
        }
    }

    private void AddGeneralRules()
    {
        IReadOnlyList<GeneralRule> rules = Choices.Market.Rules.General;
        if (rules.Count == 0)
            return;

        var rows = new RuleRows(this);
        foreach (GeneralRule rule in rules)
            rule.AddRows(rows);
    }
}
