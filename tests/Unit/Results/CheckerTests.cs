using FairAlloc.Algorithms;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Tests.Formats;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Results;

/// <summary>Faulty answers, which no algorithm should give. The conformance suite feeds it each broken rule.</summary>
public class CheckerTests
{
    // a0 and a1 both want h0, and a2 lists only h2.
    private static readonly Round Round = Round.Ranked(3, "1,2", "1,2", "3");

    [Theory]
    [InlineData(new[] { 0, 0, 2 }, "over its capacity")]
    [InlineData(new[] { 0, 2, -1 }, "where she may not be")]
    public void An_answer_outside_the_lists_or_seats_is_withheld(int[] houseOf, string fault) =>
        AssertWithheld(fault, JobConstraints.None, new Solution(houseOf, "Faulty", false));

    [Fact]
    public void An_answer_that_breaks_a_constraint_of_its_job_is_withheld()
    {
        var start = new JobConstraints { Start = [0, 1, 2] };
        var swapped = new Solution([1, 0, 2], "Faulty", false);
        var wasteful = new Solution([0, 1, -1], "Faulty", false);
        Assert.Equal(2, Accept(start, swapped).Moves.Count);
        Assert.Equal(2, Accept(JobConstraints.None, wasteful).Placed);

        AssertWithheld("too many moves", start with { MaxMoves = 1 }, swapped);
        AssertWithheld("where she may not be", start with { NoWorseOff = true }, swapped);
        AssertWithheld("where she may not be", start, wasteful);
        AssertWithheld("prefers a free seat", new JobConstraints { NoWaste = true }, wasteful);
        AssertWithheld("too much welfare", new JobConstraints { LeastWelfare = 4 }, wasteful);
    }

    [Theory]
    [InlineData(2, false, "lower bound is above")]
    [InlineData(2, true, "lower bound is above")]
    [InlineData(0, true, "claims a proof")]
    public void A_false_claim_is_withheld(int bound, bool isProven, string fault)
    {
        foreach (EnvyMeasure measure in BruteForce.EnvyMeasures)
        {
            var solution = new Solution([0, 1, 2], "Faulty", isProven)
            {
                Measure = OccupancyMeasure.For(measure),
                LowerBound = bound,
            };
            AssertWithheld(fault, JobConstraints.None, solution);
            Assert.Equal(1, Accept(JobConstraints.None, solution with { LowerBound = 1 }).LowerBound);
        }
    }

    [Fact]
    public void A_fair_proof_must_count_the_empty_seats()
    {
        var solution = new Solution([1, -1, 2], "Faulty", true)
        {
            Measure = OccupancyMeasure.EnviousAgents,
            LowerBound = 1,
        };
        Assert.Equal(AllocationStatus.Optimal, Accept(JobConstraints.None, solution).Status);
        AssertWithheld("claims a proof", JobConstraints.None, solution with { CountsEmptySeats = true });
    }

    [Fact]
    public void An_unknown_measure_is_refused_and_not_taken_for_another() =>
        Desk.Refused(ErrorId.InvalidArgument, () => Measure.Named((EnvyMeasure)99));

    // The test's indices are those of the instance, and the checker's those of the draw.
    private static Allocation Accept(JobConstraints constraints, Solution solution)
    {
        var renumbering = new Renumbering(Round.ToInstance(), seed: 1);
        int[] start = constraints.Start is null ? null : renumbering.ToMarket(constraints.Start);
        return Checker.Accept(
            renumbering,
            constraints with
            {
                Start = start,
            },
            solution with
            {
                HouseOf = renumbering.ToMarket(solution.HouseOf),
            },
            new SearchContext(),
            new Invocation(Job.None)
        );
    }

    private static void AssertWithheld(string fault, JobConstraints constraints, Solution solution) =>
        Assert.Contains(fault, Desk.Refused(ErrorId.CheckFailed, () => Accept(constraints, solution)).Message);
}
