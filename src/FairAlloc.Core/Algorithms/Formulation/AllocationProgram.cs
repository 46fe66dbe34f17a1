using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Formulation;

/// <summary>
/// The general model: a 0/1 variable for each option and a count for each node, under every rule and constraint of a
/// problem. Choices and minimum sizes come from the <see cref="Bounds"/>, and each general rule adds rows of its own.
/// </summary>
internal sealed class AllocationProgram
{
    /// <summary>In place of a variable, for an agent's only option.</summary>
    private const int Certain = -1;
    private const int NoOwner = -1;

    /// <summary>A longer sum gets a variable of its own, to keep the rows that use it short.</summary>
    private const int LongestInlineSum = 5;

    /// <summary>With a budget up to this, the optimum is near the start.</summary>
    private const int FewMoves = 50;

    /// <summary>Only so many options get a row that merely strengthens the relaxation.</summary>
    private const int MostLinkedOptions = 100_000;

    // A larger model would not be built and solved in reasonable memory.
    private const int MostOptions = 2_000_000;
    private const int MostCoefficients = 12_000_000;

    /// <summary>The time to allow for building, which cannot be cut short at every step.</summary>
    private const double BuildSecondsPerOption = 4e-6;

    // Engines work in floating point: what counts as all of an option, as none of it, and as a whole count.
    private const double WholeShare = 0.999;
    private const double NegligibleShare = 1e-6;
    private const double CountTolerance = 1e-4;

    /// <summary>A flow needs whole costs, so rounding tells shares apart in so many steps.</summary>
    private const int ShareSteps = 8;

    /// <summary>By option.</summary>
    private readonly int[] _variable;

    /// <summary>By node.</summary>
    private readonly Sum[] _count;

    // Made when first asked for: by house, and by the first option that is too poor to count.
    private readonly Sum?[] _occupied;
    private readonly Sum?[] _atLeast;

    /// <summary>
    /// Adds all rows, and no objective. The simplex method will start from the guide, if there is one.
    /// </summary>
    public AllocationProgram(AllocationProblem problem, int[]? guide, SearchContext context)
    {
        Choices = problem.Choices.SharedWithinParties();
        Constraints = problem.Constraints;
        Context = context;
        _variable = new int[Choices.OptionCount];
        _count = new Sum[Choices.Root];
        _occupied = new Sum?[Choices.Nowhere];
        _atLeast = new Sum?[Choices.OptionCount];
        Program.StartsNearOptimum = problem.HasBudget && problem.Constraints.MaxMoves <= FewMoves;

        Sum[] entering = AddOptions(guide);
        AddCounts(entering);
        AddMinimums(guide);
        AddGeneralRules();
        AddConstraints(problem.Constraints);
        AddCaps(problem);
    }

    /// <summary>The variables and rows, which is all that an engine sees.</summary>
    public IntegerProgram Program { get; } = new();

    /// <summary>The options and nodes that the variables stand for.</summary>
    public Choices Choices { get; }

    /// <summary>What the job asks beyond the rules.</summary>
    public JobConstraints Constraints { get; }

    /// <summary>The clock that building and rounding obey.</summary>
    public SearchContext Context { get; }

    /// <summary>
    /// Whether to stop adding rows, for lack of time or room. What is left out only loosens the program:
    /// its bounds stay true, and its answers are checked anyway.
    /// </summary>
    public bool MustStop => Program.RowVariable.Count > MostCoefficients || Context.IsOutOfTime();

    /// <summary>Whether there is the memory and the time for a model of these choices.</summary>
    public static bool IsWorthBuilding(Choices choices, SearchContext context) =>
        choices.OptionCount <= MostOptions && context.SecondsLeft > choices.OptionCount * BuildSecondsPerOption;

    /// <summary>How many agents a node holds. The sum is shared, and must not be added to.</summary>
    public Sum Count(int node) => _count[node];

    /// <summary>A new sum that is 1 if the option is taken.</summary>
    public Sum Takes(int option) => AddOption(new Sum(), option, 1);

    /// <summary>Adds the weight to the sum if the option is taken, and returns the same sum.</summary>
    public Sum AddOption(Sum sum, int option, long weight) =>
        _variable[option] == Certain ? sum.Add(weight) : sum.Add(_variable[option], weight);

    /// <summary>1 if the house holds anyone. Without a minimum size it may be 1 for an empty house too.</summary>
    public Sum Occupied(int house)
    {
        if (Choices.High[house] <= 1)
        {
            return _count[house];
        }
        if (_occupied[house] is { } known)
        {
            return known;
        }

        Sum occupied = Choices.Low[house] == 0 ? DefineOccupied(house) : new Sum(1);
        _occupied[house] = occupied;
        return occupied;
    }

