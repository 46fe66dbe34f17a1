using System.Management.Automation;
using FairAlloc.Formats.Tables;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>Lets -Delimiter take one mark, or a tab in the ways that people write it.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class DelimiterAttribute : ArgumentTransformationAttribute
{
    /// <summary>The mark as a string of one character. Anything else fails to bind.</summary>
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        string text = PipedRows.Text(PlainValues.Of(inputData));
        if (text.ToUpperInvariant() is "TAB" or "\\T" or "`T")
            return "\t";
        if (text.Length == 1 && DelimitedRows.IsUsable(text[0]))
            return text;

        throw new ArgumentTransformationMetadataException(
            "A delimiter is one mark, such as ',' or ';', or the word Tab."
        );
    }
}
