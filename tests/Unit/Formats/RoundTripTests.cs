using FairAlloc.Formats;
using FairAlloc.Formats.Json;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Formats;

/// <summary>What FairAlloc writes, it reads back unchanged, whatever the names.</summary>
public sealed class RoundTripTests : IDisposable
{
    private static readonly string[] Names =
    [
        "=1+1",
        "@x",
        "-",
        "+49 30",
        "'=1+1",
        "''=1",
        "'t Hart",
        "'",
        "=\"007\"",
        "007",
        "7",
        "1.0",
        "None",
        "'None",
        "n/a",
        "Total",
        "Agent",
        "House",
        "Rank",
        "Name",
        "Room",
        "#TYPE x",
        "# c",
        "Lee, Sam",
        "a;b;c;d",
        "a\tb",
        "a|b",
        "two\nlines",
        "\"quoted\"",
        "5\" desk",
        "Zoë",
        "王芳",
        "😀",
        "sep=;",
        "{\"a\"}",
        "---",
        "Choice 1",
        "Response",
        "Open-Ended Response",
        "<b>",
        "#REF!",
        "unplaced",
        "x:",
    ];

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void Instances_come_back_from_CSV_and_JSON()
    {
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            AllocationInstance instance = Named(RandomRounds.WithRules(random), random);
            AllocationInstance stored = _desk.ImportFile(
                _desk.Save("round.json", stream => InstanceJson.Write(stream, instance, default))
            );
            Assert.Equal(Everything(instance), Everything(stored));

            AllocationInstance table = _desk.ImportFile(
                _desk.Save("round.csv", stream => Csv(seed).Write(stream, instance))
            );
            Assert.Equal((Desk.Outline(instance), instance.IsScored), (Desk.Outline(table), table.IsScored));
            Assert.Equal(instance.Houses.Order(StringComparer.Ordinal), table.Houses.Order(StringComparer.Ordinal));
        }
    }

    [Fact]
    public void Allocations_come_back_from_CSV_and_JSON()
    {
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            Round round = RandomRounds.Plain(random);
            var provenance = new Provenance(AllocationStatus.Optimal, "Search")
            {
                Start = RandomRounds.Start(random, round),
                Seed = -seed,
                LowerBound = 1.50m,
                Measure = EnvyMeasure.MaxEnvy,
            };
            var allocation = new Allocation(Named(round, random), RandomRounds.Start(random, round), provenance);
            Assert.Equal(
                allocation.HouseOf,
                _desk
                    .ImportAllocation(
                        _desk.Save("result.csv", stream => Csv(seed).Write(stream, allocation)),
                        allocation.Instance
                    )
                    .HouseOf
            );

            Allocation stored = _desk.ImportAllocation(
                _desk.Save("result.json", stream => AllocationJson.Write(stream, allocation, default)),
                null
            );
            Assert.Equal(allocation.HouseOf, stored.HouseOf);
            Assert.Equal(provenance.Start, stored.Provenance.Start);
            Assert.Equal(
                provenance with
                {
                    Start = null,
                    Settings = null,
                },
                stored.Provenance with
                {
                    Start = null,
                    Settings = null,
                }
            );
        }
    }

    [Fact]
    public void Excel_is_told_the_encoding_and_shown_no_formula()
    {
        AllocationInstance instance = _desk.Import("Name,Choice 1 / =1+1,@x / Zoë,a;=b");
        Assert.Equal(
            "\uFEFFAgent,House,Rank\r\n'=1+1,'@x,1\r\nZoë,\"a;=b\",1\r\n"u8.ToArray(),
            File.ReadAllBytes(_desk.Save("out.csv", stream => Csv(0).Write(stream, instance)))
        );
    }

    private static CsvExport Csv(int seed) => new($"{",;\t|"[seed % 4]}", null, default);

    private static string Everything(AllocationInstance instance) =>
        string.Join(
            "; ",
            Desk.Outline(instance),
            instance.IsScored,
            string.Join(",", instance.Pins),
            string.Join(",", instance.Exclusions),
            string.Join(
                ",",
                instance.HouseTable.Select(house => (house.House, house.Capacity, house.Minimum, house.Group))
            ),
            string.Join(",", instance.GroupTable.Select(group => (group.Group, group.Capacity)))
        );

    private static AllocationInstance Named(Round round, Random random)
    {
        AllocationInstance plain = round.ToInstance();
        NameTable Draw(int count)
        {
            var names = new NameTable("names");
            while (names.Count < count)
                names.Add(Names[random.Next(Names.Length)]);
            return names;
        }

        return new AllocationInstance(
            plain.Market,
            Draw(plain.AgentCount),
            Draw(plain.HouseCount),
            Draw(plain.GroupNames.Count),
            plain.IsScored ? 1.125m : 1,
            new Answers(plain.Market, new Dictionary<int, Answer[]>())
        );
    }
}
