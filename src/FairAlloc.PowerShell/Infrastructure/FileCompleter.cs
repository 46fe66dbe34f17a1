using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using FairAlloc.Formats;
using FairAlloc.Formats.Readers;
using FairAlloc.Model;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>Completes the names of columns and worksheets from the file that the command line names.</summary>
internal sealed class FileCompleter : IArgumentCompleter
{
    /// <summary>The prompt is blocked while the file is read, so a slow one gives no completions.</summary>
    private static readonly TimeSpan ReadTimeLimit = TimeSpan.FromSeconds(2);

    /// <summary>
    /// The names that begin with the typed word, quoted where they need it, so that none can run as code.
    /// </summary>
    public static IEnumerable<CompletionResult> Matching(IEnumerable<string> names, string typed) =>
        names
            .Where(name =>
                name.Length > 0 && name.StartsWith(typed.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase)
            )
            .Select(name => new CompletionResult(
                QuotedIfNeeded(name),
                name,
                CompletionResultType.ParameterValue,
                name
            ));

    /// <summary>The matching sheets or columns, or none if the file cannot be read in time.</summary>
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        bool isSheet = parameterName.EndsWith("Worksheet", StringComparison.Ordinal);

        TablePart part = ImportOptions.SideParts.FirstOrDefault(
            side =>
                parameterName == $"{Statement.Prefix(side)}Worksheet"
                || Statement.Keys(side).Any(key => parameterName == Statement.Parameter(side, key)),
            TablePart.Preferences
        );
        string prefix = Statement.Prefix(part);
        string? path = Argument(fakeBoundParameters, $"{prefix}Path")
            ?? (prefix.Length == 0 ? Argument(fakeBoundParameters, "LiteralPath") : null);
        if (path is null)
            return [];

        try
        {
            using var timeLimit = new CancellationTokenSource(ReadTimeLimit);
            string file = Paths.One(CurrentSession(), path);
            if (isSheet)
                return Matching(FileOutline.Worksheets(file), wordToComplete);

            var table = new TablePath(file, Argument(fakeBoundParameters, $"{prefix}Worksheet"));
            var context = new ImportContext(new ImportOptions(), timeLimit.Token);
            return Matching(FileOutline.Columns(table, part, context), wordToComplete);
        }
        catch (Exception error) when (error is FairAllocException or OperationCanceledException or IOException)
        {
            return [];
        }
    }

    private static string QuotedIfNeeded(string name)
    {
        bool isBareWord =
            char.IsLetter(name[0]) && name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_');
        return isBareWord ? name : $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'";
    }

    /// <summary>What the command line gives for a parameter so far; of several values, the first.</summary>
    private static string? Argument(IDictionary arguments, string parameter)
    {
        object? value = PlainValues.Of(arguments[parameter]);
        return value is object[] values ? values.FirstOrDefault()?.ToString() : value?.ToString();
    }

    private static SessionState CurrentSession() =>
        (SessionState)ScriptBlock.Create("$ExecutionContext.SessionState").Invoke()[0].BaseObject;
}
