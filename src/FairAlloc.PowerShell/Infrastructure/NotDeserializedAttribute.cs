using System.Management.Automation;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>
/// Says what to do about an allocation or round from Receive-Job or Import-Clixml, which is only a copy of its
/// properties. Any other value passes unchanged, to bind or fail as it would.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NotDeserializedAttribute : ArgumentTransformationAttribute
{
    /// <summary>The message for such a copy, or null for any other value.</summary>
    public static string? Refusal(object? value)
    {
        if (IsCopyOf<Allocation>(value))
            return Advice("allocation", "Allocation");
        if (IsCopyOf<AllocationInstance>(value))
            return Advice("round", "AllocationInstance");
        return null;
    }

    /// <summary>The argument unchanged, unless it is such a copy.</summary>
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        if (Refusal(inputData) is { } refusal)
            throw new ArgumentTransformationMetadataException(refusal);
        return inputData;
    }

    private static bool IsCopyOf<T>(object? value) =>
        value is PSObject { BaseObject: PSCustomObject } copy
        && copy.TypeNames.Contains($"Deserialized.{typeof(T).FullName}");

    private static string Advice(string thing, string noun) =>
        $"This {thing} came through a job, a remote session or Import-Clixml, which keep only a copy of its "
        + $"properties. Pass it as JSON: write it with Export-{noun} x.json where it is made, "
        + $"and read it here with Import-{noun} x.json.";
}
