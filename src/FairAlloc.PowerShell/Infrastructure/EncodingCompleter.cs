using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>Offers the common encodings. -Encoding takes others too.</summary>
internal sealed class EncodingCompleter : IArgumentCompleter
{
    /// <summary>The names that begin with the typed word.</summary>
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
