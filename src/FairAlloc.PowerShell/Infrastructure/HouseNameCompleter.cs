using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using FairAlloc.Model;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>
/// Completes the houses of an instance that a variable holds, as an argument or at the head of the pipeline.
/// </summary>
internal sealed class HouseNameCompleter : IArgumentCompleter
{
    private const int MostOffered = 500;

    /// <summary>The houses that begin with the typed word, quoted so that none can run as code.</summary>
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        object? given = fakeBoundParameters["Instance"] ?? Piped(commandAst);
        if ((given is PSObject wrapped ? wrapped.BaseObject : given) is not AllocationInstance instance)
            return [];

        return Offer(instance.Houses, wordToComplete);
    }

    /// <summary>The names that begin with the typed word, in quotes.</summary>
    public static IEnumerable<CompletionResult> Offer(IEnumerable<string> names, string wordToComplete)
    {
        string typed = wordToComplete.Trim('\'', '"');
        return names
            .Where(name => name.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .Take(MostOffered)
            .Select(name => new CompletionResult(
                $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'",
                name,
                CompletionResultType.ParameterValue,
                name
            ));
    }

    /// <summary>Only a variable is read: pressing Tab must not run a command of the user's.</summary>
    public static PSObject? Piped(CommandAst command)
    {
        if (command.Parent is not PipelineAst { PipelineElements: [CommandExpressionAst head, ..] })
            return null;
        if (head.Expression is not VariableExpressionAst variable)
            return null;

        using var shell = System.Management.Automation.PowerShell.Create(RunspaceMode.CurrentRunspace);
        return shell
            .AddCommand(@"Microsoft.PowerShell.Utility\Get-Variable")
            .AddParameter("Name", variable.VariablePath.UserPath)
            .AddParameter("ValueOnly")
            .AddParameter("ErrorAction", "Ignore")
            .Invoke()
            .FirstOrDefault();
    }
}
