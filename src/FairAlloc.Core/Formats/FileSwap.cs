using FairAlloc.Model;

namespace FairAlloc.Formats;

/// <summary>
/// Puts a draft in the place of an existing file on Windows, keeping that file's access rules. Windows does it in
/// several steps and can fail between them (ReplaceFileW, errors 1176 and 1177). Without a backup the old file is
/// then gone, so there always is one.
/// </summary>
internal static class FileSwap
{
    /// <summary>The system's own step, which tests make fail.</summary>
    public delegate void Exchange(string draft, string target, string backup);

    /// <summary>After a failure the old file is in its place, or the error says where it is.</summary>
    public static void Replace(string draft, string target) =>
        Replace(draft, target, (from, to, backup) => File.Replace(from, to, backup, ignoreMetadataErrors: true));

    /// <summary>The same, with another step in place of the system's.</summary>
    public static void Replace(string draft, string target, Exchange exchange)
    {
        string backup = Path.ChangeExtension(draft, ".old");
        bool isReadOnly = new FileInfo(target).IsReadOnly;
        if (isReadOnly)
        {
            new FileInfo(target).IsReadOnly = false;
        }

        try
        {
            exchange(draft, target, backup);
            Try(() => File.Delete(backup));
        }
        catch (Exception error) when (File.Exists(backup) || !File.Exists(target))
        {
            PutBack(draft, target, backup, error);
            throw;
        }
        finally
        {
            if (isReadOnly)
            {
                Try(() => new FileInfo(target).IsReadOnly = true);
            }
        }
    }

    /// <summary>For tidying up, whose failure must neither undo a success nor hide another failure.</summary>
    public static bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static void PutBack(string draft, string target, string backup, Exception cause)
    {
        if (Try(() => File.Move(backup, target)))
        {
            return;
        }

        (string age, string survivor) = File.Exists(backup) ? ("old", backup) : ("new", draft);
        throw new FairAllocException(
            ErrorId.WriteFailed,
            $"{target} could not be replaced. Its {age} contents are beside it, in {Path.GetFileName(survivor)}: "
                + $"rename that file. {cause.Message}",
            cause
        );
    }
}
