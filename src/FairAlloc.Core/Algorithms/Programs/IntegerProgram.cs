using FairAlloc.Model;

namespace FairAlloc.Algorithms.Programs;

/// <summary>How early a search should decide a variable.</summary>
internal enum Urgency : byte
{
    /// <summary>It follows from the others.</summary>
    Implied,
    Late,
    Early,
}

/// <summary>Minimise a sum of bounded whole-number variables under linear rows. It belongs to no one engine.</summary>
internal sealed class IntegerProgram
{
    private readonly List<int> _lastEntry = [];

    public List<long> Lower { get; } = [];

    public List<long> Upper { get; } = [];

    public List<long> Cost { get; } = [];

    public List<Urgency> Urgency { get; } = [];

    public long Offset { get; private set; }

    public List<int> RowStart { get; } = [0];

    public List<int> RowVariable { get; } = [];

    public List<long> RowWeight { get; } = [];

    /// <summary>Both sides of a row are finite: where none was given, it is what the variables can reach.</summary>
    public List<long> RowLower { get; } = [];

    public List<long> RowUpper { get; } = [];

    /// <summary>By row: a variable that the row defines, to start a basis with, or -1.</summary>
    public List<int> RowOwner { get; } = [];

    /// <summary>Some row cannot be met whatever the variables are.</summary>
    public bool IsContradictory { get; private set; }

    /// <summary>The basis of the rows' owners is only a few pivots from the best.</summary>
    public bool StartsNearOptimum { get; set; }

    public int VariableCount => Lower.Count;

    public int RowCount => RowLower.Count;

    public int AddVariable(long lower, long upper, Urgency urgency)
    {
        Lower.Add(lower);
        Upper.Add(upper);
        Cost.Add(0);
        Urgency.Add(urgency);
        _lastEntry.Add(-1);
        return VariableCount - 1;
    }

    public void Minimize(Sum objective)
    {
        Offset += objective.Constant;
        foreach ((int variable, long weight) in objective.Terms)
            Cost[variable] += weight;
    }

    public void AtLeast(Sum sum, long lower) => AddRow(sum, lower, null);

    public void AtMost(Sum sum, long upper) => AddRow(sum, null, upper);

    /// <summary>A row that always holds is left out.</summary>
    public void AddRow(Sum sum, long? lower, long? upper, int owner = -1)
    {
        int start = RowVariable.Count;
        foreach ((int variable, long weight) in sum.Terms)
        {
            int entry = _lastEntry[variable];
            if (entry >= start && entry < RowVariable.Count && RowVariable[entry] == variable)
            {
                RowWeight[entry] += weight;
                continue;
            }

            _lastEntry[variable] = RowVariable.Count;
            RowVariable.Add(variable);
            RowWeight.Add(weight);
        }

        long least = 0,
            most = 0;
        for (int entry = start; entry < RowVariable.Count; entry++)
        {
            long atLower = RowWeight[entry] * Lower[RowVariable[entry]],
                atUpper = RowWeight[entry] * Upper[RowVariable[entry]];
            (least, most) = (least + Math.Min(atLower, atUpper), most + Math.Max(atLower, atUpper));
        }

        long from = Math.Max(least, lower - sum.Constant ?? least),
            to = Math.Min(most, upper - sum.Constant ?? most);
        IsContradictory |= from > to;
        if (from > to || (from == least && to == most))
        {
            RowVariable.RemoveRange(start, RowVariable.Count - start);
            RowWeight.RemoveRange(start, RowWeight.Count - start);
            return;
        }

        RowStart.Add(RowVariable.Count);
        RowOwner.Add(owner);
        RowLower.Add(from);
        RowUpper.Add(to);
    }

    public long LargestWeight() => RowWeight.Concat(Cost).Select(Math.Abs).DefaultIfEmpty().Max();
}
