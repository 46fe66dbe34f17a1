namespace FairAlloc.Formats;

/// <summary>
/// What a writer sees of an unbuffered file. Every failure of the file is an <see cref="IOException"/>, and so cannot
/// be taken for a fault of the writer. Closing this stream leaves the file open, for its owner to flush to disk.
/// </summary>
internal sealed class DraftStream(Stream file) : Stream
{
    public override bool CanRead => false;

    public override bool CanSeek => true;

    public override bool CanWrite => true;

    public override long Length => file.Length;

    public override long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            file.Write(buffer);
        }
        catch (ArgumentOutOfRangeException error)
        {
            // This is how .NET reports a limit on the size of files.
            throw new IOException("The file would be larger than this disk or account allows.", error);
        }
        catch (Exception error) when (error is not IOException)
        {
            throw new IOException(error.Message, error);
        }
    }

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
