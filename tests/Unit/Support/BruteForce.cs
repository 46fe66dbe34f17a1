using FairAlloc.Model;

namespace FairAlloc.Tests.Support;

/// <summary>The definitions, by trying everything. It shares no code with the product.</summary>
internal sealed class BruteForce
{
    private readonly Round _round;
    private readonly int[][] _value;

    public BruteForce(Round round)
    {
        _round = round;
        int[][] cells =
        [
            .. round.Cells.Select(
                (row, agent) =>
                    row.Select((cell, house) => round.Exclusions.Contains((agent, house)) ? -1 : cell).ToArray()
            ),
        ];
        int[][] tiers = [.. cells.Select(row => row.Where(cell => cell >= 0).Distinct().Order().ToArray())];
        int depth = tiers.Max(own => own.Length);
        _value = round.Scored
            ? cells
            :
            [
                .. cells.Select(
                    (row, agent) =>
                        row.Select(cell => cell < 0 ? -1 : depth - Array.IndexOf(tiers[agent], cell)).ToArray()
                ),
            ];
    }

    public static int Placed(int[] houseOf) => houseOf.Count(house => house >= 0);

    public static int Moves(int[] start, int[] houseOf) => start.Zip(houseOf).Count(pair => pair.First != pair.Second);

    public bool Lists(int agent, int house) => house >= 0 && _value[agent][house] >= 0;

    public int Value(int agent, int house) => Lists(agent, house) ? _value[agent][house] : 0;

    public int Rank(int agent, int house) =>
        1 + _value[agent].Where(value => value > Value(agent, house)).Distinct().Count();

    public int Welfare(int[] houseOf) => houseOf.Select((house, agent) => Value(agent, house)).Sum();

    public int EnvyOf(int agent, int[] houseOf)
    {
        int envy = 0;
        foreach (int other in houseOf)
        {
            int gap = Value(agent, other) - Value(agent, houseOf[agent]);
            envy +=
                gap <= 0 ? 0
                : _round.Scored ? gap
                : 1;
        }

        return envy;
    }

    public int Envy(int[] houseOf, EnvyMeasure measure)
    {
        IEnumerable<int> amounts = Enumerable.Range(0, houseOf.Length).Select(agent => EnvyOf(agent, houseOf));
        return measure == EnvyMeasure.EnviousAgents ? amounts.Count(amount => amount > 0)
            : measure == EnvyMeasure.TotalEnvy ? amounts.Sum()
            : amounts.Max();
    }

    public bool KeepsRules(int[] houseOf) =>
        houseOf
            .Where(house => house >= 0)
            .GroupBy(house => house)
            .All(held => held.Count() <= _round.Capacity[held.Key] && held.Count() >= _round.Minimum[held.Key])
        && _round
            .Quota.Select((quota, group) => houseOf.Count(house => house >= 0 && _round.Group[house] == group) <= quota)
            .All(kept => kept)
        && houseOf
            .Select(
                (house, agent) =>
                    (_round.Pin[agent] < 0 || _round.Pin[agent] == house) && !_round.Exclusions.Contains((agent, house))
            )
            .All(kept => kept);

    public bool Wastes(int[] houseOf) =>
        Enumerable
            .Range(0, _round.Agents)
            .Any(agent =>
                Enumerable
                    .Range(0, _round.Houses)
                    .Any(house =>
                        Value(agent, house) > Value(agent, houseOf[agent])
                        && KeepsRules([.. houseOf[..agent], house, .. houseOf[(agent + 1)..]])
                    )
            );

    public bool Dominates(int[] better, int[] worse) =>
        Welfare(better) > Welfare(worse)
        && Enumerable.Range(0, worse.Length).All(agent => Value(agent, better[agent]) >= Value(agent, worse[agent]));

    public bool IsParetoOptimal(int[] houseOf) =>
        !All(
                (agent, house) =>
                    (house < 0 || Lists(agent, house) || house == houseOf[agent])
                    && Value(agent, house) >= Value(agent, houseOf[agent])
            )
            .Any(other => Dominates(other, houseOf));

    /// <summary>Every allocation that keeps the rules, with each agent in a listed house or none.</summary>
    public List<int[]> All() => All((agent, house) => house < 0 || Lists(agent, house));

    /// <summary>Every refinement of the start that keeps the rules.</summary>
    public List<int[]> Refinements(int[] start, int maxMoves) =>
        All((agent, house) => house == start[agent] || Lists(agent, house))
            .FindAll(houseOf => Moves(start, houseOf) <= maxMoves);

    /// <summary>Every allocation that keeps the rules, with each agent in her pin or a house (-1: none) that she may take.</summary>
    public List<int[]> All(Func<int, int, bool> mayTake)
    {
        var found = new List<int[]>();
        int[] houseOf = new int[_round.Agents],
            taken = new int[_round.Houses + 1];
        bool ruled =
            _round.Quota.Length > 0 || _round.Minimum.Any(minimum => minimum > 1) || _round.Exclusions.Count > 0;
        void Extend(int agent)
        {
            if (agent == houseOf.Length)
            {
                if (!ruled || KeepsRules(houseOf))
                    found.Add([.. houseOf]);
                return;
            }

            for (int house = -1; house < _round.Houses; house++)
            {
                if (
                    (_round.Pin[agent] >= 0 ? house == _round.Pin[agent] : mayTake(agent, house))
                    && (house < 0 || taken[house + 1] < _round.Capacity[house])
                )
                {
                    houseOf[agent] = house;
                    taken[house + 1]++;
                    Extend(agent + 1);
                    taken[house + 1]--;
                }
            }
        }

        Extend(0);
        return found;
    }

    /// <summary>The goals of least envy, in order. Smaller is better.</summary>
    public (int, int, int) LeastEnvyGoals(int[] houseOf, EnvyMeasure measure) =>
        (-Placed(houseOf), Envy(houseOf, measure), -Welfare(houseOf));

    /// <summary>The goals of a refinement, in order. Smaller is better.</summary>
    public (int, int, int) RefinementGoals(int[] start, int[] houseOf, EnvyMeasure measure) =>
        (Envy(houseOf, measure), Moves(start, houseOf), -Welfare(houseOf));
}
