using System.Management.Automation;
using System.Reflection;
using FairAlloc.Model;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>Writes a warning whose record carries its id as FullyQualifiedWarningId.</summary>
internal static class WarningStream
{
    /// <summary>Honours -WarningAction and -WarningVariable, and must run on the pipeline's thread.</summary>
    public static void Write(Cmdlet cmdlet, Warning warning)
    {
        foreach (string item in warning.Items)
        {
            cmdlet.WriteVerbose(item);
        }

        // PowerShell's public API takes only text. Where the runtime lacks this method, the text still gets through.
        ICommandRuntime runtime = cmdlet.CommandRuntime;
        MethodInfo? writeRecord = runtime
            .GetType()
            .GetMethod(
                "WriteWarning",
                BindingFlags.Instance | BindingFlags.NonPublic,
                [typeof(WarningRecord), typeof(bool)]
            );
        if (writeRecord is null)
        {
            cmdlet.WriteWarning(warning.Message);
            return;
        }

        // -WarningAction Stop works by an exception, which PowerShell must get unwrapped.
        const bool OverrideInquire = false;
        var record = new WarningRecord(warning.Id.ToString(), warning.Message);
        writeRecord.Invoke(
            runtime,
            BindingFlags.DoNotWrapExceptions,
            binder: null,
            [record, OverrideInquire],
            culture: null
        );
    }
}
