using System.Globalization;

namespace FairAlloc.Results;

/// <summary>The cmdlet and parameters that repeat a job. Parameters that are null or false are left out.</summary>
internal sealed class Invocation(Job job, params (string Name, object? Value)[] parameters)
{
    public string? Command => job.Command();

    public IReadOnlyDictionary<string, string> Settings { get; } =
        parameters
            .Where(parameter => parameter.Value is not (null or false))
            .ToDictionary(
                parameter => parameter.Name,
                parameter => Convert.ToString(parameter.Value, CultureInfo.InvariantCulture) ?? ""
            );
}
