using System.Management.Automation;
using FairAlloc.Model;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>Turns PowerShell's paths, with their location, drives and wildcards, into paths of files.</summary>
internal static class Paths
{
    public static string Literal(SessionState session, string path)
    {
        try
        {
            string full = session.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
            if (provider.Name == "FileSystem" && !full.Contains('\0'))
                return full;
        }
        catch (Exception error) when (error is SessionStateException or ArgumentException or NotSupportedException)
        {
            throw new FairAllocException(
                ErrorId.FileNotFound,
                $"{path} is not the path of a file. {error.Message}",
                error
            );
        }

        throw new FairAllocException(
            ErrorId.InvalidArgument,
            $"{path} is not in the file system. Give the path of a file."
        );
    }

    /// <summary>The files that match a pattern. A name such as "round [1].csv" stands for itself if it exists or nothing matches.</summary>
    public static IReadOnlyList<string> All(SessionState session, string path)
    {
        string literal = Literal(session, path);
        if (!WildcardPattern.ContainsWildcardCharacters(path) || File.Exists(literal))
            return [literal];

        try
        {
            var matches = session.Path.GetResolvedProviderPathFromPSPath(path, out _);
            return matches.Count > 0 ? matches : [literal];
        }
        catch (RuntimeException error) when (error is SessionStateException or WildcardPatternException)
        {
            return [literal];
        }
    }

    /// <summary>Reads each file of -Path or -LiteralPath. A bad one does not keep the others from being read.</summary>
    public static void ForEach(PSCmdlet cmdlet, string[] paths, string[] literalPaths, Action<string> read)
    {
        foreach (
            string file in paths
                .SelectMany(path => All(cmdlet.SessionState, path))
                .Concat(literalPaths.Select(path => Literal(cmdlet.SessionState, path)))
        )
        {
            try
            {
                read(file);
            }
            catch (FairAllocException error)
            {
                cmdlet.WriteError(FairAllocCmdlet.ToRecord(error, file));
            }
        }
    }

    public static string One(SessionState session, string path) =>
        All(session, path) switch
        {
            [string only] => only,
            var several => throw new FairAllocException(
                ErrorId.InvalidArgument,
                $"{path} matches {several.Count} files. Name one of them."
            ),
        };
}