    /// <summary>1 if the agent gets at least the given value.</summary>
    public Sum AtLeast(int agent, long value)
    {
        int first = Choices.Start[agent];
        int end = first;
        while (end < Choices.Start[agent + 1] && Choices.Value[end] >= value)
        {
            end++;
        }
        if (end == first || end == Choices.Start[agent + 1])
        {
            return new Sum(end == first ? 0 : 1);
        }
        if (_atLeast[end] is { } known)
        {
            return known;
        }

        // Goes back only as far as the last sum that is known, and builds on that.
        var sum = new Sum();
        for (int option = end - 1; option >= first; option--)
        {
            AddOption(sum, option, 1);
            if (_atLeast[option] is { } better)
            {
                sum.Add(better);
                break;
            }
        }

        Sum atLeast = sum.Terms.Count <= LongestInlineSum ? sum : Define(sum, 0, 1, Urgency.Implied);
        _atLeast[end] = atLeast;
        return atLeast;
    }

    /// <summary>A sum whose least value is the criterion's cost. No weight is negative.</summary>
    public Sum Total(Criterion criterion) => criterion.Goal is { } goal ? Total(goal) : new ClaimRows(this).Total();

    /// <summary>The goal's total. Its constant is the least total, and no weight is negative.</summary>
    public Sum Total(Goal goal)
    {
        var sum = new Sum();
        long[] costs = Choices.Costs(goal);
        for (int agent = 0; agent < Choices.AgentCount; agent++)
        {
            ReadOnlySpan<long> own = costs.AsSpan(Choices.Start[agent]..Choices.Start[agent + 1]);
            long least = own.IsEmpty ? 0 : own[0];
            foreach (long cost in own)
            {
                least = Math.Min(least, cost);
            }
            sum.Add(least);
            for (int k = 0; k < own.Length; k++)
            {
                AddOption(sum, Choices.Start[agent] + k, own[k] - least);
            }
        }

        return sum;
    }

    /// <summary>The choices without the options whose variables fail a test.</summary>
    public Choices Where(Func<int, bool> keepsVariable) =>
        Choices.Where((_, option) => _variable[option] == Certain || keepsVariable(_variable[option]));

    /// <summary>The allocation in a solution, or null while some agent is split between options.</summary>
    public int[]? Decode(ReadOnlySpan<double> values)
    {
        int[] houseOf = new int[Choices.AgentCount];
        for (int agent = 0; agent < houseOf.Length; agent++)
        {
            int option = Choices.Start[agent];
            while (option < Choices.Start[agent + 1] && Share(values, option) < WholeShare)
            {
                option++;
            }
            if (option == Choices.Start[agent + 1])
            {
                return null;
            }
            houseOf[agent] = Choices.House(option);
        }

        return houseOf;
    }

    /// <summary>The assignment that is nearest to a fractional solution, with each count rounded up or down.</summary>
    public int[]? Round(ReadOnlySpan<double> solution)
    {
        double[] values = solution.ToArray();
        double[] counts = Array.ConvertAll(_count, count => count.At(values));
        Choices near = Choices.Where((_, option) => Share(values, option) > NegligibleShare) with
        {
            Low = Array.ConvertAll(counts, count => (int)Math.Floor(count + CountTolerance)),
            High = Array.ConvertAll(counts, count => (int)Math.Ceiling(count - CountTolerance)),
        };
        long Cost(int agent, int house, long value) =>
            -(long)(ShareSteps * Share(values, Choices.Option(agent, house)));

        return FlowStages.Solve(near, Context, Cost).HouseOf;
    }

    /// <summary>How much of an agent a fractional solution puts in a house, or in none.</summary>
    public double ShareOf(double[] values, int agent, int house) =>
        Choices.Option(agent, house) is >= 0 and int option ? Math.Clamp(Share(values, option), 0, 1) : 0;

    private double Share(ReadOnlySpan<double> values, int option) =>
        _variable[option] == Certain ? 1 : values[_variable[option]];

    /// <summary>A new variable that equals the sum.</summary>
    public Sum Define(Sum sum, long lower, long upper, Urgency urgency)
    {
        int variable = Program.AddVariable(lower, upper, urgency);
        Program.AddRow(sum.Add(variable, -1), 0, 0, owner: variable);
        return new Sum().Add(variable, 1);
    }

