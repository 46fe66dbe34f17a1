using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.LeastEnvy;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Jobs;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Algorithms;

/// <summary>Past the reach of brute force, where bounds and reductions do their work, the engines check each other.</summary>
public class AgreementTests
{
    private static readonly int Trials = int.Parse(
        Environment.GetEnvironmentVariable("FAIRALLOC_TRIALS") ?? "60",
        null
    );

    [Fact]
    public void The_three_exact_refinements_agree()
    {
        var random = new Random(61);
        for (int trial = 0; trial < Trials; trial++)
        {
            Round round = RandomRounds.Contested(random, random.Next(15, 50));
            Allocation start =
                trial % 2 == 0
                    ? WelfareJob.Run(round.ToInstance(), WelfareObjective.Utilitarian, new SearchContext())
                    : new Allocation(round.ToInstance(), RandomRounds.Start(random, round), Provenance.Given);
            var request = new RefinementRequest(random.Next(2, 6), (EnvyMeasure)(trial % 3));
            (Int128, int, AllocationStatus) Goals(RefinementMethod method) =>
                RefinementJob.Run(start, request with { Method = method }, new SearchContext(trial)) is var found
                    ? (found.Amount(request.Measure), found.Moves.Count, found.Status)
                    : default;
            var solver = Goals(RefinementMethod.Solver);
            Assert.Equal(
                (trial, solver, solver),
                (trial, Goals(RefinementMethod.Search), Goals(RefinementMethod.Auto))
            );
        }
    }

    [Fact]
    public void Least_envy_agrees_with_OR_Tools_on_the_bare_model()
    {
        var random = new Random(62);
        for (int trial = 0; trial < Trials; trial++)
        {
            Market market = RandomRounds.Contested(random, random.Next(15, 36)).ToInstance().Market;
            var measure = OccupancyMeasure.For((EnvyMeasure)(trial % 3));
            int[] start = LeastEnvySearch.Place(market, true, new SearchContext()).Attempt.HouseOf;
            var bare = new AllocationProblem(
                Choices.For(market, JobConstraints.None).Bound(market.HouseCount, 0, start.Count(house => house < 0)),
                JobConstraints.None,
                measure
            )
            {
                OnlyOrTools = true,
            };
            Solution found = LeastEnvySearch.Run(market, JobConstraints.None, measure, new SearchContext(trial));
            Assert.Equal(
                (trial, EnvyMinimizer.Run(bare, start, 0, new SearchContext()).Bound, true),
                (trial, bare.Envy(found.HouseOf), found.IsProven)
            );
        }
    }
}
