using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Tests.Formats;

/// <summary>The fixtures were written by version 1 of the format, and must be read for ever.</summary>
public sealed class StoredJsonTests : IDisposable
{
    private const string Ranked = "Ana: Attic > Loft = Study | Bo: Attic > Study | Zoë: Loft";

    private static readonly string Stored = Desk.Fixture("Json/allocation-v1.json");

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void A_version_1_instance_is_read()
    {
        AllocationInstance instance = _desk.ImportFile(Desk.Fixture("Json/instance-v1.json"));
        Assert.Equal("Ana: Attic(7.5) > Loft(0) | Bo: Attic(4)", Desk.Outline(instance));
        Assert.Equal(
            [(2, 2, "North"), (1, 0, null)],
            instance.HouseTable.Select(house => (house.Capacity, house.Minimum, house.Group))
        );
        Assert.Equal(
            (2, "Ana: Attic", "Bo: Loft"),
            (instance.GroupTable[0].Capacity, $"{instance.Pins[0]}", $"{instance.Exclusions[0]}")
        );
    }

    [Fact]
    public void A_version_1_allocation_is_read()
    {
        Allocation allocation = _desk.ImportAllocation(Stored, null);
        Assert.Equal(
            (Ranked, AllocationStatus.Optimal, 3),
            (Desk.Outline(allocation.Instance), allocation.Status, allocation.Placed)
        );
        Assert.Equal("Bo: unplaced -> Study", $"{Assert.Single(allocation.Moves)}");
        Assert.Equal(Ranked, Desk.Outline(_desk.ImportFile(Stored)));
    }

    [Theory]
    [InlineData("\"house\": \"Study\"", "\"house\": null")]
    [InlineData("\"capacity\": 1", "\"capacity\": 2")]
    [InlineData("\"seed\": 0", "\"seed\": 1")]
    public void A_proof_does_not_survive_an_edit(string before, string after)
    {
        Assert.Equal(AllocationStatus.Given, _desk.ImportAllocation(Edited(before, after), null).Status);
        Assert.Contains("was changed", Assert.Single(_desk.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Zoë,Loft / Bo,Attic>Study / ANA,Attic>Study=Loft", AllocationStatus.Optimal, 3)]
    [InlineData("Zoë,Loft / Bo,Study>Attic / Ana,Attic>Study=Loft", AllocationStatus.Given, 3)]
    [InlineData("Bo,Attic>Study / Ana,Attic>Study=Loft", AllocationStatus.Given, 2)]
    public void A_proof_holds_only_for_the_same_round(string rows, AllocationStatus status, int placed)
    {
        Allocation allocation = _desk.ImportAllocation(Stored, _desk.Import($"Name,Ranking / {rows}"), "-DropInvalid");
        Assert.Equal((status, placed), (allocation.Status, allocation.Placed));
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 3, \"new\": []", ErrorId.UnsupportedVersion, "version 3")]
    [InlineData("\"house\": \"Study\"", "\"house\": \"Attic\"", ErrorId.OverCapacity, "'Attic'")]
    [InlineData("\"agent\": \"Bo\"", "\"agent\": \"Bob\"", ErrorId.UnknownAgent, "'Bo'")]
    [InlineData("\"capacity\": 1", "\"capacty\": 1", ErrorId.InvalidFile, "$.instance.houses[0].capacty")]
    [InlineData("\"capacity\": 1", "\"capacity\": -1", ErrorId.InvalidFile, "whole number")]
    [InlineData("\"name\": \"Bo\"", "\"name\": \"ana\"", ErrorId.DuplicateAgent, "named before")]
    [InlineData("\"name\": \"Bo\"", "\"name\": \"\\ud800\"", ErrorId.InvalidFile, "half of a character")]
    [InlineData("\"version\": 1", "\"version\" 1", ErrorId.InvalidFile, "line 3")]
    [InlineData("\"format\"", "\"other\"", ErrorId.InvalidFile, "ConvertFrom-Json")]
    [InlineData("\"groups\": []", "\"groups\": [[[[[[[[[[[[[[[]]]]]]]]]]]]]]]", ErrorId.TooLarge, "16 deep")]
    public void A_bad_file_is_refused(string before, string after, ErrorId id, string words) =>
        Assert.Contains(
            words,
            Desk.Refused(id, () => _desk.ImportAllocation(Edited(before, after), null)).Message,
            StringComparison.Ordinal
        );

    private string Edited(string before, string after) =>
        _desk.Save("edited.json", File.ReadAllText(Stored).Replace(before, after, StringComparison.Ordinal));
}
