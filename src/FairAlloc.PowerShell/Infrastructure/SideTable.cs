using System.Management.Automation;
using FairAlloc.Formats;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>Gathers the parameters that share a prefix, such as -HousePath, -HouseTable and -HouseReading.</summary>
internal static class SideTable
{
    /// <summary>The file or the rows, with what is stated about them. Null if neither is given.</summary>
    public static TablePath? Of(PSCmdlet cmdlet, TablePart part, string? path, PSObject[]? rows, string? worksheet)
    {
        string prefix = Statement.Prefix(part);
        if (path is not null && rows is not null)
        {
            throw new FairAllocException(ErrorId.InvalidArgument, $"Give -{prefix}Table or -{prefix}Path, not both.");
        }
        if (path is null && worksheet is not null)
        {
            throw Stray($"{prefix}Worksheet", prefix);
        }

        if (path is not null)
        {
            return new TablePath(Paths.One(cmdlet.SessionState, path), worksheet)
            {
                Stated = new CommandLine(cmdlet).Stated(part),
            };
        }
        if (rows is not null)
        {
            var table = new PipedRows($"-{prefix}Table");
            foreach (PSObject row in rows)
            {
                PlainValues.AddRows(table, row);
            }
            return new TablePath(table.Name, Rows: table) { Stated = new CommandLine(cmdlet).Stated(part) };
        }

        // New-AllocationInstance may have the table as a hashtable, under the bare prefix.
        Dictionary<string, object> given = cmdlet.MyInvocation.BoundParameters;
        IEnumerable<string> ofTable = Statement.Keys(part).Select(key => Statement.Parameter(part, key).Split('.')[0]);
        return !given.ContainsKey(prefix) && ofTable.FirstOrDefault(given.ContainsKey) is { } stray
            ? throw Stray(stray, prefix)
            : null;
    }

    private static FairAllocException Stray(string parameter, string prefix) =>
        new(ErrorId.InvalidArgument, $"-{parameter} is about the table in -{prefix}Path. Give that too.");
}
