using System.Globalization;
using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Formats.Text;
using FairAlloc.Model;

namespace FairAlloc.Formats.Readers;

/// <summary>
/// Reads PrefLib's orders and categories: a header of # lines, then lines such as "3: 2,{1,4},5" for three agents with
/// one list.
/// </summary>
internal sealed class PrefLibReader(TextFile text, InstanceBuilder builder, HouseResolver houses, ImportContext context)
{
    private const string NamePrefix = "ALTERNATIVE NAME";

    /// <summary>Room for an order of all the houses that a round may have.</summary>
    private const int LongestLine = 12 * Limits.Names;

    private readonly InputErrors _errors = new(text.File.Name);
    private readonly Dictionary<int, int> _houseOfAlternative = [];
    private readonly HashSet<int> _named = [];

    // A category keeps its number when an earlier one is empty, whereas the builder closes gaps before it cuts.
    private readonly int _lastPlace = text.File.Extension == ".CAT" ? builder.MaxRank : int.MaxValue;
    private bool _hasHeader;
    private int? _statedAlternatives;
    private int? _statedAgents;

    public static bool Knows(InputFile file) => file.Extension is ".SOC" or ".SOI" or ".TOC" or ".TOI" or ".CAT";

    public void Read()
    {
        RequireWithinLimits();
        int rows = 0;
        foreach ((int number, string line) in Lines())
        {
            if (line[0] == '#')
            {
                ReadHeader(line[1..], $"line {number}");
                continue;
            }

            if (rows == 0)
            {
                NameTheRest($"line {number}");
            }

            rows++;
            ReadOrder(line, $"line {number}");
        }

        _errors.ThrowIfAny();
        if (_statedAgents is { } stated && stated != builder.Agents.Count && builder.Agents.Count > 0)
        {
            context.Warn(
                WarningId.FileIncomplete,
                $"{text.File.Name} states {stated} voters but holds {builder.Agents.Count}. "
                    + "Check that the file is whole."
            );
        }

        builder.Source = new InstanceSource("PrefLib")
        {
            Path = text.File.Path,
            Encoding = text.Encoding.WebName,
            RowCount = rows,
        };
    }

    private static int? Whole(ReadOnlySpan<char> figures)
    {
        figures = figures.Trim();
        if (figures.IsEmpty || figures.ContainsAnyExceptInRange('0', '9'))
        {
            return null;
        }
        return int.TryParse(figures, CultureInfo.InvariantCulture, out int number) ? number : int.MaxValue;
    }

    private IEnumerable<(int Number, string Line)> Lines()
    {
        int number = 0;
        foreach (string line in text.Lines(LongestLine))
        {
            number++;
            context.Cancellation.ThrowIfCancellationRequested();
            if (CellText.Clean(line) is { Length: > 0 } filled)
            {
                yield return (number, filled);
            }
        }
    }

    /// <summary>One short line can stand for any number of agents, so they are counted before any is stored.</summary>
    private void RequireWithinLimits()
    {
        long agents = 0;
        long preferences = 0;
        foreach ((_, string line) in Lines())
        {
            int colon = line.IndexOf(':', StringComparison.Ordinal);
            if (colon > 0 && Whole(line.AsSpan(0, colon)) is { } count)
            {
                agents += count;
                preferences += count * (line.AsSpan().Count(',') + 1L - line.AsSpan().Count("{}"));
                Limits.Require(agents, Limits.Names, "people");
                Limits.Require(preferences, Limits.Preferences, "preferences");
            }
        }
    }

    private void ReadHeader(string line, string place)
    {
        if (line.Split(':', 2, StringSplitOptions.TrimEntries) is not [string key, string value])
        {
            return;
        }

        key = key.ToUpperInvariant();
        if (key == "NUMBER ALTERNATIVES")
        {
            _statedAlternatives = Whole(value);
            Limits.Require(_statedAlternatives ?? 0, Limits.Names, "houses");
        }
        else if (key == "NUMBER VOTERS")
        {
            _statedAgents = Whole(value);
        }
        else if (
            key.StartsWith(NamePrefix, StringComparison.Ordinal)
            && Whole(key.AsSpan(NamePrefix.Length)) is { } alternative
        )
        {
            Name(alternative, value.Length > 0 ? value : $"{alternative}", place);
        }
    }

