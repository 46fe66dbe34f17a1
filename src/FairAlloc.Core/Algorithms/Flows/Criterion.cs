using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Flows;

/// <summary>
/// What a search minimises in its turn: a sum over single agents, or the number of agents with a claim.
/// </summary>
/// <param name="Goal">Null for the claims, which depend on who else is in a house.</param>
internal readonly record struct Criterion(Goal? Goal)
{
    /// <summary>The measure JustifiedEnvy.</summary>
    public static Criterion FewestClaims => new(null);

    /// <summary>What an allocation costs.</summary>
    public long Of(Market market, int[] houseOf) =>
        Goal is null ? Claims.Count(market, houseOf) : (long)Goal.Total(market, houseOf);
}
