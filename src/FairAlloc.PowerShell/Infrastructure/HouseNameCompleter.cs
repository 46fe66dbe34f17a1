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

        string typed = wordToComplete.Trim('\'', '"');
        return instance
            .Houses.Where(house => house.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .Take(MostOffered)
            .Select(house => new CompletionResult(
                $"'{CodeGeneration.EscapeSingleQuotedStringContent(house)}'",
                house,
                CompletionResultType.ParameterValue,
                house
            ));
    }

    /// <summary>Only a variable is read: pressing Tab must not run a command of the user's.</summary>
    private static PSObject? Piped(CommandAst command)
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
