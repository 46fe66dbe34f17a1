using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Formulation;

/// <summary>
/// <see cref="Claims"/> in the general model. Someone who has less than a house counts as a claimant, unless too many
/// would stay in it. Those who would stay are running sums down each house's ranking, and one variable for each house
/// and level says that the house is full from there up (Delorme, García, Gondzio, Kalcsics, Manlove and Pettersson,
/// Mathematical models for stable matching problems with ties and incomplete lists, 2019).
/// </summary>
internal sealed class ClaimRows
{
    private readonly AllocationProgram _model;
    private readonly Choices _choices;
    private readonly Market _market;
    private readonly ILookup<int, int> _housesOfGroup;
    private readonly List<Candidate>[] _candidates;

    // Made when first asked for. Without a limit, it is of all the candidates of the house.
    private readonly Dictionary<(int House, ClassLimit? Limit, int Class), Standings> _standings = [];

    /// <summary>The model has its options and counts already.</summary>
    public ClaimRows(AllocationProgram model)
    {
        _model = model;
        _choices = model.Choices;
        _market = _choices.Market;
        _housesOfGroup = Enumerable.Range(0, _market.HouseCount).ToLookup(house => _market.Group[house]);
        _candidates = [.. Enumerable.Range(0, _market.HouseCount).Select(_ => new List<Candidate>())];
        for (int agent = 0; agent < _choices.AgentCount; agent++)
        {
            foreach (int option in _choices.OptionsOf(agent))
            {
                if (_choices.House(option) is int house and not Market.Nowhere)
                {
                    _candidates[house].Add(new Candidate(agent, option, _market.Standing(agent, house)));
                }
            }
        }
    }

    /// <summary>A sum whose least value is the number of agents with a claim.</summary>
    public Sum Total()
    {
        var total = new Sum();
        foreach (int[] unit in _market.Units().TakeWhile(_ => !_model.MustStop))
        {
            AddClaimants(total, unit);
        }
        foreach (Standings standings in _standings.Values)
        {
            standings.Finish();
        }
        return total;
    }

    private void AddClaimants(Sum total, int[] unit)
    {
        // A member's variable is made only when a row needs it.
        var hasClaim = new Sum?[unit.Length];
        foreach (int house in Claims.Claimable(_market, unit))
        {
            Sum? isBlocked = null;
            for (int position = 0; position < unit.Length; position++)
            {
                Sum wouldGain = WouldGain(unit, unit[position], house);
                if (wouldGain is { Terms.Count: 0, Constant: 0 })
                {
                    continue;
                }

                isBlocked ??= IsBlocked(unit, house);
                if (hasClaim[position] is not { } claim)
                {
                    claim = new Sum().Add(_model.Program.AddVariable(0, 1, Urgency.Late), 1);
                    hasClaim[position] = claim;
                    total.Add(claim);
                }

                _model.Program.AtLeast(new Sum().Add(claim).Add(isBlocked).Add(wouldGain, -1), 0);
            }
        }
    }

    /// <summary>1 if the member would gain by the unit's moving to the house, and nobody in it would lose.</summary>
    private Sum WouldGain(int[] unit, int member, int house)
    {
        if (unit.Length == 1)
        {
            return new Sum(1).Add(_model.AtLeast(member, _market.Value(member, house)), -1);
        }

        var sum = new Sum();
        foreach (int option in _choices.OptionsOf(member))
        {
            int own = _choices.House(option);
            bool nobodyLoses = Array.TrueForAll(unit, one => _market.Value(one, house) >= _market.Value(one, own));
            if (nobodyLoses && _market.Value(member, house) > _choices.Value[option])
            {
                _model.AddOption(sum, option, 1);
            }
        }

        return sum;
    }

    /// <summary>Can be 1 or more only if the unit, which is elsewhere, would not fit in the house.</summary>
    private Sum IsBlocked(int[] unit, int house)
    {
        long level = _market.Priorities.Level(house, unit);
        var isBlocked = new Sum().Add(Among(house).AtLeast(_market.Capacity[house] - unit.Length + 1, level));
        if (unit.Length < _market.Bounds.LeastIfOpen[house])
        {
            isBlocked.Add(1).Add(_model.Occupied(house), -1);
        }
        if (_market.Group[house] != Market.NoGroup)
        {
            isBlocked.Add(IsOverQuota(unit, house, level));
        }
        foreach (ClassLimit limit in _market.Bounds.ClassLimits)
        {
            AddClassLimit(isBlocked, limit, unit, house, level);
        }
        return isBlocked;
    }

    private void AddClassLimit(Sum isBlocked, ClassLimit limit, int[] unit, int house, long level)
    {
        (int Class, int Count)[] classes = [.. limit.Among(unit)];
        if (limit.IsExclusive && classes.Length > 1)
        {
            isBlocked.Add(1);
        }
        if (!limit.IsExclusive && limit.Most == int.MaxValue)
        {
            return;
        }

        foreach ((int own, int count) in classes)
        {
            int need = limit.IsExclusive ? 1 : limit.Most - count + 1;
            isBlocked.Add(Among(house, limit, own).AtLeast(need, level));
        }
    }

    private Sum IsOverQuota(int[] unit, int house, long level)
    {
        int quota = _market.Bounds.MostInGroup[_market.Group[house]];
        int need = quota - unit.Length + 1;
        if (need <= 0 || quota >= _market.AgentCount)
        {
            return new Sum(need <= 0 ? 1 : 0);
        }

        var staying = new Sum();
        long mostStaying = 0;
        foreach (int sibling in _housesOfGroup[_market.Group[house]])
        {
            long levelThere = _market.Priorities.Level(sibling, unit);
            Candidate[] alsoStaying =
                sibling == house || _market.Priorities.AreCommon
                    ? []
                    :
                    [
                        .. Among(sibling)
                            .Below(levelThere)
                            .Where(other => _market.Priorities.Level(house, other.Agent) >= level),
                    ];
            staying.Add(Among(sibling).Staying(levelThere));
            Array.ForEach(alsoStaying, other => _model.AddOption(staying, other.Option, 1));
            mostStaying += Among(sibling).MostStaying(levelThere) + alsoStaying.Length;

            // The running sum counts the unit itself, which would leave its seat.
            if (_choices.Option(unit[0], sibling) is >= 0 and int own)
            {
                _model.AddOption(staying, own, -unit.Length);
            }
        }

        if (mostStaying < need)
        {
            return new Sum();
        }
        Sum isOver = new Sum().Add(_model.Program.AddVariable(0, 1, Urgency.Early), 1);
        _model.Program.AtLeast(staying.Add(isOver, -need), 0);
        return isOver;
    }

    /// <summary>
    /// The candidates of a house: all, or those who count against someone of that class under a limit.
    /// </summary>
    private Standings Among(int house, ClassLimit? limit = null, int own = ClassLimit.NoClass)
    {
        bool Counts(Candidate other) =>
            limit is null
            || (
                limit.ClassOf[other.Agent] is int theirs and not ClassLimit.NoClass
                && theirs == own != limit.IsExclusive
            );

        if (!_standings.ContainsKey((house, limit, own)))
        {
            _standings[(house, limit, own)] = new Standings(_model, house, _candidates[house].Where(Counts));
        }
        return _standings[(house, limit, own)];
    }
}
