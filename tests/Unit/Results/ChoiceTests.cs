using System.Text;
using FairAlloc.Algorithms;
using FairAlloc.Formats.Json;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.Report;
using FairAlloc.Results;
using FairAlloc.Results.Reasons;
using FairAlloc.Tests.Formats;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Results;

/// <summary>An exclusion closes the gap in a rank, and leaves the choice as the form shows it.</summary>
public sealed class ChoiceTests : IDisposable
{
    private const string Form = "Name,Choice 1,Choice 2,Choice 3 / Ana,A,B,C / Bo,A,,";
    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void Choice_is_the_rank_without_exclusions_and_survives_JSON()
    {
        var random = new Random(111);
        for (int trial = 0; trial < 400; trial++)
        {
            Round round = RandomRounds.WithRules(random);
            round.Pin = [.. round.Pin.Select(_ => -1)];
            var unexcluded = new BruteForce(new Round(round.Cells, round.Scored));
            Allocation fair = FairJob.Run(round.ToInstance(), EnvyMeasure.EnviousAgents, new SearchContext(trial));
            Assert.Equal(
                fair.HouseOf.Select((house, agent) => house < 0 ? (int?)null : unexcluded.Rank(agent, house)),
                Assignment.RowsOf(fair).Select(row => row.Choice)
            );

            string path = Store(fair);
            Allocation stored = _desk.ImportAllocation(path, null);
            bool needsVersion2 = round.Exclusions.Any(pair => unexcluded.Lists(pair.Agent, pair.House));
            Assert.Contains(
                $"\"version\": {(needsVersion2 ? 2 : 1)}",
                File.ReadAllText(path),
                StringComparison.Ordinal
            );
            Assert.Equal(
                (AllocationStatus.Optimal, Fingerprint.Of(fair.Instance)),
                (stored.Status, Fingerprint.Of(stored.Instance))
            );
            Assert.Equal(
                Explainer.RowsOf(fair).Select(row => (row.Choice, row.Reason)),
                Explainer.RowsOf(stored).Select(row => (row.Choice, row.Reason))
            );
        }
    }

    [Fact]
    public void A_third_choice_is_not_reported_as_a_first()
    {
        Allocation fair = Solve(_desk.Import(Form, exclusions: "Agent,House / Ana,A / Ana,B / Bo,C"));
        ExplainedAssignment[] rows = [.. Explainer.RowsOf(fair)];
        Assert.Equal((1, 3), (rows[0].Rank, rows[0].Choice));
        Assert.Equal(
            "Got the best choice that the rules allow. "
                + "A (choice 1) is excluded by a rule. B (choice 2) is excluded by a rule.",
            rows[0].Reason
        );
        Assert.Equal("Got a first choice.", rows[1].Reason);

        var summary = new EnvySummary(fair, null);
        Assert.Equal(("2", "1; 0; 1"), ($"{summary.RankProfile}", $"{summary.ChoiceProfile}"));
        using var page = new MemoryStream();
        ReportPage.Write(new ReportContent(fair, new SearchContext()), "", page, default);
        Assert.Contains(
            "<b>1</b> with a first choice",
            Encoding.UTF8.GetString(page.ToArray()),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_excluded_house_that_she_never_chose_is_not_mentioned_though_all_are_tied_last()
    {
        AllocationInstance instance = _desk.Import(Form, "-Unlisted TiedLast", exclusions: "Agent,House / Bo,A / Bo,C");
        var allocation = new Allocation(instance, [1, -1], Provenance.Given);
        Assert.DoesNotContain("C (", Explainer.RowsOf(allocation).Last().Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_version_2_file_is_read_and_keeps_its_proof_without_its_answers()
    {
        string path = Desk.Fixture("Json/allocation-v2.json");
        Allocation stored = _desk.ImportAllocation(path, null);
        Assert.Equal((AllocationStatus.Optimal, 3), (stored.Status, Assignment.RowsOf(stored).First().Choice));

        string without = System.Text.RegularExpressions.Regex.Replace(
            File.ReadAllText(path),
            "\"answer\": [^]]*],",
            ""
        );
        stored = _desk.ImportAllocation(_desk.Save("without.json", without), null);
        Assert.Equal((AllocationStatus.Optimal, 1), (stored.Status, Assignment.RowsOf(stored).First().Choice));
    }

    [Fact]
    public void An_answer_that_contradicts_the_list_is_refused()
    {
        string text = File.ReadAllText(Desk.Fixture("Json/allocation-v2.json"));
        string edited = System.Text.RegularExpressions.Regex.Replace(
            text,
            "\"ranking\": \\[\\s*\"C\"",
            "\"ranking\": ["
        );
        FairAllocException error = Desk.Refused(ErrorId.InvalidFile, () =>
            _desk.ImportFile(_desk.Save("edited.json", edited))
        );
        Assert.Contains("$.instance.agents[0].answer", error.Message, StringComparison.Ordinal);
    }

    private static Allocation Solve(AllocationInstance instance) =>
        FairJob.Run(instance, EnvyMeasure.EnviousAgents, new SearchContext());

    private string Store(Allocation allocation) =>
        _desk.Save("result.json", stream => AllocationJson.Write(stream, allocation, default));
}
