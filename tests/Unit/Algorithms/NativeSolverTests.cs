using System.Reflection.PortableExecutable;
using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Programs.OrTools;
using FairAlloc.Formats.Json;
using FairAlloc.Jobs;
using FairAlloc.Jobs.Warnings;
using FairAlloc.Model;
using FairAlloc.Report;
using FairAlloc.Results;
using FairAlloc.Tests.Formats;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Algorithms;

public class NativeSolverTests
{
    [Theory]
    [InlineData("14.44")]
    [InlineData("14.51")]
    [InlineData("15.0")]
    public void A_recent_runtime_will_do(string version) =>
        Assert.Null(VisualCppRuntime.Fault(_ => Version.Parse(version)));

    [Theory]
    [InlineData("14.43", "msvcp140.dll is 14.43.")]
    [InlineData("14.5", "msvcp140.dll is 14.5.")]
    [InlineData("none", "msvcp140.dll is missing.")]
    public void Every_library_of_the_runtime_must_be_recent(string version, string expected)
    {
        Version last = version == "none" ? null : Version.Parse(version);
        string fault = VisualCppRuntime.Fault(library => library == "msvcp140.dll" ? last : new Version(14, 44));
        Assert.Contains($"{expected} Install it from", fault);
    }

    [Fact]
    public void The_oldest_runtime_is_that_of_the_newest_linker_of_the_solver()
    {
        static Version Linker(string path)
        {
            using var library = new PEReader(File.OpenRead(path));
            PEHeader header = library.PEHeaders.PEHeader;
            return new Version(header.MajorLinkerVersion, header.MinorLinkerVersion);
        }

        string folder = Path.Combine(AppContext.BaseDirectory, "runtimes", "win-x64", "native");
        Assert.Equal(VisualCppRuntime.Oldest, Directory.GetFiles(folder, "*.dll").Max(Linker));
    }

    [Fact]
    public void Reinstalling_is_not_offered_where_no_package_has_a_solver()
    {
        Assert.Contains("Install FairAlloc again", NativeSolver.DescribeLoadFailure("osx-arm64"));
        Assert.StartsWith("There is no solver for win-arm64.", NativeSolver.DescribeLoadFailure("win-arm64"));
    }

    [Theory]
    [InlineData(WarningId.NotProven, true, true)]
    [InlineData(WarningId.WelfareLimitNotProven, true, true)]
    [InlineData(WarningId.ComparisonIncomplete, true, true)]
    [InlineData(WarningId.AgentsUnplaced, true, false)]
    [InlineData(WarningId.NotProven, false, false)]
    public void A_missing_solver_is_mentioned_only_if_the_search_fell_short(WarningId id, bool isMissing, bool isTold)
    {
        var context = new SearchContext();
        context.Reserving(1).WithoutDeadline().Solver.Record(isMissing ? "Mend it." : null);
        IReadOnlyList<Warning> warnings = SolverWarning.AddTo([new Warning(id, "")], context);

        Assert.Equal(isTold ? [id, WarningId.SolverUnavailable] : [id], warnings.Select(warning => warning.Id));
        Assert.Equal(isTold, warnings[^1].Message.EndsWith("Mend it.", StringComparison.Ordinal));
    }

    [Fact]
    public void A_search_that_needed_the_solver_stores_and_reports_its_platform()
    {
        // A bound settles some rounds before any engine runs.
        Allocation result = Refinements(RefinementMethod.Solver).First(found => found.Provenance.Platform is not null);
        (string json, string report) = StoreAndReport(result);

        Assert.Contains("\"version\": 2", json);
        Assert.Contains($"<dt>Platform</dt><dd>{SolverUse.ThisPlatform}</dd>", report);
    }

    [Fact]
    public void Any_other_search_names_no_platform_and_keeps_the_first_format()
    {
        foreach ((string json, string report) in Refinements(RefinementMethod.Search).Select(StoreAndReport))
        {
            Assert.Contains("\"version\": 1", json);
            Assert.DoesNotContain("platform", json + report, StringComparison.OrdinalIgnoreCase);
        }
    }

    private static IEnumerable<Allocation> Refinements(RefinementMethod method)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            Round round = RandomRounds.Contested(new Random(seed), 20);
            Allocation start = SerialJob.Run(round.ToInstance(), null, new SearchContext());
            yield return RefinementJob.Run(start, new RefinementRequest(4) { Method = method }, new SearchContext());
        }
    }

    /// <summary>The report is that of the stored result, opened again.</summary>
    private static (string Json, string Report) StoreAndReport(Allocation result)
    {
        using var desk = new Desk();
        string path = desk.Save("result.json", stream => AllocationJson.Write(stream, result, default));
        return (File.ReadAllText(path), RepeatSection.Of(desk.ImportAllocation(path, null)).ToString());
    }
}
