using System.Runtime.InteropServices;

namespace FairAlloc.Algorithms;

/// <summary>
/// Whether a search turned to the native solver, and whether it was there. Each platform's build of the solver may
/// choose differently among equally good answers, and so may a search that has to do without it.
/// </summary>
internal sealed class SolverUse
{
    /// <summary>Where the search can be repeated, such as "win-x64". Null if it never needed the solver.</summary>
    public string? Platform { get; private set; }

    /// <summary>Why the solver could not run when it was needed, and the remedy.</summary>
    public string? Fault { get; private set; }

    /// <summary>As the folders of the module are named, whichever distribution built .NET.</summary>
    public static string ThisPlatform =>
        $"{SystemName()}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}";

    /// <summary>The search needs the solver now.</summary>
    /// <param name="fault">Null if the solver can run.</param>
    public void Record(string? fault)
    {
        Fault = fault;
        Platform = fault is null ? ThisPlatform : $"{ThisPlatform} without the solver";
    }

    private static string SystemName()
    {
        if (OperatingSystem.IsWindows())
        {
            return "win";
        }
        return OperatingSystem.IsMacOS() ? "osx" : "linux";
    }
}
