using FairAlloc.Model;

namespace FairAlloc.Tests.Formats;

/// <summary>The tables of houses, groups, pins and exclusions.</summary>
public sealed class RuleTableTests : IDisposable
{
    private const string Lists = "Name,Choice 1,Choice 2 / Ana,Attic,Loft / Bo,Loft,Attic";
    private const string Grouped = "House,Capacity,Group / Attic,2,North / Loft,1,";

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Theory]
    [InlineData("House,Capacity / Attic,2 / Loft,0", "2 0", 0)]
    [InlineData("Whatever;Plätze / Attic;2,0 / Loft;", "2 5", 0)]
    [InlineData("Capacity,Room / 2,Attic / closed,Loft", "2 0", 0)]
    [InlineData("Rooms / Room,Floor,Number of beds,Notes / Attic,3,2,low / Loft,4,\"1,000\",", "2 1000", 0)]
    [InlineData("Building,Room,Size (m2),Max students / N,Attic,14,2 / N,Loft,9,1", "2 1", 0)]
    [InlineData(",House,Capacity / 0,Attic,2 / 1,Loft,1", "2 1", 0)]
    [InlineData("Attic,2 / Loft,3", "2 3", 0)]
    [InlineData("Room / Attic / Loft", "5 5", 0)]
    [InlineData("Room,Floor / Attic,3 / Loft,4", "5 5", 0)]
    [InlineData("Room,Sleeps / Attic,3 / Loft,4", "3 4", 1)]
    [InlineData("Room,Seats / Attic,3 / Loft,4 / Total,7", "3 4", 1)]
    [InlineData("Room,Seats / Attic,3 / Loft,4 / ,7", "3 4", 1)]
    [InlineData("Room,Max rent,Type / Attic,400,Double / Loft,500,Single", "5 5", 0)]
    [InlineData("Room,Max occupancy,Max rent / Attic,2,400 / Loft,1,500", "2 1", 0)]
    [InlineData("Project,Supervisor,Supervisor capacity / Attic,X,3 / Loft,X,3", "5 5", 1)]
    [InlineData("Room,Max group size / Attic,2 / Loft,1", "2 1", 0)]
    [InlineData("Room,Capacity,Status / Attic,2,open / Loft,1,closed", "2 1", 1)]
    [InlineData("Room,Capacity,Available / Attic,2,yes / Loft,1,no", "2 1", 1)]
    public void Capacities_are_found(string houses, string capacities, int warnings)
    {
        AllocationInstance instance = _desk.Import(Lists, "-Capacity 5", houses);
        Assert.Equal(["Attic", "Loft"], instance.Houses);
        Assert.Equal((capacities, warnings), (string.Join(' ', instance.Market.Capacity), _desk.Warnings.Count));
    }

    [Theory]
    [InlineData("House,Minimum,Capacity,Group / Attic,2,3,North / Loft,,1,", "Group,Capacity / north,2")]
    [InlineData(
        "Project,Min size,Max size,Supervisor / Attic,2,3,North / Loft,-,1,-",
        "Supervisor,Load / North,2 / South,1"
    )]
    [InlineData("House,Capacity,Minimum / Attic,3,2 / Loft,1,0", "Group,Capacity,Houses / North,2,Attic")]
    [InlineData(
        "Project,Capacity,Minimum number of students,Supervisor / Attic,3,2,North / Loft,1,,",
        "Supervisor,Office,Max load / North,12,2"
    )]
    public void Minimums_and_groups_are_found(string houses, string groups)
    {
        AllocationInstance instance = _desk.Import(Lists, "", houses, groups);
        Assert.Equal(
            [(3, 2, "North"), (1, 0, null)],
            instance.HouseTable.Select(house => (house.Capacity, house.Minimum, house.Group))
        );
        Assert.Equal(2, instance.GroupTable[0].Capacity);
    }

    [Theory]
    [InlineData("Min. duration (weeks)", 0)]
    [InlineData("Minimum age", 0)]
    [InlineData("Min. ECTS", 1)]
    public void A_minimum_of_something_else_is_no_minimum_size(string header, int warnings) =>
        Assert.Equal(
            (0, warnings),
            (
                _desk
                    .Import(Lists, "", $"Course,Capacity,{header} / Attic,20,4 / Loft,20,6")
                    .Market.Bounds.LeastIfOpen.Max(),
                _desk.Warnings.Count
            )
        );

    [Theory]
    [InlineData("Room,Occupant,With / Attic,Ana,Bo", "'With'")]
    [InlineData("Student,Room,Also not / Ana,Attic,Loft", "'Also not'")]
    public void Names_in_a_column_that_is_not_read_get_a_warning(string pairs, string column)
    {
        _desk.Import(Lists, exclusions: pairs);
        Assert.Contains($"also stand in {column}", Assert.Single(_desk.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_group_may_list_its_houses_by_number() =>
        Assert.Equal(
            ["S", "T", "S"],
            _desk
                .Import(
                    "Name,Choices / Ana,Project 0;Project 1;Project 10",
                    groups: "Supervisor,Capacity,Projects / S,1,0 10 / T,0,1"
                )
                .HouseTable.Select(house => house.Group)
        );

    [Theory]
    [InlineData(
        "House,Capacity / Attic,1 / Lofts,1",
        null,
        ErrorId.UnknownHouse,
        "row 2, column 'Choice 2': 'Loft' is not in houses.csv. The nearest name is 'Lofts'"
    )]
    [InlineData("House,Capacity / Attic,-1 / Loft,1.5", null, ErrorId.InvalidCell, "2 problems")]
    [InlineData("House,Capacity / Attic,1.000 / Loft,1", null, ErrorId.InvalidCell, "row 2")]
    [InlineData("House,Capacity / Attic,1 / attic,2", null, ErrorId.InvalidCell, "already in row 2")]
    [InlineData("House,Beds,Seats / Attic,1,2", null, ErrorId.AmbiguousLayout, "Capacity")]
    [InlineData("House,Capacity", null, ErrorId.NoData, "houses.csv")]
    [InlineData(Grouped, "Group,Capacity / Nort,1", ErrorId.InvalidCell, "nearest name is 'Nort'")]
    [InlineData(Grouped, "Group,Capacity / North,1 / North,2", ErrorId.InvalidCell, "another quota")]
    [InlineData(Grouped, "Group,Capacity,Houses / North,1, / South,1,Attic", ErrorId.InvalidCell, "one group only")]
    [InlineData(null, "Group,Capacity / North,1", ErrorId.InvalidArgument, "would not apply")]
    [InlineData(null, "Group,Capacity,Houses / North,1,Attic;Lift", ErrorId.UnknownHouse, "'Loft'")]
    public void Bad_houses_and_groups_are_refused(string? houses, string? groups, ErrorId id, string words) =>
        Assert.Contains(
            words,
            Desk.Refused(id, () => _desk.Import(Lists, "", houses, groups)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("Agent,House / Ana,Attic")]
    [InlineData("Room;Reason;Student / attic;Asthma;ana / ;;Bo")]
    [InlineData("Ana,Attic")]
    public void Pins_and_exclusions_are_read_even_if_they_contradict(string pairs)
    {
        AllocationInstance instance = _desk.Import(Lists, pins: pairs, exclusions: pairs);
        Assert.Equal(
            ("Ana: Attic", "Ana: Attic"),
            ($"{Assert.Single(instance.Pins)}", $"{Assert.Single(instance.Exclusions)}")
        );
        Assert.Equal("Ana: Loft | Bo: Loft > Attic", Desk.Outline(instance));
    }

    [Theory]
    [InlineData("")]
    [InlineData("Agent,House")]
    public void An_empty_table_of_pins_states_no_rule(string pins) =>
        Assert.Empty(_desk.Import(Lists, pins: pins).Pins);

    [Theory]
    [InlineData("Agent,House / Anna,Attic", ErrorId.UnknownAgent, "'Ana'")]
    [InlineData("Agent,House / Ana,Atic", ErrorId.UnknownHouse, "'Attic'")]
    [InlineData("Anna,Atic", ErrorId.NoData, "no rows")]
    [InlineData(
        "Agent,House / Ana,Attic / Ana,Loft",
        ErrorId.Infeasible,
        "row 3: 'Ana' is pinned to 'Loft', and to 'Attic' in row 2"
    )]
    public void Bad_pins_are_refused(string pins, ErrorId id, string words) =>
        Assert.Contains(
            words,
            Desk.Refused(id, () => _desk.Import(Lists, pins: pins)).Message,
            StringComparison.Ordinal
        );
}
