using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Efficiency;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Jobs;

internal static class SerialJob
{
    /// <param name="order">Those who choose first. The others follow in the order of the lottery.</param>
    public static Allocation Run(AllocationInstance instance, IReadOnlyList<string>? order, SearchContext context)
    {
        context.Progress = "Serving agents in turn";
        var lottery = new Lottery(instance, context.Seed);
        int[] turns = [.. Named(lottery, order ?? []).Union(Enumerable.Range(0, instance.AgentCount))];
        Attempt attempt = SerialDictatorship.Run(Choices.For(lottery.Market, Terms.None), turns, context);
        var solution = new Solution(
            RuleConflict.Require(attempt, lottery, Terms.None, context),
            order is null ? "Lottery" : "Seniority",
            attempt.IsProven
        );
        return Checker.Accept(
            lottery,
            Terms.None,
            solution,
            context,
            new Invocation(Job.Serial, (Setting.Order, order is null ? null : string.Join('\n', order)))
        );
    }

    private static List<int> Named(Lottery lottery, IReadOnlyList<string> order)
    {
        int[] drawn = Lottery.Invert(lottery.AgentAt);
        var turns = new List<int>();
        var seen = new HashSet<int>();
        foreach (string name in order)
        {
            int agent = lottery.Instance.AgentNames.IndexOf(name);
            string place = FormattableString.Invariant($"-Order, entry {turns.Count + 1}: {Wording.Quote(name)}");
            if (agent == NameTable.Missing)
            {
                throw new FairAllocException(
                    ErrorId.UnknownAgent,
                    $"{place} is not an agent of this round.{NearestName.Hint(name, lottery.Instance.Agents)} Correct the name or leave it out."
                );
            }

            if (!seen.Add(agent))
            {
                throw new FairAllocException(
                    ErrorId.DuplicateAgent,
                    $"{place} is named a second time. Name each agent once."
                );
            }

            turns.Add(drawn[agent]);
        }

        return turns;
    }
}
