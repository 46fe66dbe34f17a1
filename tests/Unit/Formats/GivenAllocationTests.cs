using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Tests.Formats;

public sealed class GivenAllocationTests : IDisposable
{
    private readonly Desk _desk = new();
    private readonly AllocationInstance _round;

    public GivenAllocationTests() =>
        _round = _desk.Import(
            "Name,Choice 1,Choice 2 / 007,A,B / Bo,B,A / Cy,A,C / Di,C,",
            houses: "House,Capacity,Minimum,Group / A,1,,G / B,2,,G / C,3,, / Shut,0,,",
            groups: "Group,Capacity / G,2"
        );

    public void Dispose() => _desk.Dispose();

    [Theory]
    [InlineData("Agent,House / 007,A / Bo,C / Cy,", "")]
    [InlineData("Result / Room;Rank;Student / a;1;007 / c;;BO / unplaced;;Cy / -;;Di", "")]
    [InlineData("007,A / Bo,C", "")]
    [InlineData("Email,Name,Choice 1,Assigned room / x,007,A,A / y,Bo,B,C", "")]
    [InlineData("Wer,Wo / 007,A / Bo,C", "")]
    [InlineData("Agent,From,To / 007,B,A / Bo,A,C", "-HouseColumn To")]
    public void Rows_are_read_under_any_headers(string table, string parameters)
    {
        Allocation allocation = Import(table, parameters);
        Assert.Equal(("A C - -", AllocationStatus.Given), (Houses(allocation), allocation.Status));
        Assert.Empty(_desk.Warnings);
    }

    [Theory]
    [InlineData(
        "Agent,House / 7,A",
        ErrorId.UnknownAgent,
        "row 2, column 'Agent': '7' is not a person of this round. The nearest name is '007'"
    )]
    [InlineData("Agent,House / Bo,Shot", ErrorId.UnknownHouse, "'Shut'")]
    [InlineData("Agent,House / Bo,A / Cy,A", ErrorId.OverCapacity, "row 2, row 3: 'A' has 2 people and 1 seat")]
    [InlineData("Agent,House / Bo,Shut", ErrorId.OverCapacity, "0 seats")]
    [InlineData("Agent,House / Bo,A / Cy,B / Di,B", ErrorId.OverCapacity, "quota of 2")]
    [InlineData("Agent,House / Bo,A / bo,B", ErrorId.DuplicateAgent, "already in row 2")]
    [InlineData("Agent,From,To / Bo,A,B", ErrorId.AmbiguousLayout, "-HouseColumn")]
    [InlineData("Agent,House", ErrorId.NoData, "no rows")]
    public void Bad_rows_are_refused(string table, ErrorId id, string words) =>
        Assert.Contains(words, Desk.Refused(id, () => Import(table)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("Gone,A / Bo,Razed / Cy,Shut / Di,C", "- - - C", "3 of 4 rows were dropped")]
    [InlineData("Bo,A / Cy,A", "- - A -", "1 of 2 rows was dropped. The house has too few seats: 'Bo' in 'A' (row 2).")]
    [InlineData("Di,B / Bo,B / Cy,A", "- B A -", "quota: 'Di' in 'B'")]
    public void Invalid_rows_are_dropped_with_one_warning(string rows, string houses, string words)
    {
        Assert.Equal(houses, Houses(Import($"Agent,House / {rows}", "-DropInvalid")));
        Assert.Contains(words, Assert.Single(_desk.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Many_drops_make_a_short_warning_that_gives_every_reason()
    {
        string gone = string.Join(" / ", Enumerable.Range(1, 100).Select(number => $"Gone {number},A"));
        Import($"Agent,House / {gone} / Bo,Shut", "-DropInvalid");
        string warning = Assert.Single(_desk.Warnings);
        Assert.Matches(@"'Gone 1'.* and 9\d more\. The house is closed: 'Bo' in 'Shut' \(row 102\)\.$", warning);
        Assert.InRange(warning.Length, 0, 300);
    }

    [Fact]
    public void MaxDrop_allows_so_many_drops_and_no_more()
    {
        const string Table = "Agent,House / Gone,A / Cy,Shut / Di,C";
        Assert.Equal("- - - C", Houses(Import(Table, "-DropInvalid -MaxDrop 2")));
        string message = Desk.Refused(ErrorId.TooManyDropped, () => Import(Table, "-DropInvalid -MaxDrop 1")).Message;
        Assert.Matches("2 of 3 rows.*'Gone'.*'Cy'.*is whole", message);
        Desk.Refused(ErrorId.InvalidArgument, () => Import(Table, "-MaxDrop 2"));
    }

    [Fact]
    public void The_order_of_rows_does_not_decide_who_is_dropped() =>
        Assert.Equal(
            Houses(Import("Agent,House / 007,A / Cy,A", "-DropInvalid")),
            Houses(Import("Agent,House / Cy,A / 007,A", "-DropInvalid"))
        );

    [Fact]
    public void Broken_rules_warn_and_are_dropped_only_on_request()
    {
        AllocationInstance ruled = _desk.Import(
            "Name,Choice 1 / Ana,A / Bo,A / Cy,B / Di,C",
            houses: "House,Capacity,Minimum / A,1, / B,1, / C,2,2",
            pins: "Agent,House / Ana,B",
            exclusions: "Agent,House / Cy,B"
        );
        string path = _desk.Save("given.csv", "Agent,House / Ana,A / Cy,B / Di,C");
        Assert.Equal("A - B C", Houses(_desk.ImportAllocation(path, ruled)));
        Assert.Equal([WarningId.RuleBroken, WarningId.UnderMinimum], _desk.WarningIds);
        Assert.Matches("'Ana'.*pinned.*'Cy'.*excluded", _desk.Warnings[0]);
        Assert.Equal("- - - C", Houses(_desk.ImportAllocation(path, ruled, "-DropInvalid")));
        Assert.Equal([WarningId.RowsDropped, WarningId.UnderMinimum], _desk.WarningIds);
    }

    [Fact]
    public void A_pinned_agent_keeps_the_last_seat()
    {
        AllocationInstance pinned = _desk.Import("Name,Choice 1 / Ana,A / Bo,B", pins: "Agent,House / Bo,A");
        Assert.Equal(
            "- A",
            Houses(
                _desk.ImportAllocation(_desk.Save("given.csv", "Agent,House / Ana,A / Bo,A"), pinned, "-DropInvalid")
            )
        );
    }

    private static string Houses(Allocation allocation) =>
        string.Join(' ', allocation.HouseOf.Select(house => allocation.Instance.HouseName(house) ?? "-"));

    private Allocation Import(string table, string parameters = "") =>
        _desk.ImportAllocation(_desk.Save("given.csv", table), _round, parameters);
}
