using System.Diagnostics;
using System.Runtime.InteropServices;

namespace FairAlloc.Algorithms.Programs.OrTools;

/// <summary>Microsoft's C++ libraries, which OR-Tools needs on Windows and does not bring.</summary>
internal static class VisualCppRuntime
{
    /// <summary>That of the linker that built OR-Tools. A test compares the two.</summary>
    public static readonly Version Oldest = new(14, 44);

    /// <summary>Each needs only those before it.</summary>
    public static readonly string[] Libraries = ["vcruntime140.dll", "vcruntime140_1.dll", "msvcp140.dll"];

    private const string Remedy =
        "Install it from https://aka.ms/vs/17/release/vc_redist.x64.exe, and open a new PowerShell.";

    /// <summary>What is wrong with the runtime, and the remedy. Null if OR-Tools can use it.</summary>
    /// <param name="versionOf">The version of a library, or null if it is missing.</param>
    public static string? Fault(Func<string, Version?> versionOf)
    {
        string need = $"The solver needs Microsoft's Visual C++ runtime {Oldest} or later";
        foreach (string library in Libraries)
        {
            if (versionOf(library) is not { } version)
            {
                return $"{need}, and {library} is missing. {Remedy}";
            }
            if (version < Oldest)
            {
                return $"{need}, and {library} is {version}. {Remedy}";
            }
        }

        return null;
    }

    /// <summary>
    /// Loads the library, which is harmless, and reads the version of the copy that the process then holds. OR-Tools
    /// would get that copy, which need not be the installed one: another module may have brought its own.
    /// </summary>
    public static Version? LoadedVersion(string library)
    {
        if (!NativeLibrary.TryLoad(library, out nint handle))
        {
            return null;
        }

        using var process = Process.GetCurrentProcess();
        FileVersionInfo? file = process
            .Modules.Cast<ProcessModule>()
            .FirstOrDefault(module => module.BaseAddress == handle)
            ?.FileVersionInfo;
        return file is null ? null : new Version(file.FileMajorPart, file.FileMinorPart);
    }
}
