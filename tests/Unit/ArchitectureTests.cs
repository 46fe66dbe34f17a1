using FairAlloc.Model;
using NetArchTest.Rules;

namespace FairAlloc.Tests;

/// <summary>Reads the compiled core, so a dependency cannot hide behind a full name or inside a method.</summary>
public class ArchitectureTests
{
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Model"] = [],
        ["Rules"] = ["Model"],
        ["Building"] = ["Model", "Rules"],
        ["Measures"] = ["Model"],
        ["Algorithms"] = ["Model", "Measures"],
        ["Results"] = ["Model", "Measures", "Algorithms"],
        ["Jobs"] = ["Model", "Rules", "Building", "Measures", "Algorithms", "Results"],
        ["Report"] = ["Model", "Rules", "Measures", "Algorithms", "Results", "Jobs"],
        ["Formats"] = ["Model", "Rules", "Building", "Measures", "Results"],
    };

    // By folder, subfolders apart: the other folders that its types use.
    private static readonly Lazy<Dictionary<string, string[]>> Uses = new(FindUses);

    private static Types Core { get; } = Types.InAssembly(typeof(AllocationInstance).Assembly);

    [Fact]
    public void Data_flows_one_way()
    {
        static string Top(string folder) => folder.Split('.')[1];
        Assert.Equal(MayUse.Keys.Order(), Uses.Value.Keys.Select(Top).Distinct().Order());
        Assert.Empty(
            from folder in Uses.Value
            from used in folder.Value
            where Top(used) != Top(folder.Key) && !MayUse[Top(folder.Key)].Contains(Top(used))
            select $"{folder.Key} uses {used}"
        );
    }

    [Fact]
    public void No_folders_or_subfolders_form_a_cycle()
    {
        Assert.Contains("FairAlloc.Algorithms.Flows", Uses.Value["FairAlloc.Algorithms.Fair"]);

        // Folders that use none of those left, or that none of them uses, are on no cycle.
        HashSet<string> left = [.. Uses.Value.Keys];
        bool IsOnNoCycle(string folder) =>
            !Uses.Value[folder].Any(left.Contains) || !left.Any(other => Uses.Value[other].Contains(folder));
        while (left.FirstOrDefault(IsOnNoCycle) is { } folder)
            left.Remove(folder);
        Assert.True(
            left.Count == 0,
            string.Join(
                "\n",
                left.Select(folder => $"{folder} uses {string.Join(", ", Uses.Value[folder].Where(left.Contains))}")
            )
        );
    }

    [Theory]
    [InlineData("CsvHelper", "FairAlloc.Formats")]
    [InlineData("ExcelDataReader", "FairAlloc.Formats")]
    [InlineData("SpreadCheetah", "FairAlloc.Formats.Workbooks")]
    [InlineData("Google", "FairAlloc.Algorithms.Programs.OrTools")]
    public void One_folder_knows_each_library(string library, string home)
    {
        string[] users = [.. Core.That().HaveDependencyOnAny(library).GetTypes().Select(type => type.FullName)];
        Assert.NotEmpty(users);
        Assert.All(users, user => Assert.StartsWith(home, user));
    }

    [Fact]
    public void The_core_does_not_know_PowerShell() =>
        Assert.DoesNotContain(
            "System.Management.Automation",
            typeof(AllocationInstance).Assembly.GetReferencedAssemblies().Select(name => name.Name)
        );

    private static Dictionary<string, string[]> FindUses()
    {
        ILookup<string, string> typesIn = typeof(AllocationInstance)
            .Assembly.GetTypes()
            .Where(type => type.Namespace?.StartsWith("FairAlloc", StringComparison.Ordinal) is true)
            .ToLookup(type => type.Namespace, type => type.FullName);
        var uses = (
            from used in typesIn
            from user in Core.That().HaveDependencyOnAny([.. used]).GetTypes()
            where user.ReflectionType.Namespace != used.Key
            select (User: user.ReflectionType.Namespace, Used: used.Key)
        )
            .Distinct()
            .ToLookup(use => use.User, use => use.Used);
        return typesIn.ToDictionary(folder => folder.Key, folder => uses[folder.Key].ToArray());
    }
}
