using FairAlloc.Algorithms.Programs;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Formulation;

/// <summary>
/// For some candidates of one house: how many of them are in it with at least a given standing. Those would stay if
/// someone of that level made a claim.
/// </summary>
internal sealed class Standings
{
    /// <summary>
    /// A longer sum gets a variable of its own, so that rows do not grow with the square of a house's demand.
    /// </summary>
    private const int LongestInlineSum = 12;

    private readonly AllocationProgram _model;
    private readonly int _seats;

    /// <summary>The highest standing first.</summary>
    private readonly Candidate[] _candidates;

    // By the number of candidates from the top: how many of them need no move to be there, and how many are there.
    private readonly int[] _unmoved;
    private readonly List<Sum> _present = [new Sum()];

    private readonly SortedDictionary<(int Need, int Top), Sum> _flags = [];

    /// <summary>It adds nothing to the model until it is asked.</summary>
    public Standings(AllocationProgram model, int house, IEnumerable<Candidate> candidates)
    {
        _model = model;
        _seats = model.Choices.High[house];
        _candidates = [.. candidates.OrderByDescending(candidate => candidate.Standing)];
        _unmoved = new int[_candidates.Length + 1];
        for (int top = 0; top < _candidates.Length; top++)
        {
            _unmoved[top + 1] = _unmoved[top] + (model.Constraints.IsMove(_candidates[top].Agent, house) ? 0 : 1);
        }
    }

    /// <summary>The most that <see cref="Staying"/> can be.</summary>
    public long MostStaying(long level) => MostAmong(Top(level));

    /// <summary>How many are in the house with that standing or a higher one. The sum must not be added to.</summary>
    public Sum Staying(long level) => Present(Top(level));

    /// <summary>The candidates whose standing is below the level.</summary>
    public IEnumerable<Candidate> Below(long level) => _candidates.Skip(Top(level));

    /// <summary>A sum that can be 1 or more only if so many would stay. <see cref="Finish"/> makes that hold.</summary>
    public Sum AtLeast(int need, long level)
    {
        int top = Top(level);
        if (need <= 0 || MostAmong(top) < need)
        {
            return new Sum(need <= 0 ? 1 : 0);
        }
        if (need == 1)
        {
            return Present(top);
        }

        if (!_flags.ContainsKey((need, top)))
        {
            _flags[(need, top)] = new Sum().Add(_model.Program.AddVariable(0, 1, Urgency.Early), 1);
        }
        return _flags[(need, top)];
    }

    /// <summary>Adds the rows behind all that <see cref="AtLeast"/> has returned.</summary>
    public void Finish()
    {
        foreach (var sameNeed in _flags.GroupBy(flag => flag.Key.Need))
        {
            (int Top, Sum Flag)[] flags = [.. sameNeed.Select(flag => (flag.Key.Top, flag.Value))];
            for (int index = 0; index < flags.Length; index++)
            {
                (int top, Sum flag) = flags[index];
                Sum? wider = index + 1 < flags.Length ? flags[index + 1].Flag : null;
                _model.Program.AtLeast(new Sum().Add(Present(top)).Add(flag, -sameNeed.Key), 0);
                if (wider is not null)
                {
                    _model.Program.AtMost(new Sum().Add(flag).Add(wider, -1), 0);
                }
                if (sameNeed.Key == _seats)
                {
                    ShutOut(flag, top, wider is null ? _candidates.Length : flags[index + 1].Top);
                }
            }
        }
    }

    // A house that is full from the top has nobody lower. Whole solutions keep this anyway, but it makes the
    // relaxation far stronger.
    private void ShutOut(Sum isFull, int from, int to)
    {
        foreach (Candidate lower in _candidates[from..to])
        {
            _model.Program.AtMost(_model.Takes(lower.Option).Add(isFull), 1);
        }
    }

    private long MostAmong(int top) =>
        Math.Min(Math.Min(top, _seats), (long)_unmoved[top] + _model.Constraints.MaxMoves);

    /// <summary>How many candidates have that standing or a higher one.</summary>
    private int Top(long level)
    {
        int low = 0;
        int high = _candidates.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (_candidates[middle].Standing >= level)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    private Sum Present(int top)
    {
        while (_present.Count <= top)
        {
            Sum next = _model.AddOption(new Sum().Add(_present[^1]), _candidates[_present.Count - 1].Option, 1);
            _present.Add(next.Terms.Count > LongestInlineSum ? _model.Define(next, 0, _seats, Urgency.Implied) : next);
        }

        return _present[top];
    }
}

/// <summary>An agent who may come to a house: her option for it, and the standing that she would have there.</summary>
internal readonly record struct Candidate(int Agent, int Option, long Standing);
