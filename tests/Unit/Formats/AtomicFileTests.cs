using FairAlloc.Formats;
using FairAlloc.Model;

namespace FairAlloc.Tests.Formats;

public sealed class AtomicFileTests : IDisposable
{
    private readonly Desk _desk = new();
    private readonly string _path;

    public AtomicFileTests() => _path = _desk.Save("result.csv", "old");

    public void Dispose()
    {
        File.SetAttributes(_path, FileAttributes.Normal);
        _desk.Dispose();
    }

    [Fact]
    public void A_failure_leaves_the_old_file_and_nothing_else()
    {
        Assert.Equal(
            ErrorId.WriteFailed,
            Assert
                .Throws<FairAllocException>(() =>
                    AtomicFile.Write(
                        _path,
                        false,
                        false,
                        stream =>
                        {
                            stream.Write("half"u8);
                            throw new IOException("The disk is full.");
                        },
                        default
                    )
                )
                .Id
        );
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_desk.Folder))));
    }

    [Fact]
    public void A_fault_of_the_writer_is_not_blamed_on_the_disk()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            AtomicFile.Write(
                _path,
                false,
                false,
                stream => throw new ArgumentOutOfRangeException(nameof(stream)),
                default
            )
        );
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_desk.Folder))));
    }

    [Fact]
    public void A_stop_leaves_the_old_file_and_nothing_else()
    {
        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() =>
            AtomicFile.Write(_path, false, false, _ => stop.Cancel(), stop.Token)
        );
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_desk.Folder))));
    }

    [Fact]
    public void A_read_only_file_needs_force_and_stays_read_only()
    {
        File.SetAttributes(_path, FileAttributes.ReadOnly);
        Assert.Equal(ErrorId.WriteFailed, Assert.Throws<FairAllocException>(() => Replace(_path)).Id);
        Replace(_path, force: true);
        Assert.Equal("new", File.ReadAllText(_path));
        Assert.Equal(ErrorId.WriteFailed, Assert.Throws<FairAllocException>(() => Replace(_path)).Id);
    }

    private static void Replace(string path, bool force = false) =>
        AtomicFile.Write(path, false, force, stream => stream.Write("new"u8), default);
}
