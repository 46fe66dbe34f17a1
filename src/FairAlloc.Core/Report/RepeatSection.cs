using System.Globalization;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Rules;

namespace FairAlloc.Report;

/// <summary>What it takes to repeat the round and to check that the same data went in.</summary>
internal static class RepeatSection
{
    /// <summary>The section, with the command only if a job made the allocation.</summary>
    public static Html Of(Allocation allocation)
    {
        AllocationInstance instance = allocation.Instance;
        Provenance provenance = allocation.Provenance;
        Html search = provenance.Command is null
            ? Html.Empty
            : Html.Of(
                $"""
                <dt>Command</dt><dd><code id="command">{Command(provenance)}</code></dd>
                <dt>Seed</dt><dd>{provenance.Seed:0}</dd>
                <dt>Method</dt><dd>{provenance.Method}, {provenance.Elapsed.TotalSeconds:0.00} s</dd>
                """
            );
        Html startFingerprint = provenance.Start is { } start
            ? Html.Of($"<dt>Start fingerprint</dt><dd><code>{Fingerprint.Of(instance, start)}</code></dd>")
            : Html.Empty;
        return $"""
            <section id="repeat"><h2>Repeating this round</h2>
            <p>The same input, version and command give the same result, unless a time limit cut the search short.
            A fingerprint changes with any name, preference or rule, but not with the order of rows or columns.</p>
            <dl>{search}
            <dt>Rules</dt><dd>{Rules(instance.StoredRules)}{AddedRules(instance)}</dd>
            <dt>Version</dt><dd>FairAlloc {typeof(RepeatSection).Assembly.GetName().Version!.ToString(3)}</dd>
            <dt>Input fingerprint</dt><dd><code id="fingerprint">{Fingerprint.Of(instance)}</code></dd>
            {startFingerprint}
            <dt>Result fingerprint</dt><dd><code>{Fingerprint.Of(instance, allocation.HouseOf)}</code></dd>
            </dl></section>
            """;
    }

    private static Html Rules(StoredRules rules)
    {
        Html quotas = Words.Count(rules.Quotas.Count, "quota", "quotas");
        Html minimums = Words.Count(
            rules.Minimums.Values.Count(minimum => minimum > 1),
            "minimum size",
            "minimum sizes"
        );
        Html pins = Words.Count(rules.Pins.Count, "pin", "pins");
        Html exclusions = Words.Count(rules.Exclusions.Count, "exclusion", "exclusions");
        return $"""
            {quotas}, {minimums},
            {pins}, {exclusions}
            """;
    }

    private static Html AddedRules(AllocationInstance instance)
    {
        IEnumerable<Rule> added = instance.StoredRules.Forms.Select(RuleCatalog.Make);
        return $"{added.Select(rule => Html.Of($"; {rule.Describe(instance.Names)}"))}";
    }

    private static string Command(Provenance provenance)
    {
        var settings = new Dictionary<string, string>(provenance.Settings);
        settings.Remove(Setting.FairStart);
        if (provenance.Seed != 0)
            settings["Seed"] = provenance.Seed.ToString(CultureInfo.InvariantCulture);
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
    private static bool IsQuote(char letter) => letter is '\'' or (>= '\u2018' and <= '\u201B');

    private static string Literal(string text) =>
        $"'{string.Concat(text.Select(letter => new string(letter, IsQuote(letter) ? 2 : 1)))}'";
}
