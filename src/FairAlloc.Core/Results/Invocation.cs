using System.Globalization;

namespace FairAlloc.Results;

/// <summary>The cmdlet and parameters that repeat a job. Parameters that are null or false are left out.</summary>
internal sealed class Invocation(Job job, params (string Name, object? Value)[] parameters)
{
    /// <summary>The cmdlet's name, or null if no job ran.</summary>
    public string? Command => job.Command();

    /// <summary>The parameters by name, as invariant text.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; } =
        parameters
            .Where(parameter => parameter.Value is not (null or false))
            .ToDictionary(
                parameter => parameter.Name,
                parameter => Convert.ToString(parameter.Value, CultureInfo.InvariantCulture) ?? ""
            );
}
