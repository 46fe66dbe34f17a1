using System.Numerics;
using FairAlloc.Model;

namespace FairAlloc.Measures;

/// <summary>What one job asks of an allocation, beyond the rules of its market.</summary>
internal sealed record JobConstraints
{
    /// <summary>Asks for nothing but the rules.</summary>
    public static JobConstraints None { get; } = new();

    /// <summary>
    /// The allocation that moves are counted from. Whoever it places stays placed, and may stay where she is.
    /// </summary>
    public int[]? Start { get; init; }

    /// <summary>The most agents for whom <see cref="IsMove"/> may hold.</summary>
    public int MaxMoves { get; init; } = int.MaxValue;

    /// <summary>Placing an unplaced agent is not counted as a move, as in a completion.</summary>
    public bool PlacingIsFree { get; init; }

    /// <summary>An agent in a house worth 0 to her may lose it, as Pareto optimality allows.</summary>
    public bool WorthlessPlacesMayGo { get; init; }

    /// <summary>An agent whom the start leaves unplaced may be put in a house that she did not list.</summary>
    public bool AllowUnlisted { get; init; }

    /// <summary>No agent may have a lower value than at the start.</summary>
    public bool NoWorseOff { get; init; }

    /// <summary>No agent may prefer a free seat that she could take alone.</summary>
    public bool NoWaste { get; init; }

    /// <summary>A floor on the sum of values, in the market's whole units.</summary>
    public Int128 LeastWelfare { get; init; }

    /// <summary>
    /// The least welfare that is within a fraction of the given one, worked out exactly. No fraction is no limit.
    /// </summary>
    public static Int128 WelfareAfterLoss(Int128 welfare, decimal? fraction)
    {
        const decimal Precision = 1e27m;
        return fraction is { } loss
            ? welfare - (Int128)((BigInteger)welfare * new BigInteger(loss * Precision) / new BigInteger(Precision))
            : 0;
    }

    /// <summary>Whether the agent may end in the house, which may be <see cref="Market.Nowhere"/>.</summary>
    public bool Allows(Market market, int agent, int house)
    {
        int from = Start?[agent] ?? Market.Nowhere;
        if (market.Bounds.Bars(agent, house) || (NoWorseOff && market.Value(agent, house) < market.Value(agent, from)))
        {
            return false;
        }

        if (!market.KeepsTenancy(agent, house))
        {
            return false;
        }
        if (market.Bounds.IsFixed(agent))
        {
            return house == market.Bounds.FixedHouse[agent];
        }
        if (house == Market.Nowhere)
        {
            return from == Market.Nowhere || (WorthlessPlacesMayGo && market.Value(agent, from) == 0);
        }
        return house == from || market.Accepts(agent, house) || (AllowUnlisted && from == Market.Nowhere);
    }

    /// <summary>Whether putting the agent in the house counts against the budget.</summary>
    public bool IsMove(int agent, int house) =>
        Start is not null && house != Start[agent] && !(PlacingIsFree && Start[agent] == Market.Nowhere);

    /// <summary>How much of the budget an allocation uses.</summary>
    public int Moves(int[] houseOf)
    {
        int moves = 0;
        for (int agent = 0; agent < houseOf.Length; agent++)
        {
            moves += IsMove(agent, houseOf[agent]) ? 1 : 0;
        }
        return moves;
    }
}
