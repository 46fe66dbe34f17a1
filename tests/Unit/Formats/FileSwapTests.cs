using FairAlloc.Formats;
using FairAlloc.Model;

namespace FairAlloc.Tests.Formats;

/// <summary>Plays each way in which ReplaceFileW is documented to fail.</summary>
public sealed class FileSwapTests : IDisposable
{
    private readonly Desk _desk = new();
    private readonly string _target;
    private readonly string _draft;

    public FileSwapTests()
    {
        _target = _desk.Save("result.csv", "old"u8.ToArray());
        _draft = _desk.Save("draft.tmp", "new"u8.ToArray());
    }

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void Success_leaves_only_the_new_file()
    {
        FileSwap.Replace(_draft, _target);
        Assert.Equal(["result.csv: new"], Files());
    }

    [Fact]
    public void A_failure_before_any_rename_changes_nothing()
    {
        Assert.Throws<IOException>(() => FileSwap.Replace(_draft, _target, (_, _, _) => throw new IOException()));
        Assert.Equal(["draft.tmp: new", "result.csv: old"], Files());
    }

    [Fact]
    public void An_old_file_that_was_renamed_is_put_back()
    {
        static void FailHalfway(string draft, string target, string backup)
        {
            File.Move(target, backup);
            throw new IOException();
        }

        Assert.Throws<IOException>(() => FileSwap.Replace(_draft, _target, FailHalfway));
        Assert.Equal(["draft.tmp: new", "result.csv: old"], Files());
    }

    [Fact]
    public void An_old_file_that_cannot_be_put_back_is_kept_and_named()
    {
        static void FailAndBlock(string draft, string target, string backup)
        {
            File.Move(target, backup);
            Directory.CreateDirectory(target);
            throw new IOException();
        }

        Assert.Contains("old contents are beside it, in draft.old", Refusal(FailAndBlock));
        Assert.Equal(["draft.old: old", "draft.tmp: new"], Files());
    }

    [Fact]
    public void If_the_old_file_is_gone_the_new_one_is_kept_and_named()
    {
        static void Lose(string draft, string target, string backup)
        {
            File.Delete(target);
            throw new IOException();
        }

        Assert.Contains("new contents are beside it, in draft.tmp", Refusal(Lose));
        Assert.Equal(["draft.tmp: new"], Files());
    }

    private string Refusal(FileSwap.Exchange exchange)
    {
        FairAllocException error = Assert.Throws<FairAllocException>(() => FileSwap.Replace(_draft, _target, exchange));
        Assert.Equal(ErrorId.WriteFailed, error.Id);
        return error.Message;
    }

    private IEnumerable<string> Files() =>
        Directory.GetFiles(_desk.Folder).Select(path => $"{Path.GetFileName(path)}: {File.ReadAllText(path)}").Order();
}
