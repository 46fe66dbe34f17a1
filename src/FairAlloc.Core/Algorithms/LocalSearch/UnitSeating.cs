using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// The option that each unit holds, with the loads and costs that follow, and a way back from the latest moves.
/// Invariant: no load is above its bound. Lower bounds may be missed, which <see cref="Violation"/> counts.
/// </summary>
internal sealed class UnitSeating
{
    private readonly UnitChoices _choices;
    private readonly long[][] _costs;
    private readonly Use[] _uses;
    private readonly int[] _useStart;

    // By resource: its load, and the units that use it.
    private readonly int[] _load;
    private readonly IndexSets _users;

    private readonly List<(int Unit, int From)> _moves = [];
    private int _shortfall;

    /// <summary>Starts with every unit waiting.</summary>
    /// <param name="costs">By goal and option.</param>
    public UnitSeating(UnitChoices choices, long[][] costs)
    {
        _choices = choices;
        _costs = costs;
        _uses = choices.Uses;
        _useStart = choices.UseStart;
        _load = new int[choices.Resources.Length];
        _users = new IndexSets(choices.Resources.Length, Array.ConvertAll(_uses, use => use.Resource));
        _shortfall = choices.Resources.Sum(resource => resource.Shortfall(0));
        Totals = new long[costs.Length];
        Held = [.. Enumerable.Range(0, choices.Members.Length).Select(choices.WaitingOption)];
        UnitOfUse = new int[_uses.Length];
        for (int option = 0; option < choices.Unit.Length; option++)
        {
            Array.Fill(UnitOfUse, choices.Unit[option], _useStart[option], _useStart[option + 1] - _useStart[option]);
        }
        Array.ForEach(Held, option => Count(option, 1));
    }

    /// <summary>By unit: its option.</summary>
    public int[] Held { get; }

    /// <summary>By goal: what the held options cost.</summary>
    public long[] Totals { get; }

    /// <summary>How many agents wait, or are missing from a lower bound.</summary>
    public int Violation => _shortfall + _load[_choices.Waiting];

    /// <summary>The moves since the last <see cref="Keep"/>, each with the option that was left.</summary>
    public List<(int Unit, int From)> Moves => _moves;

    /// <summary>By entry of <see cref="UnitChoices.Uses"/>: the unit whose option it belongs to.</summary>
    public int[] UnitOfUse { get; }

    /// <summary>The entries of <see cref="UnitChoices.Uses"/> by which the resource is used now.</summary>
    public ReadOnlySpan<int> UsesOf(int resource) => _users[resource];

    /// <summary>Whether the resource could take one more.</summary>
    public bool HasRoom(int resource) => _load[resource] < _choices.Resources[resource].Most;

    /// <summary>A unit that uses the resource, or <see cref="UnitChoices.None"/> if there is none.</summary>
    public int RandomUser(int resource, SeededRandom random) =>
        _users[resource] is { IsEmpty: false } users ? UnitOfUse[users[random.Next(users.Length)]] : UnitChoices.None;

    /// <summary>
    /// A resource whose users keep a waiting unit from the option, or <see cref="UnitChoices.None"/>.
    /// </summary>
    public int Obstacle(int option)
    {
        foreach (Use use in _uses.AsSpan(_useStart[option].._useStart[option + 1]))
        {
            if (use.Pool != UnitChoices.None && _load[use.Pool] > _load[use.Resource])
            {
                return use.Pool;
            }
            if (_load[use.Resource] + use.Amount > _choices.Resources[use.Resource].Most)
            {
                return use.Resource;
            }
        }

        return UnitChoices.None;
    }

    /// <summary>Gives a unit an option that has no <see cref="Obstacle"/>.</summary>
    public void Move(int option)
    {
        int unit = _choices.Unit[option];
        _moves.Add((unit, Held[unit]));
        Hold(unit, option);
    }

    /// <summary>Makes the moves so far final.</summary>
    public void Keep() => _moves.Clear();

    /// <summary>Takes back the moves since the last <see cref="Keep"/>.</summary>
    public void Undo()
    {
        for (int index = _moves.Count - 1; index >= 0; index--)
        {
            Hold(_moves[index].Unit, _moves[index].From);
        }
        _moves.Clear();
    }

    private void Hold(int unit, int option)
    {
        Count(Held[unit], -1);
        Held[unit] = option;
        Count(option, 1);
    }

    private void Count(int option, int sign)
    {
        for (int goal = 0; goal < _costs.Length; goal++)
        {
            Totals[goal] += sign * _costs[goal][option];
        }

        for (int index = _useStart[option]; index < _useStart[option + 1]; index++)
        {
            Use use = _uses[index];
            Resource resource = _choices.Resources[use.Resource];
            _shortfall -= resource.Shortfall(_load[use.Resource]);
            _load[use.Resource] += sign * use.Amount;
            _shortfall += resource.Shortfall(_load[use.Resource]);
            if (sign > 0)
            {
                _users.Add(index);
            }
            else
            {
                _users.Remove(index);
            }
        }
    }
}
