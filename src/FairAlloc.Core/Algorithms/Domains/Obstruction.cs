using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Agents and houses for which alone there is no axis. Complete strict rankings have one of at most three agents and
/// four houses (Ballester and Haeringer, A characterization of the single-peaked domain, 2011). Short lists can break
/// an axis by a long ring.
/// </summary>
internal sealed record Obstruction(int[] Agents, int[] Houses)
{
    /// <summary>A small obstruction, or null if the market has an axis.</summary>
    public static Obstruction? Find(Market market, Shape shape, SearchContext context)
    {
        var involved = new SortedSet<int>();
        if (AxisFinder.Find(market, shape, context, involved) is not null)
            return null;

        // Houses that none of these agents lists are all alike to them, so one stands for all.
        bool[] listed = new bool[market.HouseCount];
        foreach (int agent in involved)
        {
            foreach (int house in market.Houses(agent))
                listed[house] = true;
        }

        int spare = Array.IndexOf(listed, false);
        int[] houses = [.. Enumerable.Range(0, listed.Length).Where(house => listed[house] || house == spare)];
        return new ObstructionShrinker(market, shape, context).Shrink([.. involved], houses);
    }
}
