using FairAlloc.Model;

namespace FairAlloc.Formats.Text;

/// <summary>The bytes of a file that is within the size limit. They can be read more than once.</summary>
internal sealed class InputFile : IDisposable
{
    private readonly Stream _stream;

    internal InputFile(string path, Stream stream)
    {
        Path = path;
        _stream = stream;
    }

    public string Path { get; }

    public string Name => System.IO.Path.GetFileName(Path);

    public string Extension => System.IO.Path.GetExtension(Path).ToUpperInvariant();

    public long Length => _stream.Length;

    /// <summary>Runs an import, which may find that a disk or a share has gone since its file was opened.</summary>
    public static T Reading<T>(string source, Func<T> import)
    {
        try
        {
            return import();
        }
        catch (IOException error)
        {
            throw new FairAllocException(
                ErrorId.InvalidFile,
                $"{source}, or a table beside it, could not be read to its end. "
                    + $"Try again, or copy it to this machine. {error.Message}",
                error
            );
        }
    }

    public static InputFile Open(string path)
    {
        if (!File.Exists(path))
        {
            throw new FairAllocException(
                ErrorId.FileNotFound,
                Directory.Exists(path)
                    ? $"{path} is a folder. Give the path of a file."
                    : $"The file {path} does not exist. Check its name and folder."
            );
        }

        try
        {
            // Excel keeps an open file locked for writing.
            var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                1 << 16
            );
            if (stream.CanSeek && stream.Length <= Limits.FileBytes)
                return new InputFile(path, stream);

            using (stream)
                return stream.CanSeek ? throw TooLarge(path) : new InputFile(path, Buffer(stream, path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new FairAllocException(
                ErrorId.InvalidFile,
                $"{path} could not be opened. Check that you may read it. {error.Message}",
                error
            );
        }
    }

    public static FairAllocException TooLarge(string path) =>
        new(
            ErrorId.TooLarge,
            $"{path} holds more than 1 GB. Remove what the round does not need, or split it into smaller rounds."
        );

    /// <summary>The one stream of this file, which the caller leaves open.</summary>
    public Stream Rewind(int position = 0)
    {
        _stream.Position = position;
        return _stream;
    }

    public ReadOnlySpan<byte> Head(int length)
    {
        byte[] head = new byte[Math.Min(length, Length)];
        return head.AsSpan(0, Rewind().ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
    }

    public void Dispose() => _stream.Dispose();

    private static MemoryStream Buffer(Stream pipe, string path)
    {
        var memory = new MemoryStream();
        byte[] block = new byte[1 << 16];
        int count = pipe.Read(block);
        while (count > 0)
        {
            if (memory.Length + count > Limits.FileBytes)
                throw TooLarge(path);
            memory.Write(block, 0, count);
            count = pipe.Read(block);
        }

        return memory;
    }
}
