using FairAlloc.Model;

namespace FairAlloc.Algorithms.Formulation;

/// <summary>
/// Rows that whole solutions keep anyway, but that stop the relaxation from filling a room with half a pair. A room
/// of 2 that holds one single has no place for a pair, and a room of 3 holds one pair at most. They are rounding cuts
/// (Chvátal, Edmonds polytopes and a hierarchy of combinatorial problems, 1973), which make a small room's rows
/// nearly exact.
/// </summary>
internal sealed class PartyRows
{
    /// <summary>Where more parties fit, half of one changes the bound too little to be worth the rows.</summary>
    private const int MostParties = 2;

    private readonly AllocationProgram _model;

    /// <summary>Each party or single agent among the candidates: how many it counts, and whether it is there.</summary>
    private readonly (int Size, Sum IsIn)[] _units;

    /// <summary>For some agents who all have the house as an option.</summary>
    public PartyRows(AllocationProgram model, IEnumerable<int> agents, int house)
    {
        _model = model;
        Parties parties = model.Choices.Market.Parties;
        _units =
        [
            .. agents
                .GroupBy(agent => parties.Of(agent)?.Members[0] ?? agent)
                .Select(unit => (unit.Count(), model.Takes(model.Choices.Option(unit.Key, house)))),
        ];
    }

    /// <summary>The agents may be there only if the sum is 1, and then at most so many of them.</summary>
    public void Link(Sum isOpen, int seats)
    {
        bool[] isLinked = new bool[_units.Length];
        foreach (
            int size in _units
                .Select(unit => unit.Size)
                .Distinct()
                .Where(size => size > 1 && seats / size <= MostParties)
        )
        {
            Round(isOpen, seats, size, isLinked);
        }

        foreach ((int _, Sum isIn) in _units.Where((_, index) => !isLinked[index]))
        {
            _model.Program.AtMost(new Sum().Add(isIn).Add(isOpen, -1), 0);
        }
    }

    // Counts the seats in blocks of one size. A unit whose rest does not fit the spare seats spoils one more block.
    private void Round(Sum isOpen, int seats, int size, bool[] isLinked)
    {
        Sum excess = new Sum().Add(isOpen, -(seats / size));
        Array.ForEach(_units, unit => excess.Add(unit.IsIn, unit.Size / size));

        int[] spoilers =
        [
            .. Enumerable.Range(0, _units.Length).Where(index => _units[index].Size % size > seats % size),
        ];
        if (spoilers.Length == 0)
        {
            _model.Program.AtMost(excess, 0);
        }
        foreach (int spoiler in spoilers)
        {
            _model.Program.AtMost(new Sum().Add(excess).Add(_units[spoiler].IsIn), 0);
        }

        for (int index = 0; seats / size == 1 && index < _units.Length; index++)
        {
            isLinked[index] |= _units[index].Size >= size || spoilers.Contains(index);
        }
    }
}
