using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>
/// Notices a second submission in a long table of ranks that shares no house with the first, and so reads as ties.
/// The sign is a list that goes back to its first rank in a file where all others only count up.
/// </summary>
internal sealed class RestartedLists
{
    // If more than one list in so many starts again, that is just the order of the file.
    private const int AgentsPerRestart = 5;

    private readonly List<(int FirstRow, decimal First, decimal Last)> _lists = [];
    private readonly Dictionary<int, int> _restartRow = [];
    private bool _isUnsorted;

    public void See(LongRow row)
    {
        while (_lists.Count <= row.Agent)
            _lists.Add((-1, 0, 0));
        (int firstRow, decimal first, decimal last) = _lists[row.Agent];
        if (firstRow >= 0 && row.Value < last)
        {
            bool isFirstRestart = row.Value == first && !_restartRow.ContainsKey(row.Agent);
            _isUnsorted |= !isFirstRestart;
            _restartRow.TryAdd(row.Agent, row.Number);
        }
        _lists[row.Agent] = firstRow < 0 ? (row.Number, row.Value, row.Value) : (firstRow, first, row.Value);
    }

    /// <summary>Null unless a few lists start again.</summary>
    /// <param name="isSettled">Tells the agents whose repeats are dealt with elsewhere.</param>
    public string? Warning(NameTable agents, Func<int, bool> isSettled)
    {
        string[] doubtful =
        [
            .. _restartRow
                .Where(pair => !isSettled(pair.Key))
                .Select(pair =>
                    $"{Wording.Quote(agents[pair.Key])} (rows {_lists[pair.Key].FirstRow} and {pair.Value})"
                ),
        ];
        return _isUnsorted || doubtful.Length == 0 || doubtful.Length > Math.Max(1, agents.Count / AgentsPerRestart)
            ? null
            : $"the ranks start again for {Wording.Join(doubtful)}, and equal ranks were read as ties. "
                + "If that is a second submission, leave one out with -IgnoreRow.";
    }
}
