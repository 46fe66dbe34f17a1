using System.Management.Automation;
using FairAlloc.Model;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>Turns PowerShell's paths, with their location, drives and wildcards, into paths of files.</summary>
internal static class Paths
{
    /// <summary>The full path, with no wildcard expanded. Throws unless it is in the file system.</summary>
    public static string Literal(SessionState session, string path)
    {
        try
        {
            string full = session.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
            if (provider.Name == "FileSystem" && !full.Contains('\0'))
            {
                return full;
            }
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

    /// <summary>
    /// The files that match a pattern. A name such as "round [1].csv" stands for itself if it exists or nothing
    /// matches.
    /// </summary>
    public static IReadOnlyList<string> All(SessionState session, string path)
    {
        string literal = Literal(session, path);
        if (!WildcardPattern.ContainsWildcardCharacters(path) || File.Exists(literal))
        {
            return [literal];
        }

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
        IEnumerable<string> matched = paths.SelectMany(path => All(cmdlet.SessionState, path));
        IEnumerable<string> literal = literalPaths.Select(path => Literal(cmdlet.SessionState, path));
        foreach (string file in matched.Concat(literal))
        {
            try
            {
                read(file);
            }
            catch (FairAllocException error)
            {
                FairAllocCmdlet.WriteError(error, cmdlet, file);
            }
        }
    }

    /// <summary>The file that a path names. Throws if a wildcard matches several.</summary>
    public static string One(SessionState session, string path)
    {
        IReadOnlyList<string> files = All(session, path);
        if (files.Count == 1)
        {
            return files[0];
        }

        throw new FairAllocException(ErrorId.InvalidArgument, $"{path} matches {files.Count} files. Name one of them.");
    }
}
