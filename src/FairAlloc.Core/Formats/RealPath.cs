namespace FairAlloc.Formats;

/// <summary>Finds the one path of a file that can be reached by several.</summary>
internal static class RealPath
{
    /// <summary>More links than a system follows, so only a circle of links has so many.</summary>
    private const int MostLinks = 64;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>The full path, with the symbolic links in all of its components followed.</summary>
    public static string Of(string path)
    {
        int linksLeft = MostLinks;
        return Follow(folder: "", Path.GetFullPath(path), ref linksLeft);
    }

    /// <summary>Compares two real paths as the system's usual file system does.</summary>
    public static bool AreSame(string first, string second)
    {
        bool ignoresCase = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS();
        return first.Equals(second, ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
    }

    /// <summary>Goes a name at a time, because ".." after a link leads to the parent of the link's target.</summary>
    private static string Follow(string folder, string path, ref int linksLeft)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string reached = root.Length > 0 ? root : folder;
        foreach (string name in path[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries))
        {
            string next = Path.GetFullPath(Path.Join(reached, name));
            if (linksLeft > 0 && LinkTarget(next) is { } target)
            {
                linksLeft--;
                next = Follow(reached, target, ref linksLeft);
            }

            reached = next;
        }

        return reached;
    }

    private static string? LinkTarget(string path)
    {
        try
        {
            return new FileInfo(path).LinkTarget;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A user may be allowed to pass through a folder that she may not inspect.
            return null;
        }
    }
}