    private Sum DefineOccupied(int house)
    {
        Sum occupied = new Sum().Add(Program.AddVariable(0, 1, Urgency.Early), 1);
        Program.AtMost(new Sum().Add(_count[house]).Add(occupied, -Choices.High[house]), 0);
        return occupied;
    }

    /// <summary>Each agent takes one option. Returns, by node, the sum of the options that enter it.</summary>
    private Sum[] AddOptions(int[]? guide)
    {
        Sum[] entering = [.. Enumerable.Range(0, Choices.Root + 1).Select(_ => new Sum())];
        for (int agent = 0; agent < Choices.AgentCount; agent++)
        {
            if (Choices.Market.Parties.Of(agent) is { } party && party.Members[0] != agent)
            {
                Follow(agent, party.Members[0], entering);
                continue;
            }

            var one = new Sum();
            for (int option = Choices.Start[agent]; option < Choices.Start[agent + 1]; option++)
            {
                _variable[option] = Choices.CountOf(agent) == 1 ? Certain : Program.AddVariable(0, 1, Urgency.Late);
                AddOption(one, option, 1);
                AddOption(entering[Choices.Node[option]], option, 1);
            }

            int held = guide is null ? -1 : Choices.Option(agent, guide[agent]);
            Program.AddRow(one, 1, 1, owner: held < 0 ? NoOwner : _variable[held]);
        }

        return entering;
    }

    /// <summary>A node comes before its parent, so all that enters a node is known by its turn.</summary>
    private void AddCounts(Sum[] entering)
    {
        for (int node = 0; node < Choices.Root; node++)
        {
            int low = Choices.Low[node];
            int high = Choices.High[node];
            if (low >= high)
            {
                Program.AddRow(entering[node], low, high);
                _count[node] = new Sum(low);
            }
            else
            {
                _count[node] = Define(entering[node], low, high, high == 1 ? Urgency.Early : Urgency.Late);
            }

            entering[Choices.Parent[node]].Add(_count[node]);
        }
    }

    private void AddMinimums(int[]? guide)
    {
        Market market = Choices.Market;
        for (int house = 0; house < market.HouseCount; house++)
        {
            int least = market.Bounds.LeastIfOpen[house];
            if (least > 1)
            {
                Program.AtLeast(new Sum().Add(_count[house]).Add(Occupied(house), -least), 0);
            }
        }

        int[]? occupancy = guide is not null && market.Rules.Has(RuleKinds.General) ? market.Occupancy(guide) : null;
        bool[] mayFallShort =
        [
            .. market.Bounds.LeastIfOpen.Select((least, house) => least > 1 && !(occupancy?[house] > least)),
        ];

        // Whole solutions keep these anyway, but they make the relaxation far stronger.
        for (int option = 0; option < Choices.OptionCount && option < MostLinkedOptions; option++)
        {
            if (Choices.Node[option] != Choices.Nowhere && mayFallShort[Choices.Node[option]])
            {
                Program.AtMost(Takes(option).Add(Occupied(Choices.Node[option]), -1), 0);
            }
        }
    }

    private void AddGeneralRules()
    {
        IReadOnlyList<GeneralRule> rules = Choices.Market.Rules.General;
        if (rules.Count == 0)
        {
            return;
        }

        var rows = new RuleRows(this);
        foreach (GeneralRule rule in rules)
        {
            rule.AddRows(rows);
        }
        if (Choices.Market.Parties.All.Count > 0)
        {
            rows.RoundCapacities();
        }
    }

    private void AddConstraints(JobConstraints constraints)
    {
        if (constraints.Start is not null && constraints.MaxMoves < Choices.AgentCount)
        {
            Program.AtMost(Total(Goals.FewestMoves(constraints)), constraints.MaxMoves);
        }
        if (constraints.LeastWelfare > 0)
        {
            Program.AtMost(Total(Goals.MostWelfare), -(long)constraints.LeastWelfare);
        }
        if (constraints.NoWaste)
        {
            new NoWasteRows(this).Add();
        }
    }

    private void AddCaps(AllocationProblem problem)
    {
        foreach ((Criterion criterion, long most) in problem.Caps)
        {
            Program.AtMost(Total(criterion), most);
        }
        if (problem.EnvyCap is { } cap)
        {
            new EnvyRows(this).Cap(problem.Measure, cap);
        }
    }

    // A party has one variable a house: that of its first member.
    private void Follow(int agent, int first, Sum[] entering)
    {
        for (int option = Choices.Start[agent]; option < Choices.Start[agent + 1]; option++)
        {
            _variable[option] = _variable[Choices.Option(first, Choices.House(option))];
            AddOption(entering[Choices.Node[option]], option, 1);
        }
    }
}
