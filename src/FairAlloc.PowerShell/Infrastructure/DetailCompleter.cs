using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using FairAlloc.Model;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>Completes the columns that a rule can use, of a round that a variable holds.</summary>
internal sealed class DetailCompleter : IArgumentCompleter
{
    /// <summary>The columns of the people, or of the houses or groups where the parameter is about those.</summary>
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        object? given = fakeBoundParameters["Instance"] ?? HouseNameCompleter.Piped(commandAst);
        if ((given is PSObject wrapped ? wrapped.BaseObject : given) is not AllocationInstance instance)
            return [];

        DetailTable table = parameterName switch
        {
            "HouseColumn" => instance.Details.Houses,
            "GroupMinimum" => instance.Details.Groups,
            _ => instance.Details.Agents,
        };
        return HouseNameCompleter.Offer(table.Columns, wordToComplete);
    }
}
