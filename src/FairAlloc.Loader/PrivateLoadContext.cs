using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace FairAlloc.Loader;

/// <summary>
/// Holds the core and its libraries apart from the shell's, where other modules may have loaded other versions of them.
/// Nothing is loaded until it is first used, so a job that needs no solver runs where the solver cannot.
/// </summary>
internal sealed class PrivateLoadContext(string moduleFolder) : AssemblyLoadContext("FairAlloc")
{
    private readonly string _platformFolder = Path.Combine(moduleFolder, "runtimes", PlatformName());

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        // Precompiled code fits one platform and one major version of .NET. The portable copy fits all.
        string file = assemblyName.Name + ".dll";
        string precompiled = Path.Combine(_platformFolder, "net" + Environment.Version.Major, file);
        string portable = Path.Combine(moduleFolder, "lib", file);
        if (!File.Exists(portable))
            return null;
        return LoadFromAssemblyPath(File.Exists(precompiled) ? precompiled : portable);
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName)
    {
        string path = Path.Combine(_platformFolder, "native", unmanagedDllName + NativeExtension());
        return File.Exists(path) ? LoadUnmanagedDllFromPath(path) : 0;
    }

    /// <summary>
    /// Not the runtime's own identifier, which names the distribution where a distribution built .NET.
    /// </summary>
    private static string PlatformName()
    {
        string processor = RuntimeInformation.ProcessArchitecture switch
        {
            Architecture.X64 => "x64",
            Architecture.Arm64 => "arm64",
            _ => "other",
        };
        return $"{SystemName()}-{processor}";
    }

    private static string SystemName()
    {
        if (OperatingSystem.IsWindows())
            return "win";
        return OperatingSystem.IsMacOS() ? "osx" : "linux";
    }

    private static string NativeExtension()
    {
        if (OperatingSystem.IsWindows())
            return ".dll";
        return OperatingSystem.IsMacOS() ? ".dylib" : ".so";
    }
}