    private void Name(int alternative, string name, string place)
    {
        Limits.RequireCell(name.Length, $"{text.File.Name}, {place}");
        int house = houses.Find(name);
        if (house == NameTable.Missing)
        {
            houses.ReportUnknown(name, _errors, place);
        }
        if (!_houseOfAlternative.TryAdd(alternative, house) || (house != NameTable.Missing && !_named.Add(house)))
        {
            _errors.Add(
                ErrorId.InvalidCell,
                place,
                $"alternative {alternative} or its name {Wording.Quote(name)} was given before. "
                    + "Give each alternative one name of its own."
            );
        }
    }

    /// <summary>Alternatives that the header counts but does not name are called by their numbers.</summary>
    private void NameTheRest(string place)
    {
        for (int alternative = 1; _houseOfAlternative.Count < _statedAlternatives; alternative++)
        {
            if (!_houseOfAlternative.ContainsKey(alternative))
            {
                Name(alternative, $"{alternative}", place);
            }
        }

        _hasHeader = _houseOfAlternative.Count > 0;
    }

    private void ReadOrder(string line, string place)
    {
        int colon = line.IndexOf(':', StringComparison.Ordinal);
        if (
            colon < 0
            || Whole(line.AsSpan(0, colon)) is not { } count
            || Order(line.AsSpan(colon + 1)) is not { } order
        )
        {
            _errors.Add(
                ErrorId.InvalidCell,
                place,
                $"{Wording.Quote(line)} is not a PrefLib order. "
                    + "Write a count, a colon and the alternatives, as in 3: 2,{1,4},5."
            );
            return;
        }

        var seen = new HashSet<int>();
        foreach ((int alternative, _) in order)
        {
            if (!_hasHeader && !_houseOfAlternative.ContainsKey(alternative))
            {
                Name(alternative, $"{alternative}", place);
            }
            if (!_houseOfAlternative.ContainsKey(alternative))
            {
                _errors.Add(
                    ErrorId.UnknownHouse,
                    place,
                    $"the header has no alternative {alternative}. Correct the number, or name it there."
                );
            }
            else if (!seen.Add(alternative))
            {
                _errors.Add(ErrorId.InvalidCell, place, $"alternative {alternative} is listed twice. Remove one.");
            }
        }

        for (int copy = 0; copy < count; copy++)
        {
            int agent = builder.Agents.Add((builder.Agents.Count + 1).ToString(CultureInfo.InvariantCulture));
            foreach ((int alternative, int rank) in order.Where(entry => entry.Rank <= _lastPlace))
            {
                builder.AddPreference(agent, _houseOfAlternative.GetValueOrDefault(alternative), rank);
            }
        }
    }

    /// <summary>Null if the text is not an order. Braces hold a tie, or a category that may be empty.</summary>
    private static List<(int Alternative, int Rank)>? Order(ReadOnlySpan<char> rest)
    {
        var order = new List<(int, int)>();
        bool inTie = false;
        int rank = 0;
        while (!rest.IsWhiteSpace())
        {
            int comma = rest.IndexOf(',');
            ReadOnlySpan<char> item = (comma < 0 ? rest : rest[..comma]).Trim();
            rest = comma < 0 ? [] : rest[(comma + 1)..];
            bool opens = item is ['{', ..];
            bool closes = item is [.., '}'];
            if ((opens && inTie) || (closes && !inTie && !opens))
            {
                return null;
            }

            rank += inTie ? 0 : 1;
            inTie = (inTie || opens) && !closes;
            item = item[(opens ? 1 : 0)..^(closes ? 1 : 0)];
            if (Whole(item) is { } alternative and < int.MaxValue)
            {
                order.Add((alternative, rank));
            }
            else if (!(opens && closes && item.IsWhiteSpace()))
            {
                return null;
            }
        }

        return inTie ? null : order;
    }
}
