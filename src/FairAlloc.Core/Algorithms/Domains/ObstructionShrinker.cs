using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Problem: an <see cref="Obstruction"/> in which each agent and each house is needed.
/// Method: ever shorter runs of them are left out, as in delta debugging (Zeller and Hildebrandt, Simplifying and
/// Isolating Failure-Inducing Input, 2002).
/// Invariant: the agents and houses in hand have no axis, so stopping early only gives a larger obstruction.
/// Cost: at most a fixed number of searches for an axis.
/// </summary>
internal sealed class ObstructionShrinker(Market market, Shape shape, SearchContext context)
{
    /// <summary>A long ring cannot be shrunk, and would otherwise cost a search for each of its members.</summary>
    private const int MostAttempts = 400;

    private int _attemptsLeft = MostAttempts;

    /// <summary>A part of these agents and houses, which must have no axis, that has none either.</summary>
    public Obstruction Shrink(int[] agents, int[] houses)
    {
        int agentRun = agents.Length;
        int houseRun = houses.Length;
        while (Math.Max(agentRun, houseRun) > 1 && _attemptsLeft > 0)
        {
            agentRun = HalfRoundedUp(Math.Min(agentRun, agents.Length));
            houseRun = HalfRoundedUp(Math.Min(houseRun, houses.Length));
            houses = LeaveOutRuns(houses, houseRun, rest => IsProvenWithoutAxis(agents, rest));
            agents = LeaveOutRuns(agents, agentRun, rest => IsProvenWithoutAxis(rest, houses));
        }

        return new Obstruction(agents, houses);
    }

    private static int HalfRoundedUp(int count) => (count + 1) / 2;

    private static int[] LeaveOutRuns(int[] items, int run, Func<int[], bool> suffices)
    {
        int from = 0;
        while (from < items.Length)
        {
            int[] rest = [.. items.AsSpan(0, from), .. items.AsSpan(Math.Min(from + run, items.Length))];
            if (rest.Length > 0 && suffices(rest))
                items = rest;
            else
                from += run;
        }

        return items;
    }

    private bool IsProvenWithoutAxis(int[] agents, int[] houses)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        if (_attemptsLeft == 0)
            return false;

        _attemptsLeft--;
        try
        {
            return AxisFinder.Find(SubMarket.Of(market, agents, houses), shape, context) is null;
        }
        catch (FairAllocException error) when (error.Id == ErrorId.TimeLimitReached)
        {
            _attemptsLeft = 0;
            return false;
        }
    }
}
