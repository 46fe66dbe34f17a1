using FairAlloc.Model;

namespace FairAlloc.Tests.Formats;

public sealed class LimitTests : IDisposable
{
    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void A_cell_may_have_32767_characters_and_no_more()
    {
        Assert.Equal(32_767, _desk.Import($"Name,Choice 1 / {new string('a', 32_767)},A").Agents[0].Length);
        Desk.Refused(ErrorId.TooLarge, () => _desk.Import($"Name,Choice 1 / {new string('a', 32_768)},A"));
    }

    [Fact]
    public void A_file_over_a_gigabyte_is_refused_unread()
    {
        string path = _desk.Save("huge.csv", "Name,Choice 1");
        using (FileStream stream = File.OpenWrite(path))
            stream.SetLength((1L << 30) + 1);
        Desk.Refused(ErrorId.TooLarge, () => _desk.ImportFile(path));
    }

    [Fact]
    public void More_than_a_million_columns_are_refused() =>
        Desk.Refused(ErrorId.TooLarge, () => _desk.Import($"Name{new string(',', 1_100_000)}A / Ana,1"));

    [Fact]
    public void A_PrefLib_line_without_an_end_is_refused() =>
        Desk.Refused(ErrorId.TooLarge, () =>
            _desk.ImportFile(_desk.Save("huge.soi", $"1: {new string('1', 13_000_000)}"))
        );

    [Fact]
    public void More_than_a_million_houses_are_refused() =>
        Desk.Refused(ErrorId.TooLarge, () =>
            _desk.Import(
                "Agent,House,Rank\n" + string.Concat(Enumerable.Range(0, 1_000_001).Select(house => $"a,{house},1\n"))
            )
        );

    [Fact]
    public void More_than_fifty_million_preferences_are_refused_before_they_are_made()
    {
        Desk.Refused(ErrorId.TooLarge, () =>
            _desk.ImportFile(_desk.Save("huge.soc", $"1000000: {string.Join(',', Enumerable.Range(1, 51))}"))
        );
        Desk.Refused(ErrorId.TooLarge, () =>
            _desk.Import(
                "Agent,House,Rank\n" + string.Concat(Enumerable.Range(0, 7100).Select(k => $"a{k},h{k},1\n")),
                "-Unlisted TiedLast"
            )
        );
    }
}
