using FairAlloc.Formats;
using FairAlloc.Model;

namespace FairAlloc.Tests.Formats;

/// <summary>Tables whose structure shows in their cells, and in no label.</summary>
public sealed class HiddenStructureTests : IDisposable
{
    private const string Answers = "Name,Choice 1,Choice 2,Choice 3 / Ana,A,B,C / Bo,B,C,A";
    private const string Ranks = "Name,A,B,C / Ana,1,2,3 / Bo,1,3,2 / Cy,2,1,3 / Di,3,1,2 / Ed,3,2,1";
    private const string Scores = "Name,A,B,C / Ana,3,2,1 / Bo,3,1,2 / Cy,3,1,2 / Di,3,3,1 / Ed,1,2,3";

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Theory]
    [InlineData(Ranks, "Ranks", "Put on top,2,2,1", "'Put on top'")]
    [InlineData(Ranks, "Ranks", "Put on top,2,2,1 / Put last,2,1,2", "'Put on top', 'Put last'")]
    [InlineData(Scores, "Scores", "Keen,4,1,1", "'Keen'")]
    public void A_tally_of_one_answer_gets_a_warning(string grid, string layout, string rows, string advised)
    {
        _desk.Import($"{grid} / {rows}", $"-Layout {layout}");
        Assert.Contains($"-IgnoreRow {advised}", Assert.Single(_desk.Warnings), StringComparison.Ordinal);
        string labels = advised.Replace("'", "", StringComparison.Ordinal).Replace(", ", ",", StringComparison.Ordinal);
        Assert.Equal(5, _desk.Import($"{grid} / {rows}", $"-Layout {layout} -IgnoreRow {labels}").AgentCount);
        Assert.Empty(_desk.Warnings);
    }

    [Fact]
    public void A_person_with_ties_is_no_tally()
    {
        Assert.Equal(6, _desk.Import($"{Ranks} / Flo,1,1,3", "-Layout Ranks").AgentCount);
        Assert.Empty(_desk.Warnings);
    }

    [Theory]
    [InlineData("A,3 / B,2 / North,5 / C,4 / South,4", "North", "South")]
    [InlineData("A,3 / B,2 / North,5 / C,4 / South,4 / Campus,9", "North", "South", "Campus")]
    [InlineData("North,5 / A,3 / B,2 / South,4 / C,4", "North", "South")]
    public void Subtotals_without_a_label_get_a_warning(string rows, params string[] sums)
    {
        _desk.Import(Answers, houses: $"House,Capacity / {rows}");
        string advised = string.Join(", ", sums.Select(name => $"'{name}'"));
        Assert.Contains($"IgnoreRow = {advised}", Assert.Single(_desk.Warnings), StringComparison.Ordinal);
        var houses = new TablePath(Path.Combine(_desk.Folder, "houses.csv"));
        houses = houses with { Stated = houses.Stated.With(TableKey.IgnoreRow, sums) };
        string answers = Path.Combine(_desk.Folder, "round.csv");
        Assert.Equal(["A", "B", "C"], _desk.ImportFile(answers, new ImportOptions { Houses = houses }).Houses);
        Assert.Empty(_desk.Warnings);
    }

    [Theory]
    [InlineData("A,2 / B,2 / D,4 / C,3")]
    [InlineData("A,1 / D,1 / B,1 / E,1 / C,1 / F,1")]
    public void A_house_that_nobody_wants_is_no_subtotal(string rows)
    {
        Assert.Contains("D", _desk.Import(Answers, houses: $"House,Capacity / {rows}").Houses);
        Assert.Empty(_desk.Warnings);
    }

    [Fact]
    public void Numbered_teams_with_their_own_capacities_are_no_list_of_beds()
    {
        FairAllocException error = Desk.Refused(ErrorId.InvalidCell, () =>
            _desk.Import(Answers, houses: "Project,Team,Capacity / A,1,4 / A,2,4 / B,1,3 / C,1,5")
        );
        Assert.Contains("-HouseNameColumn", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_list_of_beds_is_not_advised_to_rename_the_rooms()
    {
        const string houses = "Room,Bed / A,1 / A,2 / B,1 / C,1";
        FairAllocException error = Desk.Refused(ErrorId.InvalidCell, () => _desk.Import(Answers, houses: houses));
        Assert.Contains("in a column Capacity: 2 for 'A'", error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("-HouseNameColumn", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_second_column_of_houses_among_pins_is_offered_in_place_of_the_first()
    {
        _desk.Import(Answers, pins: "Name,Current room,Must go to / Ana,A,B");
        Assert.Contains("HouseColumn = 'Must go to'", Assert.Single(_desk.Warnings), StringComparison.Ordinal);
        var pins = new TablePath(Path.Combine(_desk.Folder, "pins.csv"));
        pins = pins with { Stated = pins.Stated.With(TableKey.HouseColumn, ["Must go to"]) };
        string answers = Path.Combine(_desk.Folder, "round.csv");
        Assert.Equal("B", Assert.Single(_desk.ImportFile(answers, new ImportOptions { Pins = pins }).Pins).House);
        Assert.Empty(_desk.Warnings);
    }

    [Fact]
    public void The_advised_order_of_choices_puts_a_reserve_last()
    {
        FairAllocException error = Desk.Refused(ErrorId.AmbiguousLayout, () =>
            _desk.Import("Name,Reserve,Favourite / Ana,B,A / Bo,C,B / Cy,A,C")
        );
        Assert.Contains(
            "-PreferenceColumn 'Favourite', 'Reserve'",
            Argument.Join([.. error.Remedy]),
            StringComparison.Ordinal
        );
    }
}
