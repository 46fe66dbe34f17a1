using System.Collections;
using System.Globalization;

namespace FairAlloc.Model;

/// <summary>A parameter with its value, as a message advises it or a command states it.</summary>
/// <param name="Name">Such as "Layout", or "HouseReading.HeaderRow" for an entry of a hashtable.</param>
/// <param name="Value">Text, a number, a switch, or a list. Null takes the parameter out of a command.</param>
internal sealed record Argument(string Name, object? Value)
{
    // PowerShell ends a string at the typographic quotes too.
    private const string Quotes = "'‘’‚‛";

    /// <summary>The value as a list of texts; a single value is a list of one.</summary>
    public string[] Texts =>
        [.. Items(Value).Select(item => Convert.ToString(item, CultureInfo.InvariantCulture) ?? "")];

    /// <summary>The arguments as PowerShell code. Of two with one name, the later counts.</summary>
    public static string Join(IEnumerable<Argument> arguments)
    {
        IEnumerable<Argument> final = arguments
            .GroupBy(argument => argument.Name, StringComparer.OrdinalIgnoreCase)
            .Select(same => same.Last())
            .Where(argument => argument.Value is not null);
        return string.Join(' ', final.GroupBy(argument => argument.Name.Split('.')[0]).Select(Parameter));
    }

    /// <summary>Text as a PowerShell string on one line, in which nothing can run as code.</summary>
    public static string Literal(string text)
    {
        IEnumerable<char> printable = text.Select(letter => char.IsControl(letter) ? ' ' : letter);
        return $"'{string.Concat(printable.Select(letter => new string(letter, Quotes.Contains(letter) ? 2 : 1)))}'";
    }

    public override string ToString() => Join([this]);

    private static string Parameter(IGrouping<string, Argument> entries)
    {
        Argument first = entries.First();
        if (first.Name != entries.Key)
        {
            IEnumerable<string> pairs = entries.Select(entry =>
                $"{entry.Name[(entries.Key.Length + 1)..]} = "
                + $"{Code(entry.Value is Enum ? $"{entry.Value}" : entry.Value)}"
            );
            return $"-{entries.Key} @{{ {string.Join("; ", pairs)} }}";
        }

        return first.Value switch
        {
            true => $"-{first.Name}",
            false => $"-{first.Name}:$false",
            _ => $"-{first.Name} {Code(first.Value)}",
        };
    }

    private static string Code(object? value) =>
        value switch
        {
            null => "$null",
            bool isOn => isOn ? "$true" : "$false",
            string text => Literal(text),
            IEnumerable when !Items(value).Any() => "@()",
            IEnumerable => string.Join(", ", Items(value).Select(Code)),
            Enum or int or long or decimal or double or Variable => Convert.ToString(
                value,
                CultureInfo.InvariantCulture
            )!,
            _ => Literal($"{value}"),
        };

    private static IEnumerable<object?> Items(object? value) =>
        value is IEnumerable items and not string ? items.Cast<object?>() : [value];

    /// <summary>Stands for a value that cannot be typed, such as a round.</summary>
    internal sealed record Variable(string Name)
    {
        public override string ToString() => $"${Name}";
    }
}
