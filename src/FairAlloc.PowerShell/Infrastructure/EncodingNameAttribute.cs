using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using System.Text;
using FairAlloc.Formats.Tables;
using FairAlloc.Formats.Text;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>Lets -Encoding take a name or a code page, as it does on PowerShell's own cmdlets.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EncodingNameAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        PlainValues.Of(inputData) as Encoding
        ?? CodePages.Named(PipedRows.Text(PlainValues.Of(inputData)))
        ?? throw new ArgumentTransformationMetadataException(
            $"'{inputData}' is not an encoding. Give a name such as utf8, unicode or windows-1250, or a code page."
        );
}

internal sealed class EncodingCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    ) =>
        FileCompleter.Matching(
            [
                "utf8",
                "utf8BOM",
                "unicode",
                "windows-1250",
                "windows-1251",
                "windows-1252",
                "macintosh",
                "shift_jis",
                "gb18030",
            ],
            wordToComplete
        );
}
