using System.Reflection;
using System.Runtime.InteropServices;

namespace FairAlloc.Algorithms.Programs.OrTools;

/// <summary>
/// Finds out whether OR-Tools can run before any of its code does. Trying it and catching the error is not enough: on
/// an old Visual C++ runtime it loads, and then takes the user's shell down.
/// </summary>
internal static class NativeSolver
{
    private const string NativeLibraryName = "google-ortools-native";

    /// <summary>Its wrapper, and what that needs.</summary>
    private static readonly string[] ManagedLibraries = ["Google.OrTools", "Google.Protobuf"];

    private static readonly Lazy<string?> Probed = new(Probe);

    /// <summary>Why the solver cannot run in this process, and the remedy. Null if it can.</summary>
    public static string? Fault => Probed.Value;

    /// <summary>The words for a library that is missing, damaged or for another system.</summary>
    public static string DescribeLoadFailure(string platform) =>
        platform is "win-x64" or "linux-x64" or "linux-arm64" or "osx-x64" or "osx-arm64"
            ? $"The solver's files for {platform} are missing or cannot be loaded. "
                + $"Install FairAlloc again, from a package for {platform}, and open a new PowerShell."
            : $"There is no solver for {platform}. Run the job in a PowerShell for x64.";

    private static string? Probe()
    {
        bool needsRuntime = SolverUse.ThisPlatform == "win-x64";
        if (needsRuntime && VisualCppRuntime.Fault(VisualCppRuntime.LoadedVersion) is { } fault)
        {
            return fault;
        }

        return CanLoadLibraries() ? null : DescribeLoadFailure(SolverUse.ThisPlatform);
    }

    private static bool CanLoadLibraries()
    {
        try
        {
            foreach (string name in ManagedLibraries)
            {
                Assembly.Load(name);
            }

            // Naming our assembly makes the search go through the module's own load context.
            return NativeLibrary.TryLoad(NativeLibraryName, typeof(NativeSolver).Assembly, searchPath: null, out _);
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException or IOException)
        {
            return false;
        }
    }
}
