using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace FairAlloc.Report;

/// <summary>
/// A piece of markup, written as an interpolated string. Its literal parts are trusted, and every hole is escaped unless it is
/// <see cref="Html"/> itself, so that a name cannot become markup by an oversight. Numbers do not depend on the culture.
/// </summary>
[InterpolatedStringHandler]
internal readonly struct Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder _markup = new(literalLength + (8 * formattedCount));

    public static Html Empty => new(0, 0);

    public static Html Of(Html markup) => markup;

    public void AppendLiteral(string markup) => _markup.Append(markup);

    public void AppendFormatted(Html markup) => _markup.Append(markup._markup);

    public void AppendFormatted(IEnumerable<Html> pieces)
    {
        foreach (Html piece in pieces)
            AppendFormatted(piece);
    }

    public void AppendFormatted(string? text) => _markup.Append(WebUtility.HtmlEncode(text));

    public void AppendFormatted(long? number) => AppendFormatted(number?.ToString("N0", CultureInfo.InvariantCulture));

    public void AppendFormatted(decimal? number) =>
        AppendFormatted(number?.ToString("#,0.############################", CultureInfo.InvariantCulture));

    public void AppendFormatted(double number, string format) =>
        AppendFormatted(number.ToString(format, CultureInfo.InvariantCulture));

    public override string ToString() => _markup.ToString();
}
