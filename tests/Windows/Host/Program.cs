using System.Management.Automation;
using System.Management.Automation.Runspaces;

// Runs the script that the first argument names, with the other arguments, and prints its output and its errors.
try
{
    InitialSessionState state = InitialSessionState.CreateDefault2();
    state.ExecutionPolicy = Microsoft.PowerShell.ExecutionPolicy.Bypass;
    using var shell = PowerShell.Create(state);
    shell.AddCommand(args[0]).AddParameters(args[1..]);
    shell.Streams.Error.DataAdded += (_, added) => Console.Error.WriteLine(shell.Streams.Error[added.Index]);
    shell.Streams.Information.DataAdded += (_, added) => Show(shell.Streams.Information[added.Index]);
    using var output = new PSDataCollection<PSObject>();
    output.DataAdded += (_, added) => Console.WriteLine(output[added.Index]);
    shell.Invoke<PSObject>(null, output, null);
    return 0;
}
catch (Exception error)
{
    // Under Wine an exception that nobody catches hangs the process without a word.
    Console.Error.WriteLine($"{error} {(error as RuntimeException)?.ErrorRecord.ScriptStackTrace}");
    return 1;
}

// What Write-Host writes, which may be part of a line.
static void Show(InformationRecord record)
{
    bool continues = record.MessageData is HostInformationMessage { NoNewLine: true };
    Console.Write($"{record.MessageData}{(continues ? "" : Environment.NewLine)}");
}
