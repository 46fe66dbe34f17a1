using FairAlloc.Formats;
using FairAlloc.Model;

namespace FairAlloc.Tests.Formats;

/// <summary>Tables with notes, marks and labels among their data.</summary>
public sealed class AnnotationTests : IDisposable
{
    private const string Header = "Name,Choice 1,Choice 2";
    private const string Both = "Ana: A > B | Bo: B > A";

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Theory]
    [InlineData(",Paid,Withdrawn / Ana,A,B,yes,no / Cy,A,B,no,yes / Bo,B,A,yes,", "IgnoreRow", "Withdrawn=yes", Both)]
    [InlineData(",Status / Ana,A,B,Sent / Cy,A,B,Cancelled / Bo,B,A,Sent", "IgnoreRow", "Status=Cancelled", Both)]
    [InlineData(",Active / Ana,A,B,Y / Cy,A,B,N / Bo,B,A,Y", "IgnoreRow", "Active=N", Both)]
    [InlineData(",Left on / Ana,A,B,- / Cy,A,B,2026-07-01 / Bo,B,A,", "IgnoreRow", "Left on=*", Both)]
    [InlineData(" / Example,A,B / Ana,A,B / Bo,B,A", "IgnoreRow", "Example", Both)]
    [InlineData(" / e.g. Jo Li,A,B / Ana,A,B / Bo,B,A", "IgnoreRow", "e.g. Jo Li", Both)]
    [InlineData(" / (surname last),(a room),(optional) / Ana,A,B / Bo,B,A", "IgnoreRow", "(surname last)", Both)]
    [InlineData(" / Ana,A,B / Cy (left school),A,B / Bo,B,A", "IgnoreRow", "Cy (left school)", Both)]
    [InlineData(" / Ana,A,B / Bo,B,A / Withdrawn: / Cy,A,B", "IgnoreRow", "Withdrawn:,Cy", Both)]
    [InlineData(" / Ana,A,B / Bo,Absent,", "NoAnswer", "Absent", "Ana: A > B | Bo:")]
    [InlineData(" / Ana,A,B / Bo,C,A / Cy,ask mum,", "NoAnswer", "ask mum", "Ana: A > B | Bo: C > A | Cy:")]
    [InlineData(" / Ana,11,12 / Bo,12,0", "NoAnswer", "0", "Ana: 11 > 12 | Bo: 12")]
    [InlineData(",Will you take part / Ana,A,B,Yes / Cy,A,B,No / Bo,B,A,", "IgnoreRow", "Will you take part=No", Both)]
    [InlineData(" / Ana,A,B / Bo,B,A / 2 records", "IgnoreRow", "2 records", Both)]
    [InlineData(" / Ana,A,B / Bo,B,-- Please select --", "NoAnswer", "-- Please select --", "Ana: A > B | Bo: B")]
    [InlineData(" / Ana,A,B / Bo,ditto,〃", "FillDown", "Choice 1,Choice 2", "Ana: A > B | Bo: A > B")]
    public void The_advice_of_the_warning_gives_the_true_reading(string rows, string name, string value, string outline)
    {
        _desk.Import(Header + rows);
        string advice = new Argument(name, value.Split(',')).ToString();
        Assert.Contains(_desk.Warnings, warning => warning.Contains(advice, StringComparison.Ordinal));

        ImportOptions options =
            name == "NoAnswer" ? new ImportOptions { NoAnswer = [value] } : Desk.Parse($"-{name} {value}");
        Assert.Equal(outline, Desk.Outline(_desk.ImportFile(_desk.Save("round.csv", Header + rows), options)));
        Assert.DoesNotContain(_desk.WarningIds, id => id != WarningId.NoAcceptableHouse);
    }

    [Theory]
    [InlineData(",Hand / Ana,A,B,Left / Bo,B,A,Right", "")]
    [InlineData(",Terms left / Ana,A,B,1 / Bo,B,A,0", "")]
    [InlineData(",Status / Ana,A,B,Home / Bo,B,A,Exchange", "")]
    [InlineData(",Withdrawn / Ana,A,B,no / Bo,B,A,", "")]
    [InlineData(",Withdrawn / Ana,A,B,yes / Bo,B,A,", "-DetailColumn Withdrawn")]
    [InlineData(",Email / Jo Sample,A,B,jo@example.org / Dito,B,A,dito@example.org", "")]
    [InlineData(",Notes / Ana,A,B,for example Mondays / Bo,B,A,see above", "")]
    public void What_only_resembles_a_mark_gets_no_warning(string rows, string parameters)
    {
        Assert.Equal(2, _desk.Import(Header + rows, parameters).AgentCount);
        Assert.Empty(_desk.Warnings);
    }

    [Fact]
    public void A_ditto_for_a_whole_list_is_to_be_written_out()
    {
        _desk.Import($"{Header} / Ana,A,B / Bo,same as above,");
        Assert.Matches("'same as above' in row 3.*Write out", Assert.Single(_desk.Warnings));
    }

    [Fact]
    public void A_roster_may_mark_who_has_left()
    {
        var roster = new TablePath(_desk.Save("roster.csv", "Name,Status / Ana,Enrolled / Cy,Left"));
        _desk.ImportFile(_desk.Save("round.csv", $"{Header} / Ana,A,B"), new ImportOptions { Agents = roster });
        Assert.Contains("-AgentReading @{ IgnoreRow = 'Status=Left' }", _desk.Warnings[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2026/09/14 10:00:00", "2026/09/13 11:00:00", "-OnDuplicate First")]
    [InlineData("01.10.2026 10:00", "30.09.2026 11:00", "-OnDuplicate First")]
    [InlineData("9/13/26 1:00:00 PM", "9/13/26 11:00:00 AM", "-OnDuplicate First")]
    [InlineData("2026-09-13", "2026-09-14", "-OnDuplicate Last")]
    [InlineData("02/01/2026", "01/02/2026", "-OnDuplicate Last")]
    public void The_advice_keeps_the_newer_answer(string upper, string lower, string advice)
    {
        FairAllocException error = Desk.Refused(ErrorId.DuplicateAgent, () =>
            _desk.Import($"{Header},Timestamp / Ana,A,B,{upper} / Bo,A,B,{upper} / Ana,B,A,{lower}")
        );
        Assert.Equal(advice, Argument.Join(error.Remedy));
    }

    [Fact]
    public void Labels_find_their_houses_only_if_each_has_its_own()
    {
        const string Houses = "House,Capacity / A,2 / B,1";
        Assert.Equal("Ana: B > A", Desk.Outline(_desk.Import($"{Header} / Ana,B - Bees,A (2 places)", houses: Houses)));
        Desk.Refused(ErrorId.UnknownHouse, () => _desk.Import($"{Header} / Ana,A (early),A (late)", houses: Houses));
        Desk.Refused(ErrorId.UnknownHouse, () => _desk.Import($"{Header} / Ana,A (late),B", houses: Houses));
    }

    [Theory]
    [InlineData("A or B", "'A or B' was read as one house, but names two")]
    [InlineData("A?", "'A', 'A?' were read as different houses")]
    public void A_house_with_a_hedge_gets_a_warning(string cell, string expected)
    {
        _desk.Import($"{Header} / Ana,A,B / Bo,{cell},C");
        Assert.Contains(expected, Assert.Single(_desk.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Places,2,1,3", 1)]
    [InlineData("First choices,1,1,2", 1)]
    [InlineData("Eva Wunsch,2,1,3", 0)]
    [InlineData("Max,2,1,1", 0)]
    public void A_labelled_row_of_figures_gets_a_warning_though_it_is_on_the_scale(string row, int warnings)
    {
        _desk.Import($"Name,A,B,C / Ana,1,2,3 / Bo,2,1,3 / Cy,3,2,1 / Di,2,3,1 / {row}", "-Layout Ranks");
        Assert.Equal(Enumerable.Repeat(WarningId.AgentNameDoubtful, warnings), _desk.WarningIds);
    }

    [Fact]
    public void A_name_beside_a_surname_is_joined_and_still_found_alone()
    {
        AllocationInstance round = _desk.Import("Cognome,Nome,Scelta 1 / Li,Ana,A / Wu,Bo,B");
        Assert.Equal("Ana Li: A | Bo Wu: B", Desk.Outline(round));
        Assert.Empty(_desk.Warnings);
        Assert.Equal(2, _desk.ImportAllocation(_desk.Save("old.csv", "Agent,House / Ana,A / Bo,B"), round).Placed);
        Assert.Equal("Ana Li: A", Desk.Outline(_desk.Import("Surname,Name,Choice 1 / Li,Ana Li,A")));
    }

    [Fact]
    public void A_range_gives_the_minimum_and_the_capacity_when_advised()
    {
        string answers = _desk.Save("round.csv", $"{Header} / Ana,A,B");
        var houses = new TablePath(_desk.Save("houses.csv", "House,Seats / A,2-4 / B,3"));
        FairAllocException error = Desk.Refused(ErrorId.InvalidCell, () =>
            _desk.ImportFile(answers, new ImportOptions { Houses = houses })
        );
        houses = houses with { Stated = Statement.Of(TablePart.Houses, error.Remedy) };
        AllocationInstance round = _desk.ImportFile(answers, new ImportOptions { Houses = houses });
        Assert.Equal([(2, 4), (0, 3)], round.HouseTable.Select(house => (house.Minimum, house.Capacity)));
    }

    [Theory]
    [InlineData("Name,Choice 1,Choice 2,Name,Choice 1,Choice 2 / Ana,A,B,Bo,B,A", "side by side")]
    [InlineData("A,B / Ana Li,Bo Wu / Cy Oh,Ana Li", "sign-up sheet")]
    public void No_parameter_is_advised_that_would_lose_people(string table, string expected)
    {
        FairAllocException error = Desk.Refused(ErrorId.AmbiguousLayout, () =>
            _desk.Import(table, houses: "House,Capacity / A,2 / B,1")
        );
        Assert.Contains(expected, error.Message, StringComparison.Ordinal);
        Assert.Empty(error.Remedy);
    }

    [Theory]
    [InlineData("Seats,Status / A,2,Ready / B,1,Out of service", "OpenColumn = 'Status'; Closed = 'Out of service'")]
    [InlineData("Seats,Running this year? / A,2,Yes / B,1,No", "OpenColumn = 'Running this year?' }")]
    [InlineData("Seats,Tutor,Tutor max / A,2,Ito,2 / B,1,Ito,2", "-GroupPath")]
    [InlineData("Seats taken,Can take / A,1,4 / B,1,3", "may count the places that are taken")]
    [InlineData("Seats,Open to guests,Status / A,2,Yes,New / B,1,No,Old", "")]
    public void A_column_that_may_limit_houses_gets_a_warning(string table, string expected)
    {
        _desk.Import($"{Header} / Ana,A,B", houses: $"House,{table}");
        Assert.Equal(expected.Length == 0 ? 0 : 1, _desk.Warnings.Count);
        Assert.All(_desk.Warnings, warning => Assert.Contains(expected, warning, StringComparison.Ordinal));
    }

    [Fact]
    public void The_latest_year_is_advised_for_the_capacities()
    {
        FairAllocException error = Desk.Refused(ErrorId.AmbiguousLayout, () =>
            _desk.Import($"{Header} / Ana,A,B", houses: "House,Places 2025,Places 2026 / A,1,2 / B,3,4")
        );
        Assert.Equal("-CapacityColumn 'Places 2026'", Argument.Join(error.Remedy));
    }

    [Fact]
    public void A_type_of_room_gives_its_beds_unless_it_names_two()
    {
        string answers = $"{Header} / Ana,A,B";
        Assert.Equal(3, _desk.Import(answers, houses: "Room,Capacity / A,Twin room / B,Single").SeatCount);
        Desk.Refused(ErrorId.InvalidCell, () =>
            _desk.Import(answers, houses: "Room,Capacity / A,Single or twin / B,1")
        );
    }

    [Fact]
    public void A_roster_may_put_the_family_name_first()
    {
        var roster = new TablePath(_desk.Save("roster.csv", "Pupil;Class / Wu, Bo;7b / Li, Ana;7a"));
        string answers = _desk.Save("round.csv", $"{Header} / Ana Li,A,B / Bo Wu,B,A");
        AllocationInstance round = _desk.ImportFile(answers, new ImportOptions { Agents = roster });
        Assert.Equal("Ana Li: A > B | Bo Wu: B > A", Desk.Outline(round));
        Assert.Empty(_desk.Warnings);
    }
}
