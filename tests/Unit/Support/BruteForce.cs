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
        int WithHome(int cell, int agent, int house) =>
            cell == Round.Unlisted && round.Homes.Contains(new(agent, house))
                ? (round.Scored ? 0 : int.MaxValue)
                : cell;
        int[][] cells =
        [
            .. round.Cells.Select(
                (row, agent) =>
                    row.Select((cell, house) => IsBarred(agent, house) ? -1 : WithHome(cell, agent, house)).ToArray()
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

    /// <summary>The measures that need no priorities.</summary>
    public static EnvyMeasure[] EnvyMeasures { get; } =
    [EnvyMeasure.EnviousAgents, EnvyMeasure.TotalEnvy, EnvyMeasure.MaxEnvy];

    public static int Placed(int[] houseOf) => houseOf.Count(house => house >= 0);

    public static int Moves(int[] start, int[] houseOf) => start.Zip(houseOf).Count(pair => pair.First != pair.Second);

    public bool Lists(int agent, int house) => house >= 0 && _value[agent][house] >= 0;

    /// <summary>Whether she may be put there: by her own list or, in a party, by the lists and pins of all.</summary>
    public bool Accepts(int agent, int house)
    {
        HashSet<int> party = PartyOf(agent);
        if (party.Count == 1)
        {
            return Lists(agent, house);
        }

        int[] open =
        [
            .. Enumerable
                .Range(0, _round.Houses)
                .Where(other => _round.Capacity[other] >= party.Count && !party.Any(member => IsBarred(member, other))),
        ];
        if (party.Any(member => _round.Pin[member] >= 0))
        {
            return open.Contains(house) && party.Any(member => _round.Pin[member] == house);
        }

        int[] listers = [.. party.Where(member => _value[member].Any(value => value >= 0))];
        int[] ofAny = [.. open.Where(other => listers.Any(member => Lists(member, other)))];
        int[] ofAll = [.. ofAny.Where(other => listers.All(member => Lists(member, other)))];
        return (ofAll.Length > 0 ? ofAll : ofAny).Contains(house);
    }

    public HashSet<int> PartyOf(int agent)
    {
        HashSet<int> party = [agent];
        for (int step = 0; step < _round.Agents; step++)
        {
            party.UnionWith([
                .. _round.Added.SelectMany(rule => rule.Parties).Where(party.Overlaps).SelectMany(members => members),
            ]);
        }

        return party;
    }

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
        if (measure == EnvyMeasure.JustifiedEnvy)
        {
            return new BruteClaims(_round, this, houseOf).Claimants().Length;
        }

        IEnumerable<int> amounts = Enumerable.Range(0, houseOf.Length).Select(agent => EnvyOf(agent, houseOf));
        return Measure(amounts, measure);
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
            .Select((house, agent) => (_round.Pin[agent] < 0 || _round.Pin[agent] == house) && !IsBarred(agent, house))
            .All(kept => kept)
        && _round.Homes.All(home =>
            houseOf[home.Key] >= 0
            && !IsBarred(home.Key, home.Value)
            && Value(home.Key, houseOf[home.Key]) >= Value(home.Key, home.Value)
        )
        && _round.Added.TrueForAll(rule => rule.IsKept(houseOf));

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
                    (house < 0 || Accepts(agent, house) || house == houseOf[agent])
                    && Value(agent, house) >= Value(agent, houseOf[agent])
            )
            .Any(other => Dominates(other, houseOf));

    /// <summary>Every allocation that keeps the rules, with each agent in a listed house or none.</summary>
    public List<int[]> All() => All((agent, house) => house < 0 || Accepts(agent, house));

    /// <summary>Every refinement of the start that keeps the rules.</summary>
    public List<int[]> Refinements(int[] start, int maxMoves) =>
        All((agent, house) => house == start[agent] || Accepts(agent, house))
            .FindAll(houseOf => Moves(start, houseOf) <= maxMoves);

    /// <summary>
    /// Every allocation that keeps the rules, with each agent in her pin or a house (-1: none) that she may take.
    /// </summary>
    public List<int[]> All(Func<int, int, bool> mayTake)
    {
        var found = new List<int[]>();
        bool[][] may =
        [
            .. Enumerable
                .Range(0, _round.Agents)
                .Select(agent =>
                    Enumerable.Range(-1, _round.Houses + 1).Select(house => mayTake(agent, house)).ToArray()
                ),
        ];
        int[] houseOf = new int[_round.Agents];
        int[] taken = new int[_round.Houses + 1];
        bool ruled =
            _round.Quota.Length > 0
            || _round.Minimum.Any(minimum => minimum > 1)
            || _round.Exclusions.Count > 0
            || _round.Added.Count > 0;
        void Extend(int agent)
        {
            if (agent == houseOf.Length)
            {
                if (!ruled || KeepsRules(houseOf))
                {
                    found.Add([.. houseOf]);
                }
                return;
            }

            for (int house = -1; house < _round.Houses; house++)
            {
                if (
                    (_round.Pin[agent] >= 0 ? house == _round.Pin[agent] : may[agent][house + 1])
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

    /// <summary>The proven goals of the fair allocation, in order. Smaller is better.</summary>
    public (int Unplaced, int Claims, int Envy, int LessWelfare) FairGoals(int[] houseOf, EnvyMeasure measure)
    {
        int EnvyIfFull(int own, int agent) =>
            Enumerable
                .Range(0, _round.Houses)
                .Sum(house =>
                {
                    int gap = Value(agent, house) - Value(agent, own);
                    return gap <= 0 ? 0 : _round.Capacity[house] * (_round.Scored ? gap : 1);
                });
        int claims = _round.HasPriorities ? Envy(houseOf, EnvyMeasure.JustifiedEnvy) : 0;
        return (
            houseOf.Length - Placed(houseOf),
            claims,
            Measure(houseOf.Select(EnvyIfFull), measure),
            -Welfare(houseOf)
        );
    }

    /// <summary>The goals of a welfare objective, in order. Smaller is better.</summary>
    public (int, long, long) WelfareGoals(int[] houseOf, WelfareObjective objective)
    {
        int[] placed = [.. Enumerable.Range(0, houseOf.Length).Where(agent => houseOf[agent] >= 0)];
        long[] values = [.. placed.Select(agent => (long)Value(agent, houseOf[agent]))];
        long[] positive = Array.FindAll(values, value => value > 0);
        long ByRank(int agent) => Lists(agent, houseOf[agent]) ? 1L << (4 * (8 - Rank(agent, houseOf[agent]))) : 0;
        (long second, long third) = objective switch
        {
            WelfareObjective.Nash => (positive.Length, positive.Aggregate(1L, (a, b) => a * b)),
            WelfareObjective.Egalitarian => (values.DefaultIfEmpty().Min(), values.Sum()),
            WelfareObjective.RankMaximal => (placed.Sum(ByRank), 0),
            _ => (values.Sum(), 0),
        };
        return (-placed.Length, -second, -third);
    }

    /// <summary>Every completion of the start that keeps the rules.</summary>
    public List<int[]> Completions(int[] start, int maxMoves, bool allowUnlisted) =>
        All((agent, house) => house == start[agent] || Accepts(agent, house) || (allowUnlisted && start[agent] < 0))
            .FindAll(houseOf => Displaced(start, houseOf) <= maxMoves);

    /// <summary>The goals of a completion, in order. Smaller is better.</summary>
    public (int, int, int, int, int) CompletionGoals(int[] start, int[] houseOf, EnvyMeasure measure)
    {
        int inListed = houseOf
            .Where((house, agent) => start[agent] >= 0 || _round.Pin[agent] >= 0 || Accepts(agent, house))
            .Count();
        return (-inListed, Displaced(start, houseOf), -Placed(houseOf), Envy(houseOf, measure), -Welfare(houseOf));
    }

    /// <summary>The sum over the houses of occupants squared by capacity.</summary>
    public decimal Unevenness(int[] houseOf) =>
        Math.Round(
            houseOf
                .Where(house => house >= 0)
                .GroupBy(house => house)
                .Sum(held => (decimal)held.Count() * held.Count() / _round.Capacity[held.Key]),
            15
        );

    /// <summary>Tries every set of unpinned agents who prefer the house.</summary>
    public bool IsWantedEmpty(int[] houseOf, int house)
    {
        int[] admirers =
        [
            .. Enumerable
                .Range(0, houseOf.Length)
                .Where(agent => _round.Pin[agent] < 0 && Value(agent, house) > Value(agent, houseOf[agent])),
        ];
        bool Opens(int set)
        {
            int[] movers = [.. admirers.Where((_, bit) => ((set >> bit) & 1) == 1)];
            int[] moved = [.. houseOf.Select((own, agent) => movers.Contains(agent) ? house : own)];
            if (_round.Minimum[house] <= 1)
            {
                return movers.Length == 1 && KeepsRules(moved);
            }

            int group = _round.Group[house];
            return movers.Length >= _round.Minimum[house]
                && movers.Length <= _round.Capacity[house]
                && (group < 0 || moved.Count(own => own >= 0 && _round.Group[own] == group) <= _round.Quota[group]);
        }

        return !houseOf.Contains(house) && Enumerable.Range(0, 1 << admirers.Length).Any(Opens);
    }

    private bool IsBarred(int agent, int house) =>
        house >= 0
        && (_round.Exclusions.Contains((agent, house)) || _round.Added.Exists(rule => rule.Bars(agent, house)));

    private static int Displaced(int[] start, int[] houseOf) =>
        start.Where((house, agent) => house >= 0 && houseOf[agent] != house).Count();

    private static int Measure(IEnumerable<int> amounts, EnvyMeasure measure) =>
        measure == EnvyMeasure.EnviousAgents ? amounts.Count(amount => amount > 0)
        : measure == EnvyMeasure.TotalEnvy ? amounts.Sum()
        : amounts.Max();
}
