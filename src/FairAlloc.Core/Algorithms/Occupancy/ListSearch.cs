using System.Runtime.CompilerServices;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Occupancy;

/// <summary>Finds the part of a list that an agent could envy.</summary>
internal static class ListSearch
{
    /// <summary>The entry after the last one of her list that is worth more than the value, by binary search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int EndOfBetter(this Market market, int agent, long value)
    {
        int low = market.ListStart[agent];
        int high = market.ListStart[agent + 1];
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            if (market.ListValue[middle] > value)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }
}
