using System.Globalization;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Report;

/// <summary>What it takes to repeat the round and to check that the same data went in.</summary>
internal static class RepeatSection
{
    /// <summary>The command, if a search made the allocation, the version and the fingerprints.</summary>
    public static Html Of(Allocation allocation)
    {
        AllocationInstance instance = allocation.Instance;
        Html startPrint = allocation.Provenance.Start is { } start
            ? Html.Of($"<dt>Start fingerprint</dt><dd><code>{Fingerprint.Of(instance, start)}</code></dd>")
            : Html.Empty;
        Html caveat = allocation.Provenance.Platform is null
            ? Html.Empty
            : Html.Of(
                $"""
                <p>This search needed the solver, so repeat it on the platform below. On another kind of computer it
                may choose differently among equally good results.</p>
                """
            );
        return $"""
            <section id="repeat"><h2>Repeating this round</h2>
            <p>The same input, version and command give the same result, unless a time limit cut the search short.
            The seed is the number that fixes every random draw. A fingerprint is a code that changes with any name,
            preference or rule, but not with the order of rows or columns.</p>{caveat}
            <dl>{Search(allocation.Provenance)}
            <dt>Version</dt><dd>FairAlloc {typeof(RepeatSection).Assembly.GetName().Version!.ToString(3)}</dd>
            <dt>Input fingerprint</dt><dd><code id="fingerprint">{Fingerprint.Of(instance)}</code></dd>
            {startPrint}
            <dt>Result fingerprint</dt><dd><code>{Fingerprint.Of(instance, allocation.HouseOf)}</code></dd>
            </dl></section>
            """;
    }

    private static Html Search(Provenance provenance)
    {
        if (provenance.Command is null)
        {
            return Html.Empty;
        }

        Html platform = provenance.Platform is null
            ? Html.Empty
            : Html.Of($"<dt>Platform</dt><dd>{provenance.Platform}</dd>");
        return $"""
            <dt>Command</dt><dd><code id="command">{Command(provenance)}</code></dd>
            <dt>Seed</dt><dd>{provenance.Seed:0}</dd>
            <dt>Method</dt><dd>{provenance.Method}, {provenance.Elapsed.TotalSeconds:0.00} s</dd>{platform}
            """;
    }

    private static string Command(Provenance provenance)
    {
        var settings = new Dictionary<string, string>(provenance.Settings);
        settings.Remove(Setting.FairStart);
        if (provenance.Seed != 0)
        {
            settings["Seed"] = provenance.Seed.ToString(CultureInfo.InvariantCulture);
        }
        IEnumerable<string> parameters = settings.Select(setting =>
            setting.Value == bool.TrueString
                ? $" -{Quote(setting.Key)}"
                : $" -{Quote(setting.Key)} {QuoteList(setting.Value)}"
        );
        string input = provenance.Start is null ? "$round" : "$start";
        return $"{input} | {Quote(provenance.Command!)}{string.Concat(parameters)}";
    }

    /// <summary>A setting that is a list, such as an order or an axis, is stored with an item a line.</summary>
    private static string QuoteList(string lines) =>
        lines.Contains('\n') ? string.Join(", ", lines.Split('\n').Select(Literal)) : Quote(lines);

    /// <summary>Readers paste the command into a shell, so stored text must stay text there.</summary>
    private static string Quote(string text) =>
        text.Length > 0
        && text[0] != '-'
        && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-')
            ? text
            : Literal(text);

    /// <summary>PowerShell takes curly quotes for quotes too.</summary>
    private static string Literal(string text)
    {
        static string Escaped(char letter) => new(letter, letter is '\'' or (>= '\u2018' and <= '\u201B') ? 2 : 1);
        return $"'{string.Concat(text.Select(Escaped))}'";
    }
}
