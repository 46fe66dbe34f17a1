using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using FairAlloc.Model;

namespace FairAlloc.Report;

/// <summary>
/// The report: one HTML file that fetches nothing, and that shows all of its content without its script too.
/// </summary>
internal static class ReportPage
{
    /// <summary>Writes the page a piece at a time, as UTF-8, and leaves the stream open.</summary>
    public static void Write(ReportContent content, string title, Stream stream, CancellationToken cancellation)
    {
        using var writer = new StreamWriter(stream, Encoding.UTF8, leaveOpen: true);
        string script = Resource("report.js");
        writer.Write(Head(title, script));
        writer.Write($"<style>{Resource("report.css")}</style>\n</head>\n<body>\n");
        foreach (Html piece in Body(content, title))
        {
            cancellation.ThrowIfCancellationRequested();
            writer.Write(piece);
            writer.Write('\n');
        }

        writer.Write($"<script>{script}</script>\n</body>\n</html>\n");
    }

    private static Html Head(string title, string script)
    {
        // Only the page's own script may run, and nothing may be fetched.
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        Html policy = $"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{hash}'";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <title>{title}</title>

            """;
    }

    private static IEnumerable<Html> Body(ReportContent content, string title)
    {
        Html[] overview =
        [
            Header(content, title),
            HeadlineSection.Of(content),
            RankSection.Of(content),
            PriceSection.Of(content),
            TradeoffSection.Of(content),
            RuleSection.Of(content),
        ];
        return overview
            .Concat(PrioritySection.Of(content))
            .Concat(BreakdownSection.Of(content))
            .Concat(MoveSection.Of(content))
            .Concat(DemandSection.Of(content))
            .Concat(GroupSection.Of(content))
            .Concat(HouseListSection.Of(content))
            .Append(RepeatSection.Of(content.Subject.Allocation))
            .Concat(PeopleSection.Of(content));
    }

    private static Html Header(ReportContent content, string title)
    {
        AllocationInstance instance = content.Subject.Allocation.Instance;
        Vocabulary words = content.Vocabulary;
        string date = content.Options.Date.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);
        Html houseMeaning = words.LacksHouseWord
            ? Html.Of($"A house is whatever {words.Agent.Many} are placed in: a room, a project or a course.")
            : Html.Empty;
        return $"""
            <header><h1>{title}</h1>
            <p>Report of <span id="date">{date}</span>. {words.Agent.Count(instance.AgentCount)},
            {words.House.Count(instance.HouseCount)}, {Words.Count(instance.SeatCount, "seat", "seats")}.
            {houseMeaning}</p>
            <nav><a href="#rules">The rules</a> <a href="#houses">Demand</a>
            <a href="#lists">The list of each {words.House.One}</a> <a href="#people">Everyone's place</a></nav>
            </header>
            """;
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);

        // A browser hashes a script after it has made its line ends LF.
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
