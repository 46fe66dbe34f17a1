using System.Collections;
using System.Management.Automation;
using System.Text;
using FairAlloc.Formats;
using FairAlloc.Model;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>An import as it was typed, which can be written out again with changes.</summary>
internal sealed class CommandLine
{
    private readonly string _name;
    private readonly List<Argument> _arguments;

    /// <param name="file">The file in hand, of those that -Path names.</param>
    /// <param name="name">Takes the place of the cmdlet's own name.</param>
    public CommandLine(PSCmdlet cmdlet, string? file = null, string? name = null)
    {
        Dictionary<string, object> bound = cmdlet.MyInvocation.BoundParameters;
        string own = cmdlet.MyInvocation.MyCommand.Name;
        _name = name ?? (own.StartsWith(VerbsData.ConvertTo, StringComparison.Ordinal) ? $"$rows | {own}" : own);
        _arguments =
        [
            .. bound
                .Where(pair =>
                    pair.Key is not ("Path" or "LiteralPath" or "InputObject")
                    && !Cmdlet.CommonParameters.Contains(pair.Key)
                )
                .SelectMany(pair => Plain(pair.Key, pair.Value)),
        ];
        if (file is not null)
        {
            bool isAsTyped =
                bound.GetValueOrDefault("Path") is string[] and [var path]
                && !WildcardPattern.ContainsWildcardCharacters(path);
            _arguments.Insert(0, isAsTyped ? new Argument("Path", bound["Path"]) : new Argument("LiteralPath", file));
        }
    }

    /// <summary>What the command states about such a table.</summary>
    public Statement Stated(TablePart part) => Statement.Of(part, _arguments);

    /// <summary>The command as code, with these arguments added or replaced.</summary>
    public string With(IEnumerable<Argument> changes) => $"{_name} {Argument.Join(_arguments.Concat(changes))}";

    /// <summary>A hashtable such as -HouseReading gives an argument for each entry.</summary>
    private static IEnumerable<Argument> Plain(string name, object value)
    {
        if (value is IDictionary entries && name.EndsWith("Reading", StringComparison.Ordinal))
        {
            return entries
                .Keys.Cast<object>()
                .Select(key => new Argument(
                    $"{name}.{key}",
                    Typed(PlainValues.Of(entries[key])) ?? Array.Empty<string>()
                ));
        }
        if (value is AllocationInstance or IDictionary or PSObject[] || name == "House")
        {
            return [new Argument(name, new Argument.Variable(value is AllocationInstance ? "round" : name))];
        }
        return [new Argument(name, Typed(value))];
    }

    private static object? Typed(object? value) =>
        value switch
        {
            SwitchParameter flag => flag.IsPresent,
            Encoding encoding => encoding.WebName,
            "\t" => "Tab",
            _ => value,
        };
}
