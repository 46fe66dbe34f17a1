using System.Text.RegularExpressions;
using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Domains;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Jobs;

/// <summary>
/// Finds a round's axes. Of several, the order of the houses' names is given if it is one, as users know it best.
/// </summary>
internal static partial class StructureJob
{
    /// <summary>Numbers in names are padded to the digits of the largest 64-bit number.</summary>
    private const int PaddedDigits = 20;

    /// <summary>Looks for a single-peaked axis and for a single-dipped one.</summary>
    public static PreferenceStructure Run(AllocationInstance instance, SearchContext context)
    {
        context.Progress = "Looking for an axis";
        var renumbering = new Renumbering(instance, context.Seed);
        int[] byName =
        [
            .. Enumerable
                .Range(0, instance.HouseCount)
                .OrderBy(house => SortKey(renumbering.HouseName(house)), StringComparer.Ordinal),
        ];
        return new PreferenceStructure(
            Axis(renumbering.Market, Shape.SinglePeaked, byName, context)?.Select(renumbering.HouseName),
            Axis(renumbering.Market, Shape.SingleDipped, byName, context)?.Select(renumbering.HouseName)
        );
    }

    private static int[]? Axis(Market market, Shape shape, int[] byName, SearchContext context)
    {
        if (new AxisCheck(market, shape, byName).FirstMisfit() < 0)
            return byName;

        int[]? axis = AxisFinder.Find(market, shape, context);
        if (axis is not null && Array.IndexOf(byName, axis[0]) > Array.IndexOf(byName, axis[^1]))
            Array.Reverse(axis);
        return axis;
    }

    /// <summary>Puts Room 2 before Room 10.</summary>
    private static string SortKey(string name) =>
        Digits().Replace(NameTable.Key(name), number => number.Value.PadLeft(PaddedDigits, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
