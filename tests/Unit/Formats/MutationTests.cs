using System.Text;
using FairAlloc.Formats;
using FairAlloc.Model;

namespace FairAlloc.Tests.Formats;

/// <summary>However a file is damaged, reading it ends in a result or in one of FairAlloc's own errors.</summary>
public sealed class MutationTests : IDisposable
{
    private const int Mutants = 150;

    private static readonly string[] Splices =
    [
        ",",
        ";",
        "\t",
        "\"",
        "\n",
        "\r",
        "\0",
        " ",
        "[",
        "]",
        "{",
        "}",
        ":",
        "=",
        "'",
        "#",
        " - ",
        "-",
        "0",
        "1st",
        "99999999999999999999999999999",
        "1e400",
        "1,5",
        "null",
        "\uFEFF",
        "\uFFFF",
        "😀",
        "Name",
        "Rank",
        "Choice 1",
    ];

    private static readonly string[] Parameters =
    [
        "",
        "",
        "-Layout Ranks",
        "-Layout Scores",
        "-Layout List",
        "-Layout Choices -OnDuplicate Last",
        "-Layout Long -OnDuplicate First",
        "-Scale 1,2 -Unlisted TiedLast",
        "-PreferenceColumn *",
    ];

    private readonly Desk _desk = new();

    public static IEnumerable<object[]> Files =>
        Directory
            .GetFiles(Desk.Fixture("Inputs"))
            .Concat(Directory.GetFiles(Desk.Fixture("Json")))
            .Select(path => new[] { Path.GetRelativePath(Desk.Fixture(""), path) });

    public void Dispose() => _desk.Dispose();

    [Theory]
    [MemberData(nameof(Files))]
    public void Damaged_preferences(string file) =>
        Survives(Path.GetFileName(file), File.ReadAllBytes(Desk.Fixture(file)), (path, seed) =>
            _desk.ImportFile(path, Desk.Parse(Parameters[seed % Parameters.Length]))
        );

    [Fact]
    public void Damaged_PrefLib() =>
        Survives(
            "round.toi",
            "# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: A\n# ALTERNATIVE NAME 2: B\n2: 1,{2,3}\n1: {},3\n"u8.ToArray(),
            (path, _) => _desk.ImportFile(path)
        );

    [Fact]
    public void Damaged_stored_allocations() =>
        Survives("result.json", File.ReadAllBytes(Desk.Fixture("Json/allocation-v1.json")), (path, seed) =>
            _desk.ImportAllocation(path, null, seed % 2 == 0 ? "" : "-DropInvalid")
        );

    [Theory]
    [InlineData("House,Capacity,Minimum,Group\nA,2,1,G\nB,1,,\n")]
    [InlineData("Group,Capacity,Houses\nG,2,A;B\n")]
    [InlineData("Agent,House\nAna,A\nBo,B\n")]
    public void Damaged_side_tables(string table)
    {
        string lists = _desk.Save("lists.csv", "Name,Choice 1,Choice 2 / Ana,A,B / Bo,B,");
        AllocationInstance round = _desk.ImportFile(lists);
        Survives("side.csv", Encoding.UTF8.GetBytes(table), (path, seed) => (seed % 4) switch
            {
                0 => _desk.ImportFile(lists, new ImportOptions { Houses = new TablePath(path) }),
                1 => _desk.ImportFile(lists, new ImportOptions { Groups = new TablePath(path) }),
                2 => _desk.ImportFile(lists, new ImportOptions { Pins = new TablePath(path) }),
                _ => _desk.ImportAllocation(path, round, "-DropInvalid"),
            });
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        int at = random.Next(bytes.Length + 1),
            end = Math.Min(bytes.Length, at + random.Next(1, 30));
        return random.Next(8) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[at..]],
            3 => [.. bytes[..at], (byte)random.Next(256), .. bytes[Math.Min(at + 1, end)..]],
            4 => [.. bytes[..at], .. Encoding.UTF8.GetBytes(Splices[random.Next(Splices.Length)]), .. bytes[end..]],
            _ => [.. bytes[..at], .. Encoding.UTF8.GetBytes(Splices[random.Next(Splices.Length)]), .. bytes[at..]],
        };
    }

    private void Survives(string name, byte[] original, Func<string, int, object> read)
    {
        for (int seed = 0; seed < Mutants; seed++)
        {
            var random = new Random(seed + original.Length);
            byte[] bytes = Enumerable
                .Range(0, random.Next(1, 5))
                .Aggregate(original, (mutant, _) => Mutate(mutant, random));
            Exception error = Record.Exception(() => read(_desk.Save(name, bytes), seed));
            if (error is not (null or FairAllocException))
                Assert.Fail($"Seed {seed}: {error}");
        }
    }
}
