using FairAlloc.Formats;
using FairAlloc.Model;

namespace FairAlloc.Tests.Formats;

public sealed class OverwriteGuardTests : IDisposable
{
    private readonly Desk _desk = new();
    private readonly AllocationInstance _round;

    public OverwriteGuardTests() =>
        _round = _desk.Import(
            "Name,Choice 1,Choice 2 / Ana,A,B / Bo,B,A",
            houses: "House,Capacity,Group / A,1,G / B,1,G",
            groups: "Group,Capacity / G,2",
            pins: "Agent,House / Ana,A",
            exclusions: "Agent,House / Bo,A"
        );

    public void Dispose() => _desk.Dispose();

    [Theory]
    [InlineData("round.csv", "the answers.*-Force")]
    [InlineData("houses.csv", "-HousePath.*-Force")]
    [InlineData("groups.csv", "-GroupPath.*-Force")]
    [InlineData("pins.csv", "-PinPath.*-Force")]
    [InlineData("exclusions.csv", "-ExcludePath.*-Force")]
    public void No_export_replaces_a_file_of_the_round(string name, string pattern)
    {
        Assert.Matches(pattern, Refusal(OverwriteGuard.CheckAllocation, name));
        Assert.Matches(pattern, Refusal(OverwriteGuard.CheckRound, name));
        Assert.Matches(pattern, Refusal(OverwriteGuard.CheckReport, name));
    }

    [Theory]
    [InlineData("other.csv")]
    [InlineData("other.tsv")]
    [InlineData("other.json")]
    [InlineData("other.XLSX")]
    public void Only_a_report_is_kept_from_other_files_of_data(string name)
    {
        Assert.Null(Refusal(OverwriteGuard.CheckReport, name));
        _desk.Save(name, "old");
        Assert.Contains(".html", Refusal(OverwriteGuard.CheckReport, name), StringComparison.Ordinal);
        Assert.Null(Refusal(OverwriteGuard.CheckAllocation, name));
        Assert.Null(Refusal(OverwriteGuard.CheckRound, name));
    }

    private string Refusal(Action<string, AllocationInstance> check, string name) =>
        Record.Exception(() => check(Path.Combine(_desk.Folder, name), _round))?.Message;
}
