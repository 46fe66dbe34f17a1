using System.Collections;
using FairAlloc.Building;
using FairAlloc.Formats.Importing;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Readers;

/// <summary>
/// Makes an instance from tables typed at the prompt: each agent's houses in order, or her scores by house.
/// </summary>
internal sealed class HashtableReader
{
    private readonly InstanceBuilder _builder;
    private readonly HouseResolver _houses;
    private readonly InputErrors _errors;
    private readonly ImportContext _context;

    private HashtableReader(InstanceBuilder builder, HouseResolver houses, string parameter, ImportContext context)
    {
        _builder = builder;
        _houses = houses;
        _errors = new InputErrors(parameter);
        _context = context;
    }

    public static AllocationInstance Read(IDictionary agents, bool areScores, ImportContext context)
    {
        string parameter = areScores ? "-Score" : "-Ranking";
        return InstanceAssembler.Assemble(parameter, context, (builder, houses) =>
        {
            builder.IsScored = areScores;
            builder.Source = new InstanceSource("Hashtable") { RowCount = agents.Count };
            var reader = new HashtableReader(builder, houses, parameter, context);
            foreach ((string name, object? list) in Entries(agents))
            {
                context.Cancellation.ThrowIfCancellationRequested();
                reader.ReadAgent(name, list);
            }

            reader._errors.ThrowIfAny();
        });
    }

    /// <summary>A plain hashtable has another order in every shell, so its keys are sorted.</summary>
    public static IEnumerable<(string Key, object? Value)> Entries(IDictionary table)
    {
        IEnumerable<(string Key, object? Value)> entries = table
            .Keys.Cast<object>()
            .Select(key => (PipedRows.Text(key), table[key]));
        return table is Hashtable
            ? entries
                .OrderBy(entry => NumberStyle.Plain(entry.Key))
                .ThenBy(entry => NameTable.Key(entry.Key), StringComparer.Ordinal)
            : entries;
    }

    /// <summary>A single value counts as a list of one, as it does everywhere in PowerShell.</summary>
    public static IEnumerable<object?> Items(object? value) =>
        value switch
        {
            null => [],
            IEnumerable items and not (string or IDictionary) => items.Cast<object?>(),
            _ => [value],
        };

    private void ReadAgent(string name, object? list)
    {
        string place = $"person {Wording.Quote(name)}";
        Limits.RequireCell(name.Length, place);
        int count = _builder.Agents.Count;
        if (CellText.Clean(name).Length == 0)
        {
            _errors.Add(ErrorId.InvalidCell, place, "a name cannot be empty. Give her one.");
        }
        else if (_builder.Agents.Add(name) < count)
        {
            _errors.Add(
                ErrorId.DuplicateAgent,
                place,
                "she is named twice; case and spaces do not tell names apart. Remove one."
            );
        }
        else if (_builder.IsScored)
        {
            ReadScores(count, list, place);
        }
        else
        {
            ReadRanking(count, list, place);
        }
    }

    private void ReadRanking(int agent, object? list, string place)
    {
        var listed = new HashSet<int>();
        foreach (
            (object? item, int rank) in Items(list).SelectMany((tier, rank) => Items(tier).Select(item => (item, rank)))
        )
        {
            if (item is IEnumerable and not string)
            {
                _errors.Add(
                    ErrorId.InvalidCell,
                    place,
                    "a ranking holds names, and lists of names for ties, as in 'A', ('B', 'C'). For scores, use -Score."
                );
            }
            else if (House(PipedRows.Text(item), place) is >= 0 and var house && listed.Add(house))
            {
                _builder.AddPreference(agent, house, rank);
            }
            else if (listed.Contains(_builder.Houses.IndexOf(PipedRows.Text(item))))
            {
                _context.Warn(
                    WarningId.AnswerRepeated,
                    $"The {place} listed {Wording.Quote(PipedRows.Text(item))} more than once, "
                        + "and only its best place counts."
                );
            }
        }
    }

    private void ReadScores(int agent, object? list, string place)
    {
        if (list is not IDictionary && Items(list).Any())
        {
            _errors.Add(
                ErrorId.InvalidCell,
                place,
                "scores are a hashtable of houses, as in @{ Attic = 7 }. For houses in order, use -Ranking."
            );
        }

        var listed = new HashSet<int>();
        foreach ((string name, object? value) in list is IDictionary scores ? Entries(scores) : [])
        {
            string text = PipedRows.Text(value).Trim();
            int house = House(name, place);
            if (house == NameTable.Missing || CellText.IsNoAnswer(text))
            {
                continue;
            }
            if (!listed.Add(house))
            {
                _errors.Add(ErrorId.InvalidCell, place, $"{Wording.Quote(name)} has two scores. Remove one.");
            }
            else if (NumberStyle.Plain(text) is { } score)
            {
                _builder.AddPreference(agent, house, score);
            }
            else
            {
                _errors.Add(
                    ErrorId.InvalidCell,
                    $"{place}, house {Wording.Quote(name)}",
                    $"{Wording.Quote(text)} is not a score. Give a number."
                );
            }
        }
    }

    private int House(string name, string place)
    {
        Limits.RequireCell(name.Length, place);
        if (CellText.Clean(name).Length == 0)
        {
            return NameTable.Missing;
        }

        int house = _houses.Find(name);
        if (house == NameTable.Missing)
        {
            _houses.ReportUnknown(name, _errors, place);
        }
        return house;
    }
}
