using System.Management.Automation;
using FairAlloc.Formats;
using FairAlloc.Model;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>
/// The base of every cmdlet that writes a file, with the conventions of Export-Csv. A derived cmdlet sets
/// SupportsShouldProcess and DefaultParameterSetName = <see cref="PathSet"/>. Its input is mandatory and piped in all
/// three sets, and at position 0 in all but the default one.
/// </summary>
public abstract class ExportCmdlet : FairAllocCmdlet
{
    private protected const string PathSet = "Path";
    private protected const string LiteralPathSet = "LiteralPath";
    private protected const string InputFirstSet = "InputFirst";

    private bool _hasExported;

    private protected ExportCmdlet() { }

    /// <summary>The file to write. A wildcard must not match more than one.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = PathSet)]
    [Parameter(Mandatory = true, Position = 1, ParameterSetName = InputFirstSet)]
    public string? Path { get; set; }

    /// <summary>The file to write, with no character taken for a wildcard.</summary>
    [Parameter(Mandatory = true, ParameterSetName = LiteralPathSet)]
    [Alias("PSPath", "LP")]
    public string? LiteralPath { get; set; }

    /// <summary>Refuses to replace any existing file.</summary>
    [Parameter]
    [Alias("NoOverwrite")]
    public SwitchParameter NoClobber { get; set; }

    /// <summary>
    /// Replaces even a file that is read-only, or that holds data which an export would otherwise spare.
    /// </summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>The full path of the file to write.</summary>
    private protected string Target =>
        LiteralPath is null ? Paths.One(SessionState, Path!) : Paths.Literal(SessionState, LiteralPath);

    /// <summary>Throws FileExists if the target holds data that only -Force may replace.</summary>
    private protected abstract void CheckOverwrite(string target);

    /// <summary>
    /// Replaces the target atomically with what the action writes. Under -WhatIf the action is not called.
    /// </summary>
    private protected void Export(Action<Stream> write)
    {
        string target = Target;
        if (_hasExported)
        {
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                $"{target} holds the first piped object, and a file holds only one. Export each to a file of its own."
            );
        }

        if (!Force)
            CheckOverwrite(target);

        _hasExported = true;
        if (ShouldProcess(target))
            AtomicFile.Write(target, NoClobber, Force, write, Cancellation);
    }
}
