using FairAlloc.Model;

namespace FairAlloc.Formats.Tables;

/// <summary>
/// Gathers the faults of one file, so that the user can mend them all in one go. The error takes the id and the remedy
/// of the first.
/// </summary>
internal sealed class InputErrors(string source)
{
    private const int MostShown = 2;
    private const int MostHinted = 25;
    private const int MostCounted = 1000;

    private readonly List<string> _problems = [];
    private ErrorId _id;

    private Argument[] _remedy = [];

    /// <summary>Whether another fault is worth a search for the nearest name, which reads every name.</summary>
    public bool HasRoom => _problems.Count < MostHinted;

    /// <param name="place">Such as "row 3, column 'Attic'".</param>
    public void Add(ErrorId id, string place, string message, params Argument[] remedy)
    {
        if (_problems.Count == 0)
        {
            _id = id;
            _remedy = remedy;
        }

        _problems.Add($"{place}: {message}");
        if (_problems.Count == MostCounted)
        {
            ThrowIfAny();
        }
    }

    public void ThrowIfAny()
    {
        if (_problems.Count == 1)
        {
            throw new FairAllocException(_id, $"{source}, {_problems[0]}") { Remedy = _remedy };
        }
        if (_problems.Count > 1)
        {
            throw new FairAllocException(_id, Wording.Fit(Summary)) { Remedy = _remedy, Problems = [.. _problems] };
        }
    }

    private string Summary(int most)
    {
        string count = _problems.Count == MostCounted ? $"at least {MostCounted}" : $"{_problems.Count}";
        string[] shown = [.. _problems.Take(Math.Min(most, MostShown))];
        string rest = shown.Length < _problems.Count ? " -Verbose lists them." : "";
        return string.Join($"{Environment.NewLine}  ", [$"{source} has {count} problems.{rest}", .. shown]);
    }
}
