using FairAlloc.Model;

namespace FairAlloc.Algorithms.Programs;

/// <summary>How early a search should decide a variable.</summary>
internal enum Urgency : byte
{
    /// <summary>It follows from the others.</summary>
    Implied,

    /// <summary>Branched on once all early variables are whole.</summary>
    Late,

    /// <summary>Branched on first.</summary>
    Early,
}

/// <summary>Minimise a sum of bounded whole-number variables under linear rows. It belongs to no one engine.</summary>
internal sealed class IntegerProgram
{
    /// <summary>In <see cref="RowOwner"/>: the row defines no variable.</summary>
    public const int NoOwner = -1;

    /// <summary>By variable: its latest entry in any row, by which a repeated term is found.</summary>
    private readonly List<int> _lastEntry = [];

    /// <summary>By variable: its least value.</summary>
    public List<long> Lower { get; } = [];

    /// <summary>By variable: its greatest value.</summary>
    public List<long> Upper { get; } = [];

    /// <summary>By variable: its weight in the objective.</summary>
    public List<long> Cost { get; } = [];

    /// <summary>By variable: how early to branch on it.</summary>
    public List<Urgency> Urgency { get; } = [];

    /// <summary>The constant part of the objective.</summary>
    public long Offset { get; private set; }

    /// <summary>By row: its first entry. One more element ends the last row.</summary>
    public List<int> RowStart { get; } = [0];

    /// <summary>By entry: its variable, which occurs only once in a row.</summary>
    public List<int> RowVariable { get; } = [];

    /// <summary>By entry: the coefficient of its variable.</summary>
    public List<long> RowWeight { get; } = [];

    /// <summary>By row: its least value. Where none was given, it is the least that the variables reach.</summary>
    public List<long> RowLower { get; } = [];

    /// <summary>By row: its greatest value, which is likewise always finite.</summary>
    public List<long> RowUpper { get; } = [];

    /// <summary>By row: a variable that it defines, to start a basis with, or <see cref="NoOwner"/>.</summary>
    public List<int> RowOwner { get; } = [];

    /// <summary>Some row cannot be met whatever the variables are.</summary>
    public bool IsContradictory { get; private set; }

    /// <summary>The basis of the rows' owners is only a few pivots from the best.</summary>
    public bool StartsNearOptimum { get; set; }

    /// <summary>Variables are numbered from 0, in the order of adding.</summary>
    public int VariableCount => Lower.Count;

    /// <summary>Counts only the rows that were kept.</summary>
    public int RowCount => RowLower.Count;

    /// <summary>Returns the number of a new variable, which costs nothing yet.</summary>
    public int AddVariable(long lower, long upper, Urgency urgency)
    {
        Lower.Add(lower);
        Upper.Add(upper);
        Cost.Add(0);
        Urgency.Add(urgency);
        _lastEntry.Add(-1);
        return VariableCount - 1;
    }

    /// <summary>Adds a sum to the objective.</summary>
    public void Minimize(Sum objective)
    {
        Offset += objective.Constant;
        foreach ((int variable, long weight) in objective.Terms)
            Cost[variable] += weight;
    }

    /// <summary>Adds a row with only a lower side.</summary>
    public void AtLeast(Sum sum, long lower) => AddRow(sum, lower, null);

    /// <summary>Adds a row with only an upper side.</summary>
    public void AtMost(Sum sum, long upper) => AddRow(sum, null, upper);

    /// <summary>Keeps a sum between two sides. A row that always holds, or never can, is left out.</summary>
    public void AddRow(Sum sum, long? lower, long? upper, int owner = NoOwner)
    {
        int start = RowVariable.Count;
        AppendEntries(sum);
        (long least, long most) = RangeOfEntriesFrom(start);
        long from = lower is null ? least : Math.Max(least, lower.Value - sum.Constant);
        long to = upper is null ? most : Math.Min(most, upper.Value - sum.Constant);

        bool neverHolds = from > to;
        bool alwaysHolds = from == least && to == most;
        IsContradictory |= neverHolds;
        if (neverHolds || alwaysHolds)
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

    /// <summary>The largest absolute coefficient in the rows and the objective, or 0 if there is none.</summary>
    public long LargestWeight() => RowWeight.Concat(Cost).Select(Math.Abs).DefaultIfEmpty().Max();

    /// <summary>Appends one entry for each variable of the sum, merging repeated terms.</summary>
    private void AppendEntries(Sum sum)
    {
        int start = RowVariable.Count;
        foreach ((int variable, long weight) in sum.Terms)
        {
            // The entry may be of an earlier row, or of one that was left out.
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
    }

    private (long Least, long Most) RangeOfEntriesFrom(int start)
    {
        long least = 0;
        long most = 0;
        for (int entry = start; entry < RowVariable.Count; entry++)
        {
            long atLower = RowWeight[entry] * Lower[RowVariable[entry]];
            long atUpper = RowWeight[entry] * Upper[RowVariable[entry]];
            least += Math.Min(atLower, atUpper);
            most += Math.Max(atLower, atUpper);
        }

        return (least, most);
    }
}
