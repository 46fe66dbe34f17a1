using System.Management.Automation;
using System.Text;
using FairAlloc.Formats.Tables;
using FairAlloc.Formats.Text;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>Lets -Encoding take a name or a code page, as it does on PowerShell's own cmdlets.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EncodingNameAttribute : ArgumentTransformationAttribute
{
    /// <summary>The encoding that the argument is or names. An unknown name fails to bind.</summary>
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        PlainValues.Of(inputData) as Encoding
        ?? CodePages.Named(PipedRows.Text(PlainValues.Of(inputData)))
        ?? throw new ArgumentTransformationMetadataException(
            $"'{inputData}' is not an encoding. Give a name such as utf8, unicode or windows-1250, or a code page."
        );
}
