using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using FairAlloc.Formats;
using FairAlloc.Formats.Readers;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Tests.Formats;

/// <summary>
/// A scratch folder in which a test saves files and imports them. In a table given as text, " / " ends a row.
/// </summary>
internal sealed class Desk : IDisposable
{
    private List<Warning> _warnings = [];

    public string Folder { get; } = Directory.CreateTempSubdirectory("fairalloc-").FullName;

    /// <summary>The messages of the last import's warnings.</summary>
    public List<string> Warnings => _warnings.ConvertAll(warning => warning.Message);

    public List<WarningId> WarningIds => _warnings.ConvertAll(warning => warning.Id);

    public static string Fixture(string name, [CallerFilePath] string here = "") =>
        Path.Combine(Path.GetDirectoryName(here), "..", "..", "Fixtures", name);

    /// <summary>Such as "Ana: A > B = C | Bo: A", with scores in brackets. Tied houses are in order of name.</summary>
    public static string Outline(AllocationInstance instance) =>
        string.Join(
            " | ",
            instance
                .Agents.Select(
                    (agent, index) =>
                        $"{agent}: "
                        + string.Join(
                            " > ",
                            instance
                                .PreferencesOf(index)
                                .GroupBy(row => row.Rank)
                                .Select(tier =>
                                    string.Join(
                                        " = ",
                                        tier.Select(row =>
                                                row.Score is { } score
                                                    ? FormattableString.Invariant($"{row.House}({score})")
                                                    : row.House
                                            )
                                            .Order(StringComparer.Ordinal)
                                    )
                                )
                        )
                )
                .Select(line => line.Trim())
        );

    /// <summary>Parameters as they are typed, such as "-Layout Ranks -Scale Yes,Maybe".</summary>
    public static ImportOptions Parse(string parameters) =>
        $" {parameters}"
            .Split(" -", StringSplitOptions.RemoveEmptyEntries)
            .Where(text => text != " ")
            .Select(text => text.Split(' ', 2))
            .Aggregate(new ImportOptions(), (options, pair) => pair[0] switch
                {
                    "Layout" => options with { Layout = Enum.Parse<TableLayout>(pair[1]) },
                    "OnDuplicate" => options with { OnDuplicate = Enum.Parse<DuplicatePolicy>(pair[1]) },
                    "Unlisted" => options with { Unlisted = Enum.Parse<UnlistedPolicy>(pair[1]) },
                    "PreferenceColumn" => options with { PreferenceColumn = pair[1].Split(',') },
                    "Scale" => options with { Scale = pair[1].Split(',') },
                    "NoAnswer" => options with { NoAnswer = pair[1].Split(',') },
                    "RankColumn" => options with { RankColumn = pair[1] },
                    "ScoreColumn" => options with { ScoreColumn = pair[1] },
                    "Delimiter" => options with { Delimiter = pair[1] },
                    "Encoding" => options with { Encoding = FairAlloc.Formats.Text.CodePages.Named(pair[1]) },
                    "Capacity" => options with { Capacity = int.Parse(pair[1], CultureInfo.InvariantCulture) },
                    "MaxRank" => options with { MaxRank = int.Parse(pair[1], CultureInfo.InvariantCulture) },
                    "MinimumScore" => options with
                    {
                        MinimumScore = decimal.Parse(pair[1], CultureInfo.InvariantCulture),
                    },
                    "DropInvalid" => options with { DropInvalid = true },
                    "MaxDrop" => options with { MaxDrop = int.Parse(pair[1], CultureInfo.InvariantCulture) },
                    "Unordered" => options with { Unordered = true },
                    "Transpose" => options with { Stated = options.Stated.With(TableKey.Transpose, ["True"]) },
                    _ => options with
                    {
                        Stated = options.Stated.With(Enum.Parse<TableKey>(pair[0]), pair[1].Split(',')),
                    },
                });

    public static FairAllocException Refused(ErrorId id, Func<object> action)
    {
        var error = Assert.Throws<FairAllocException>(action);
        Assert.True(id == error.Id, $"{error.Id}: {error.Message}");
        return error;
    }

    public string Save(string name, byte[] bytes)
    {
        File.WriteAllBytes(Path.Combine(Folder, name), bytes);
        return Path.Combine(Folder, name);
    }

    public string Save(string name, string table) =>
        Save(name, Encoding.UTF8.GetBytes(table.Replace(" / ", "\n", StringComparison.Ordinal)));

    public string Save(string name, Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Save(name, stream.ToArray());
    }

    public AllocationInstance Import(
        string table,
        string parameters = "",
        string houses = null,
        string groups = null,
        string pins = null,
        string exclusions = null
    )
    {
        TablePath Side(string name, string text) => text is null ? null : new TablePath(Save(name, text));
        return ImportFile(
            Save("round.csv", table),
            Parse(parameters) with
            {
                Houses = Side("houses.csv", houses),
                Groups = Side("groups.csv", groups),
                Pins = Side("pins.csv", pins),
                Exclusions = Side("exclusions.csv", exclusions),
            }
        );
    }

    public AllocationInstance ImportFile(string path, ImportOptions options = null, string worksheet = null) =>
        InstanceReader.FromFile(new TablePath(path, worksheet), Context(options ?? new ImportOptions()));

    public Allocation ImportAllocation(string path, AllocationInstance instance, string parameters = "") =>
        AllocationReader.FromFile(new TablePath(path), instance, Context(Parse(parameters)));

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private ImportContext Context(ImportOptions options)
    {
        var context = new ImportContext(options);
        _warnings = context.Warnings;
        return context;
    }
}
