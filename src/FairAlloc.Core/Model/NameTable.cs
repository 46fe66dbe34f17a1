using System.Text;

namespace FairAlloc.Model;

/// <summary>
/// Numbers names. They match ignoring case, stray spaces and Unicode normal form, and show as first written.
/// </summary>
internal sealed class NameTable(string things)
{
    /// <summary>The index of a name that is not in the table.</summary>
    public const int Missing = -1;

    private readonly Dictionary<string, int> _indexOfKey = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _names = [];

    /// <summary>How many different names were added.</summary>
    public int Count => _names.Count;

    /// <summary>In order of index.</summary>
    public IReadOnlyList<string> Names => _names.AsReadOnly();

    /// <summary>The name as it was first written.</summary>
    public string this[int index] => _names[index];

    /// <summary>The form that all spellings of one name share.</summary>
    public static string Key(string name) => Normalize(name).ToUpperInvariant();

    /// <summary>The index of the name, which is added if it is new.</summary>
    public int Add(string name)
    {
        string key = Normalize(name);
        if (!_indexOfKey.TryGetValue(key, out int index))
        {
            Limits.Require(Count + 1, Limits.Names, things);
            index = Count;
            _indexOfKey.Add(key, index);
            _names.Add(name.Trim());
        }

        return index;
    }

    /// <summary><see cref="Missing"/> if no spelling of the name was added.</summary>
    public int IndexOf(string name) => _indexOfKey.GetValueOrDefault(Normalize(name), Missing);

    /// <summary>The same names and spellings, in a table that can grow without changing this one.</summary>
    public NameTable Copy()
    {
        var copy = new NameTable(things);
        copy._names.AddRange(_names);
        foreach ((string key, int index) in _indexOfKey)
        {
            copy._indexOfKey.Add(key, index);
        }
        return copy;
    }

    /// <summary>Lets another spelling find the same name, unless it is a name itself.</summary>
    public void AddSpelling(string spelling, int index) => _indexOfKey.TryAdd(Normalize(spelling), index);

    private static string Normalize(string name)
    {
        if (IsPlain(name))
        {
            return name;
        }

        string spaced = string.Join(
            ' ',
            string.Concat(name.Select(Narrow)).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
        );
        try
        {
            return spaced.Normalize(NormalizationForm.FormC).ToUpperInvariant();
        }
        catch (ArgumentException)
        {
            // Text with a lone surrogate has no normal form.
            return spaced;
        }
    }

    /// <summary>East Asian keyboards type ASCII in full-width forms.</summary>
    private static char Narrow(char letter) => letter is >= '\uFF01' and <= '\uFF5E' ? (char)(letter - 0xFEE0) : letter;

    /// <summary>Printable ASCII with single spaces between words, which needs no normalising.</summary>
    private static bool IsPlain(string name)
    {
        char previous = ' ';
        foreach (char letter in name)
        {
            if (letter is < ' ' or > '~' || (letter == ' ' && previous == ' '))
            {
                return false;
            }
            previous = letter;
        }

        return previous != ' ';
    }
}
