using FairAlloc.Model;

namespace FairAlloc.Formats;

/// <summary>
/// Writes a file beside its target and then renames it, so that a failure or Ctrl+C leaves the old file whole.
/// </summary>
internal static class AtomicFile
{
    private const int BufferBytes = 1 << 16;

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
        {
            return file;
        }

        // The same path as OverwriteGuard checked.
        var target = new FileInfo(RealPath.Of(path));
        if (target.LinkTarget is not null)
        {
            throw new IOException("Its symbolic links form a circle.");
        }
        return target;
    }

    private static void RequireWritable(FileInfo target, bool noClobber, bool force)
    {
        // A rename would put a plain file in the place of a device. Those of Windows, such as NUL, are in no folder.
        bool isDevice = target.DirectoryName is "/dev" or null;
        if (isDevice || Directory.Exists(target.FullName))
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
        bool isSwapping = false;
        try
        {
            WriteDraft(draft, target, write);
            cancellation.ThrowIfCancellationRequested();
            isSwapping = OperatingSystem.IsWindows() && !noClobber && File.Exists(target.FullName);
            if (isSwapping)
            {
                FileSwap.Replace(draft, target.FullName);
            }
            else
            {
                File.Move(draft, target.FullName, overwrite: !noClobber);
            }
        }
        finally
        {
            bool mayBeOnlyCopy = isSwapping && !File.Exists(target.FullName);
            if (!mayBeOnlyCopy)
            {
                FileSwap.Try(() => File.Delete(draft));
            }
        }
    }

    private static void WriteDraft(string draft, FileInfo target, Action<Stream> write)
    {
        using var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        if (target.Exists && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(draft, target.UnixFileMode);
        }

        using (var stream = new BufferedStream(new DraftStream(file), BufferBytes))
        {
            write(stream);
        }
        file.Flush(flushToDisk: true);
    }
}
