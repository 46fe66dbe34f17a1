using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace FairAlloc.Report;

/// <summary>
/// A piece of markup, written as an interpolated string. Its literal parts are trusted, and every hole is escaped
/// unless it is <see cref="Html"/> itself, so that a name cannot become markup by an oversight. Numbers do not depend
/// on the culture.
/// </summary>
[InterpolatedStringHandler]
internal readonly struct Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder _markup = new(literalLength + (8 * formattedCount));

    /// <summary>No markup, for a part that is left out.</summary>
    public static Html Empty => new(0, 0);

    /// <summary>Makes an interpolated string markup where the compiler would take it for text.</summary>
    public static Html Of(Html markup) => markup;

    /// <summary>Adds a literal part, unescaped.</summary>
    public void AppendLiteral(string markup) => _markup.Append(markup);

    /// <summary>Adds a piece that was escaped when it was made.</summary>
    public void AppendFormatted(Html markup) => _markup.Append(markup._markup);

    /// <summary>Adds the pieces with nothing between them.</summary>
    public void AppendFormatted(IEnumerable<Html> pieces)
    {
        foreach (Html piece in pieces)
            AppendFormatted(piece);
    }

    /// <summary>Adds text, escaped for an element or a quoted attribute.</summary>
    public void AppendFormatted(string? text) => _markup.Append(WebUtility.HtmlEncode(text));

    /// <summary>Adds a count with commas between thousands, or nothing for null.</summary>
    public void AppendFormatted(long? number) => AppendFormatted(number?.ToString("N0", CultureInfo.InvariantCulture));

    /// <summary>Adds an amount with all its decimals but no trailing zeros, or nothing for null.</summary>
    public void AppendFormatted(decimal? number) =>
        AppendFormatted(number?.ToString("#,0.############################", CultureInfo.InvariantCulture));

    /// <summary>Adds a coordinate or a share, which must name its format.</summary>
    public void AppendFormatted(double number, string format) =>
        AppendFormatted(number.ToString(format, CultureInfo.InvariantCulture));

    /// <summary>The markup, ready to be written.</summary>
    public override string ToString() => _markup.ToString();
}
