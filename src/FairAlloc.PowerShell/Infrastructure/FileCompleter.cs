using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using FairAlloc.Formats;
using FairAlloc.Model;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>Completes the names of columns and worksheets from the file that the command line names.</summary>
internal sealed class FileCompleter : IArgumentCompleter
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    /// <summary>The names that begin with the typed word, quoted where they need it, so that none can run as code.</summary>
    public static IEnumerable<CompletionResult> Matching(IEnumerable<string> names, string typed) =>
        names
            .Where(name =>
                name.Length > 0 && name.StartsWith(typed.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase)
            )
            .Select(name => new CompletionResult(
                char.IsLetter(name[0]) && name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_')
                    ? name
                    : $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'",
                name,
                CompletionResultType.ParameterValue,
                name
            ));

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        string? Bound(string name) =>
            PlainValues.Of(fakeBoundParameters[name]) is var value && value is object[] values
                ? values.FirstOrDefault()?.ToString()
                : value?.ToString();
        bool isSheet = parameterName.EndsWith("Worksheet", StringComparison.Ordinal);
        string? path =
            isSheet && parameterName != "Worksheet"
                ? Bound(parameterName.Replace("Worksheet", "Path", StringComparison.Ordinal))
                : Bound("Path") ?? Bound("LiteralPath");
        if (path is null)
            return [];

        try
        {
            using var patience = new CancellationTokenSource(Patience);
            string file = Paths.One(CurrentSession(), path);
            return Matching(
                isSheet
                    ? FileOutline.Worksheets(file)
                    : FileOutline.Columns(
                        new TablePath(file, Bound("Worksheet")),
                        new ImportContext(new ImportOptions(), patience.Token)
                    ),
                wordToComplete
            );
        }
        catch (Exception error) when (error is FairAllocException or OperationCanceledException or IOException)
        {
            return [];
        }
    }

    private static SessionState CurrentSession() =>
        (SessionState)ScriptBlock.Create("$ExecutionContext.SessionState").Invoke()[0].BaseObject;
}
