using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Efficiency;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Jobs;

/// <summary>Lets the agents choose in turn, by seniority or by a seeded draw.</summary>
internal static class SerialJob
{
    /// <summary>
    /// Throws if the order names an unknown agent or one twice, or if the rules contradict each other.
    /// </summary>
    /// <param name="order">Those who choose first. The others follow in the order of the draw.</param>
    public static Allocation Run(AllocationInstance instance, IReadOnlyList<string>? order, SearchContext context)
    {
        context.Progress = "Letting people choose in turn";
        var renumbering = new Renumbering(instance, context.Seed);
        int[] turns = [.. Named(renumbering, order ?? []).Union(Enumerable.Range(0, instance.AgentCount))];
        Attempt attempt = SerialDictatorship.Run(Choices.For(renumbering.Market, JobConstraints.None), turns, context);
        var solution = new Solution(
            RuleConflict.Require(attempt, renumbering, JobConstraints.None, context),
            order is null ? "Lottery" : "Seniority",
            attempt.IsProven
        );
        return Checker.Accept(
            renumbering,
            JobConstraints.None,
            solution,
            context,
            new Invocation(Job.Serial, (Setting.Order, order is null ? null : string.Join('\n', order)))
        );
    }

    private static List<int> Named(Renumbering renumbering, IReadOnlyList<string> order)
    {
        int[] drawn = Renumbering.Invert(renumbering.AgentAt);
        var turns = new List<int>();
        var seen = new HashSet<int>();
        foreach (string name in order)
        {
            int agent = renumbering.Instance.AgentNames.IndexOf(name);
            string place = FormattableString.Invariant($"-Order, entry {turns.Count + 1}: {Wording.Quote(name)}");
            if (agent == NameTable.Missing)
            {
                throw new FairAllocException(
                    ErrorId.UnknownAgent,
                    $"{place} is not a person of this round.{NearestName.Hint(name, renumbering.Instance.Agents)} "
                        + "Correct the name or leave it out."
                );
            }

            if (!seen.Add(agent))
            {
                throw new FairAllocException(
                    ErrorId.DuplicateAgent,
                    $"{place} is named a second time. Name each person once."
                );
            }

            turns.Add(drawn[agent]);
        }

        return turns;
    }
}
