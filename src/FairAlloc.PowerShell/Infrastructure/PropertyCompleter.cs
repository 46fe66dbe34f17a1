using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>
/// Completes the columns of an allocation or a round that a variable holds, as an argument or at the head of the
/// pipeline.
/// </summary>
internal sealed class PropertyCompleter : IArgumentCompleter
{
    /// <summary>The columns that begin with the typed word, quoted so that none can run as code.</summary>
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        // The shell may bind a positional allocation to -Path here, so every argument is looked at.
        IEnumerable<object?> given = fakeBoundParameters
            .Values.Cast<object?>()
            .Append(HouseNameCompleter.Piped(commandAst));
        bool isForReport = commandName.EndsWith("Report", StringComparison.OrdinalIgnoreCase);
        List<string> names = given
            .Select(value => NamesIn(value, isForReport))
            .FirstOrDefault(found => found is not null)
            ?? [];
        if (parameterName == "SheetPer")
            names.Add(nameof(Assignment.House));
        return HouseNameCompleter.Offer(names, wordToComplete);
    }

    private static List<string>? NamesIn(object? given, bool onlyDetails) =>
        (given is PSObject wrapped ? wrapped.BaseObject : given) switch
        {
            Allocation allocation when onlyDetails => PropertyCatalog.Of(allocation.Instance).Names,
            Allocation allocation => PropertyCatalog.Of(allocation).Names,
            AllocationInstance instance => PropertyCatalog.Of(instance).Names,
            _ => null,
        };
}
