using FairAlloc.Model;

namespace FairAlloc.Formats;

/// <summary>
/// Writes a file beside its target and then renames it, so that a failure or Ctrl+C leaves the old file whole.
/// </summary>
internal static class AtomicFile
{
    /// <param name="noClobber">Refuse to replace a file.</param>
    /// <param name="force">Replace a read-only file, which stays read-only.</param>
    public static void Write(
        string path,
        bool noClobber,
        bool force,
        Action<Stream> write,
        CancellationToken cancellation
    )
    {
        try
        {
            FileInfo target = FollowLinks(path);
            RequireWritable(target, noClobber, force);
            Replace(target, noClobber, write, cancellation);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new FairAllocException(
                ErrorId.WriteFailed,
                $"{path} could not be written, and is as it was. "
                    + $"Close any program that has it open, or choose another place. {error.Message}",
                error
            );
        }
    }

    private static FileInfo FollowLinks(string path)
    {
        var file = new FileInfo(path);
        if (file.LinkTarget is null)
            return file;

        // The same path as OverwriteGuard checked.
        var target = new FileInfo(RealPath.Of(path));
        if (target.LinkTarget is not null)
            throw new IOException("Its symbolic links form a circle.");
        return target;
    }

    private static void RequireWritable(FileInfo target, bool noClobber, bool force)
    {
        // A rename would put a plain file in the place of a device.
        if (Directory.Exists(target.FullName) || target.DirectoryName == "/dev")
        {
            throw new FairAllocException(
                ErrorId.WriteFailed,
                $"{target.FullName} is a folder or a device. Give the name of a file."
            );
        }

        if (!Directory.Exists(target.DirectoryName))
        {
            throw new FairAllocException(
                ErrorId.WriteFailed,
                $"The folder {target.DirectoryName} does not exist. Create it, or choose another place."
            );
        }

        if (target.Exists && noClobber)
        {
            throw new FairAllocException(
                ErrorId.FileExists,
                $"{target.FullName} already exists. Choose another name, or leave out -NoClobber."
            );
        }

        if (target.Exists && IsReadOnly(target) && !force)
        {
            throw new FairAllocException(
                ErrorId.WriteFailed,
                $"{target.FullName} is read-only. Add -Force to replace it."
            );
        }
    }

    private static bool IsReadOnly(FileInfo file) =>
        file.IsReadOnly
        || (
            !OperatingSystem.IsWindows()
            && (file.UnixFileMode & (UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)) == 0
        );

    private static void Replace(FileInfo target, bool noClobber, Action<Stream> write, CancellationToken cancellation)
    {
        string draft = Path.Combine(target.DirectoryName!, $".fairalloc-{Guid.NewGuid():N}.tmp");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
            {
                if (target.Exists && !OperatingSystem.IsWindows())
                    File.SetUnixFileMode(draft, target.UnixFileMode);
                write(stream);
            }

            FlushToDisk(draft);
            cancellation.ThrowIfCancellationRequested();
            if (target.Exists && OperatingSystem.IsWindows())
                ReplaceKeepingAccessRules(draft, target);
            else
                File.Move(draft, target.FullName, overwrite: !noClobber);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Opens the file again, because the writer may have closed its stream.</summary>
    private static void FlushToDisk(string path)
    {
        using var stream = new FileStream(
            path,
            FileMode.Open,
            OperatingSystem.IsWindows() ? FileAccess.Write : FileAccess.Read
        );
        stream.Flush(flushToDisk: true);
    }

    private static void ReplaceKeepingAccessRules(string draft, FileInfo target)
    {
        FileAttributes attributes = target.Attributes;
        File.SetAttributes(target.FullName, attributes & ~FileAttributes.ReadOnly);
        try
        {
            File.Replace(draft, target.FullName, null, ignoreMetadataErrors: true);
        }
        finally
        {
            File.SetAttributes(target.FullName, attributes);
        }
    }
}
