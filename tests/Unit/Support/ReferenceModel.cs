using FairAlloc.Model;
using Google.OrTools.Sat;

namespace FairAlloc.Tests.Support;

/// <summary>
/// The definitions as a plain CP-SAT model, for rounds too large for <see cref="BruteForce"/>. It shares no code with
/// the product, and has no reductions. One model answers one call of <see cref="Minimize"/>.
/// </summary>
internal sealed class ReferenceModel
{
    private const int Nowhere = -1;

    /// <summary>One worker repeats its search. The full linear relaxation proves the bounds on envy.</summary>
    private const string SolverParameters = "num_workers:1 linearization_level:2 catch_sigint_signal:false";

    private readonly CpModel _model = new();
    private readonly Round _round;
    private readonly int[]? _start;
    private readonly int[][] _value;
    private readonly BoolVar[,] _x;
    private readonly BoolVar[] _isOccupied;

    /// <summary>The allocations that keep the rules, with each agent in her pin, her list or no house.</summary>
    /// <param name="start">If given, whoever it places stays placed, and may keep a house that is not listed.</param>
    public ReferenceModel(Round round, int[]? start = null)
    {
        _round = round;
        _start = start;
        int mostTiers = Agents.Max(agent => Tiers(agent).Count);
        _value = [.. Agents.Select(agent => ValuesOf(agent, mostTiers))];
        _x = new BoolVar[round.Agents, round.Houses];
        _isOccupied = [.. Houses.Select(house => _model.NewBoolVar($"occupied[{house}]"))];
        foreach (int agent in Agents)
            AddAgent(agent);
        foreach (int house in Houses)
            AddHouse(house);
        AddQuotas();
    }

    /// <summary>How many agents have no house.</summary>
    public LinearExpr Unplaced => _round.Agents - LinearExpr.Sum(Houses.Select(Occupants));

    /// <summary>The sum of the agents' values for their own houses.</summary>
    public LinearExpr Welfare =>
        LinearExpr.Sum(Agents.SelectMany(agent => Houses.Select(house => _value[agent][house] * _x[agent, house])));

    /// <summary>How many of those whom the start places are now in another house.</summary>
    public LinearExpr MovesOfPlaced =>
        LinearExpr.Sum(Agents.Where(WasPlaced).Select(agent => 1 - _x[agent, _start[agent]]));

    /// <summary>How many agents' houses differ from the start, the newly placed included.</summary>
    public LinearExpr Moves =>
        MovesOfPlaced + LinearExpr.Sum(Agents.Where(agent => !WasPlaced(agent)).Select(IsPlaced));

    private IEnumerable<int> Agents => Enumerable.Range(0, _round.Agents);

    private IEnumerable<int> Houses => Enumerable.Range(0, _round.Houses);

    /// <summary>Lets a test add constraints on x[agent, house], which is 1 where the agent has the house.</summary>
    public void Constrain(Action<CpModel, BoolVar[,]> add) => add(_model, _x);

    /// <summary>Admits only the allocations in which the amount is at most the limit.</summary>
    public void Limit(LinearExpr amount, int most) => _model.Add(amount <= most);

    /// <summary>The measure of envy. It is bounded from below only, so it is exact once it is minimised.</summary>
    public LinearExpr Envy(EnvyMeasure measure) => Measure(measure, IsEnvious, EnvyOf);

    /// <summary>The measure of envy, counted as if every seat were taken. It is exact once it is minimised.</summary>
    public LinearExpr EnvyIfFull(EnvyMeasure measure) =>
        Measure(
            measure,
            agent => ByOwnValue(agent, own => Math.Min(1, EnvyIfFull(agent, own))),
            agent => ByOwnValue(agent, own => EnvyIfFull(agent, own))
        );

    /// <summary>The least of each goal, given the least of those before it. Null if there is no allocation.</summary>
    public long[]? Minimize(params LinearExpr[] goals)
    {
        var least = new List<long>();
        foreach (LinearExpr goal in goals)
        {
            _model.Minimize(goal);
            using var solver = new CpSolver { StringParameters = SolverParameters };
            CpSolverStatus status = solver.Solve(_model);
            if (status == CpSolverStatus.Infeasible && least.Count == 0)
                return null;

            Assert.Equal(CpSolverStatus.Optimal, status);
            least.Add(solver.Value(goal));
            _model.Add(goal == least[^1]);
        }

        return [.. least];
    }

    private bool Lists(int agent, int house) =>
        _round.Cells[agent][house] != Round.Unlisted && !_round.Exclusions.Contains((agent, house));

    private bool WasPlaced(int agent) => _start is not null && _start[agent] != Nowhere;

    /// <summary>The different cells of her list, the lowest first.</summary>
    private List<int> Tiers(int agent) =>
        [.. Houses.Where(house => Lists(agent, house)).Select(house => _round.Cells[agent][house]).Distinct().Order()];

