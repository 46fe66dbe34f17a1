using System.Management.Automation;
using FairAlloc.Formats.Tables;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>Lets -Delimiter take one mark, or a tab in the ways that people write it.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class DelimiterAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        PipedRows.Text(PlainValues.Of(inputData)) switch
        {
            var name when name.ToUpperInvariant() is "TAB" or "\\T" or "`T" => "\t",
            [var mark] text when DelimitedRows.IsUsable(mark) => text,
            _ => throw new ArgumentTransformationMetadataException(
                "A delimiter is one mark, such as ',' or ';', or the word Tab."
            ),
        };
}
