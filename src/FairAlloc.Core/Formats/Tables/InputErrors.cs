using FairAlloc.Model;

namespace FairAlloc.Formats.Tables;

/// <summary>
/// Gathers the faults of one file, so that the user can mend them all in one go. The error takes the id and the remedy
/// of the first.
/// </summary>
internal sealed class InputErrors(string source)
{
    private const int MostShown = 25;
    private const int MostCounted = 1000;

    private readonly List<string> _shown = [];
    private ErrorId _id;
    private int _count;
    private Argument[] _remedy = [];

    /// <summary>Whether another message would still be shown, and so is worth a search for the nearest name.</summary>
    public bool HasRoom => _count < MostShown;

    /// <param name="place">Such as "row 3, column 'Attic'".</param>
    public void Add(ErrorId id, string place, string message, params Argument[] remedy)
    {
        if (_count == 0)
        {
            _id = id;
            _remedy = remedy;
        }

        if (HasRoom)
            _shown.Add($"{place}: {message}");
        _count++;
        if (_count == MostCounted)
            ThrowIfAny();
    }

    public void ThrowIfAny()
    {
        if (_count == 1)
            throw new FairAllocException(_id, $"{source}, {_shown[0]}") { Remedy = _remedy };
        if (_count > 1)
        {
            string count = _count == MostCounted ? $"at least {_count}" : $"{_count}";
            string shown = _count > MostShown ? $" The first {MostShown}:" : "";
            throw new FairAllocException(
                _id,
                $"{source} has {count} "
                    + $"problems.{shown}{string.Concat(_shown.Select(line => $"{Environment.NewLine}  {line}"))}"
            )
            {
                Remedy = _remedy,
            };
        }
    }
}
