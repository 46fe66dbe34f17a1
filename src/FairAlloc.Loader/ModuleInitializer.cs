using System.Management.Automation;
using System.Reflection;
using System.Runtime.Loader;

namespace FairAlloc.Loader;

/// <summary>Runs before the cmdlets' assembly is read, and tells the shell where their core is.</summary>
public sealed class ModuleInitializer : IModuleAssemblyInitializer
{
    private const string CoreName = "FairAlloc.Core";

    // Every runspace imports the module anew, but they share one process. For that reason too, nothing is undone on
    // removal.
    private static readonly Lazy<Assembly> Core = new(LoadCore);

    /// <summary>Loads the core, once in a process.</summary>
    public void OnImport() => _ = Core.Value;

    private static Assembly LoadCore()
    {
        var context = new PrivateLoadContext(Path.GetDirectoryName(typeof(ModuleInitializer).Assembly.Location)!);
        Assembly core = context.LoadFromAssemblyName(new AssemblyName(CoreName));
        AssemblyLoadContext.Default.Resolving += (_, name) => name.Name == CoreName ? core : null;
        NameTypesForScripts(core);
        return core;
    }

    /// <summary>
    /// PowerShell does not look for type names in a private context, but it does look among its accelerators.
    /// </summary>
    private static void NameTypesForScripts(Assembly core)
    {
        MethodInfo? add = typeof(PSObject)
            .Assembly.GetType("System.Management.Automation.TypeAccelerators")
            ?.GetMethod("Add");
        foreach (Type type in core.GetExportedTypes())
            add?.Invoke(null, [type.FullName, type]);
    }
}
