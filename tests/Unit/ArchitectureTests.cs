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

    public static TheoryData<string> Folders => [.. MayUse.Keys];

    private static Types Core { get; } = Types.InAssembly(typeof(AllocationInstance).Assembly);

    [Theory]
    [MemberData(nameof(Folders))]
    public void Data_flows_one_way(string folder)
    {
        string[] barred =
        [
            .. MayUse
                .Keys.Except([folder, .. MayUse[folder]])
                .SelectMany(other => Core.That().ResideInNamespace($"FairAlloc.{other}").GetTypes())
                .Select(type => type.FullName),
        ];
        Assert.NotEmpty(Core.That().ResideInNamespace($"FairAlloc.{folder}").GetTypes());
        Assert.Empty(
            Core.That()
                .ResideInNamespace($"FairAlloc.{folder}")
                .And()
                .HaveDependencyOnAny(barred)
                .GetTypes()
                .Select(type => type.FullName)
        );
    }

    [Theory]
    [InlineData("CsvHelper", "FairAlloc.Formats")]
    [InlineData("ExcelDataReader", "FairAlloc.Formats")]
    [InlineData("Google", "FairAlloc.Algorithms.Programs.OrTools")]
    public void One_folder_knows_each_library(string library, string home)
    {
        string[] users = [.. Core.That().HaveDependencyOnAny(library).GetTypes().Select(type => type.FullName)];
        Assert.NotEmpty(users);
        Assert.All(users, user => Assert.StartsWith(home, user));
    }

    [Fact]
    public void Every_folder_has_a_rule() =>
        Assert.Equal(
            MayUse.Keys.Order(),
            typeof(AllocationInstance)
                .Assembly.GetTypes()
                .Select(type => type.Namespace?.Split('.'))
                .OfType<string[]>()
                .Where(parts => parts[0] == "FairAlloc")
                .Select(parts => parts.ElementAtOrDefault(1))
                .Distinct()
                .Order()
        );

    [Fact]
    public void The_core_does_not_know_PowerShell() =>
        Assert.DoesNotContain(
            "System.Management.Automation",
            typeof(AllocationInstance).Assembly.GetReferencedAssemblies().Select(name => name.Name)
        );
}