    private int[] ValuesOf(int agent, int mostTiers)
    {
        List<int> tiers = Tiers(agent);
        int[] values = new int[_round.Houses];
        foreach (int house in Houses.Where(house => Lists(agent, house)))
        {
            int cell = _round.Cells[agent][house];
            values[house] = _round.Scored ? cell : mostTiers - tiers.IndexOf(cell);
        }

        return values;
    }

    private void AddAgent(int agent)
    {
        int pin = _round.Pin[agent];
        foreach (int house in Houses)
        {
            _x[agent, house] = _model.NewBoolVar($"x[{agent},{house}]");
            bool isOffered = Lists(agent, house) || house == pin || house == _start?[agent];
            if (!isOffered || _round.Exclusions.Contains((agent, house)))
                _model.Add(_x[agent, house] == 0);
        }

        _model.AddLinearConstraint(IsPlaced(agent), WasPlaced(agent) ? 1 : 0, 1);
        if (pin != Nowhere)
            _model.Add(_x[agent, pin] == 1);
    }

    private void AddHouse(int house)
    {
        _model.Add(Occupants(house) <= _round.Capacity[house] * _isOccupied[house]);
        _model.Add(Occupants(house) >= Math.Max(1, _round.Minimum[house]) * _isOccupied[house]);
    }

    private void AddQuotas()
    {
        for (int group = 0; group < _round.Quota.Length; group++)
        {
            IEnumerable<int> members = Houses.Where(house => _round.Group[house] == group);
            Limit(LinearExpr.Sum(members.Select(Occupants)), _round.Quota[group]);
        }
    }

    private LinearExpr IsPlaced(int agent) => LinearExpr.Sum(Houses.Select(house => _x[agent, house]));

    private LinearExpr Occupants(int house) => LinearExpr.Sum(Agents.Select(agent => _x[agent, house]));

    /// <summary>1 if her house is worth at least this positive value to her.</summary>
    private LinearExpr HasAtLeast(int agent, int value) =>
        LinearExpr.Sum(Houses.Where(house => _value[agent][house] >= value).Select(house => _x[agent, house]));

    private IEnumerable<int> Valued(int agent) => Houses.Where(house => _value[agent][house] > 0);

    private LinearExpr Measure(EnvyMeasure measure, Func<int, LinearExpr> isEnvious, Func<int, LinearExpr> envyOf) =>
        measure switch
        {
            EnvyMeasure.EnviousAgents => LinearExpr.Sum(Agents.Select(isEnvious)),
            EnvyMeasure.TotalEnvy => LinearExpr.Sum(Agents.Select(envyOf)),
            EnvyMeasure.MaxEnvy => Largest(Agents.Select(envyOf)),
            _ => throw new ArgumentOutOfRangeException(nameof(measure)),
        };

    private IntVar Largest(IEnumerable<LinearExpr> amounts)
    {
        long most = (long)_round.Capacity.Sum() * _value.Max(values => values.Max());
        IntVar largest = _model.NewIntVar(0, most, "largest");
        foreach (LinearExpr amount in amounts)
            _model.Add(largest >= amount);
        return largest;
    }

    /// <summary>If a house is occupied, she has one that is as good, or she is envious.</summary>
    private LinearExpr IsEnvious(int agent)
    {
        BoolVar isEnvious = _model.NewBoolVar($"envious[{agent}]");
        foreach (int house in Valued(agent))
            _model.Add(HasAtLeast(agent, _value[agent][house]) + isEnvious >= _isOccupied[house]);
        return isEnvious;
    }

    /// <summary>Each occupant of a better house counts once, or once for each point by which it is better.</summary>
    private LinearExpr EnvyOf(int agent)
    {
        var parts = new List<LinearExpr>();
        foreach (int house in Valued(agent))
        {
            int value = _value[agent][house];
            int capacity = _round.Capacity[house];
            for (int point = _round.Scored ? 1 : value; point <= value; point++)
            {
                IntVar envied = _model.NewIntVar(0, capacity, $"envied[{agent},{house},{point}]");
                _model.Add(envied >= Occupants(house) - (capacity * HasAtLeast(agent, point)));
                parts.Add(envied);
            }
        }

        return LinearExpr.Sum(parts);
    }

    private int EnvyIfFull(int agent, int ownValue) =>
        Houses
            .Where(house => _value[agent][house] > ownValue)
            .Sum(house => _round.Capacity[house] * (_round.Scored ? _value[agent][house] - ownValue : 1));

    /// <summary>An amount that depends only on what her own house is worth to her. No house is worth 0.</summary>
    private LinearExpr ByOwnValue(int agent, Func<int, int> amount) =>
        (amount(0) * (1 - IsPlaced(agent)))
        + LinearExpr.Sum(Houses.Select(house => amount(_value[agent][house]) * _x[agent, house]));
}
