using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Domains;
using FairAlloc.Algorithms.LeastEnvy;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Jobs;

/// <summary>
/// The fewest envious agents in a round with an axis: by the domain's rule, or else by the general engine.
/// </summary>
internal static class DomainJob
{
    /// <summary>Throws if the preferences lack that shape on the given axis or, without one, on every axis.</summary>
    public static Allocation Run(
        AllocationInstance instance,
        Shape shape,
        IReadOnlyList<string>? axis,
        SearchContext context
    )
    {
        context.Progress = "Looking at the axis";
        var renumbering = new Renumbering(instance, context.Seed);
        if (axis is not null)
            DomainRefusal.RequireFit(renumbering, shape, ReadAxis(renumbering, axis));

        // The rule finds an axis of its own, which vouches for the open houses.
        Solution? solution = DomainRules.TrySolve(renumbering.Market, shape, context);
        if (axis is null && (solution is null || instance.Market.Capacity.Contains(0)))
            DomainRefusal.RequireAxis(renumbering, shape, context);

        return Checker.Accept(
            renumbering,
            JobConstraints.None,
            solution ?? ByGeneralEngine(renumbering, context),
            context,
            new Invocation(shape == Shape.SinglePeaked ? Job.SinglePeaked : Job.SingleDipped)
        );
    }

    private static Solution ByGeneralEngine(Renumbering renumbering, SearchContext context)
    {
        try
        {
            Solution solution = LeastEnvySearch.RunPreferringParetoOptimal(renumbering.Market, context);
            return solution with
            {
                HouseOf = ParetoOptimalTieBreak.Prefer(renumbering.Market, solution.HouseOf, context),
            };
        }
        catch (FairAllocException error) when (error.Id == ErrorId.Infeasible)
        {
            throw RuleConflict.Failure(isProven: true, renumbering, JobConstraints.None, context);
        }
    }

    private static int[] ReadAxis(Renumbering renumbering, IReadOnlyList<string> names)
    {
        NameTable houses = renumbering.Instance.HouseNames;
        int[] axis = new int[names.Count];
        bool[] isNamed = new bool[houses.Count];
        for (int place = 0; place < axis.Length; place++)
        {
            int house = houses.IndexOf(names[place]);
            string entry = FormattableString.Invariant($"-Axis, entry {place + 1}: '{names[place]}'");
            if (house == NameTable.Missing)
            {
                throw new FairAllocException(
                    ErrorId.UnknownHouse,
                    $"{entry} is not a house of this round.{NearestName.Hint(names[place], houses.Names)}"
                );
            }

            if (isNamed[house])
            {
                throw new FairAllocException(
                    ErrorId.InvalidArgument,
                    $"{entry} is named a second time. Name each house once."
                );
            }

            isNamed[house] = true;
            axis[place] = house;
        }

        if (axis.Length < houses.Count)
        {
            string missing = Wording.List(houses.Names.Where((_, house) => !isNamed[house]));
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                $"-Axis leaves out {missing}. Name every house, or leave out -Axis to have one found."
            );
        }

        int[] drawn = Renumbering.Invert(renumbering.HouseAt);
        return Array.ConvertAll(axis, house => drawn[house]);
    }
}
