using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats;

/// <summary>What is allowed in an instance but probably not meant.</summary>
internal static class InstanceWarnings
{
    public static IEnumerable<Warning> Of(AllocationInstance instance, bool roundedScores, ImportOptions options)
    {
        Market market = instance.Market;
        bool WasBarred(string agent) => instance.Answers.Of(instance.AgentNames.IndexOf(agent)).Any();
        if (
            Names(instance.AgentNames, agent => market.Houses(agent).IsEmpty && !market.Bounds.IsFixed(agent))
            is [_, ..] listless
        )
        {
            yield return new Warning(
                WarningId.NoAcceptableHouse,
                $"{Wording.People(listless.Count)} listed no acceptable "
                    + $"house{(listless.Exists(WasBarred) ? ", or only excluded ones" : "")}, "
                    + $"and will stay unplaced: {Wording.List(listless)}. "
                    + "Complete-Allocation -AllowUnlisted can seat them afterwards."
            );
        }

        if (
            Names(instance.HouseNames, house =>
                market.Capacity[house] > 0 && market.Bounds.LeastIfOpen[house] > market.Capacity[house]
            )
            is [_, ..] impossible
        )
        {
            yield return new Warning(
                WarningId.SettingIneffective,
                $"A house whose minimum is above its capacity stays empty: {Wording.List(impossible)}."
            );
        }

        if (
            options is { Groups: null, Houses: not null }
            && market.GroupCount > 0
            && Array.TrueForAll(market.Bounds.MostInGroup, quota => quota == int.MaxValue)
        )
        {
            yield return new Warning(
                WarningId.SettingIneffective,
                "The houses have groups, but no quota applies to them. Give the quotas with -GroupPath."
            );
        }

        if (roundedScores)
        {
            yield return new Warning(
                WarningId.ScoresRounded,
                "The scores span more than 18 digits, so their last decimals were rounded. Their order is unchanged."
            );
        }
        if (
            options.Houses is null
            && instance.Source.Layout is "Long" or "Choices" or "List"
            && Lookalikes(instance.Houses) is { } alike
        )
        {
            yield return new Warning(
                WarningId.HouseNameDoubtful,
                $"{Wording.List(alike)} were read as different houses. "
                    + "If they are one, correct the spelling; a table for -HousePath catches every such slip."
            );
        }
    }

    private static List<string> Names(NameTable names, Predicate<int> test)
    {
        var found = new List<string>();
        for (int index = 0; index < names.Count; index++)
        {
            if (test(index))
            {
                found.Add(names[index]);
            }
        }

        return found;
    }

    /// <summary>
    /// Names that differ only in accents, spaces, a closing mark or the way that a number is written.
    /// </summary>
    private static string[]? Lookalikes(IReadOnlyList<string> names)
    {
        var nameOfOutline = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string name in names)
        {
            string outline = name.EndsWith(".0", StringComparison.Ordinal)
                ? name[..^2]
                : Vocabulary
                    .WithoutAccents(name)
                    .Replace(" ", "", StringComparison.Ordinal)
                    .TrimEnd('.', ',', ';', '?', '!');
            if (!nameOfOutline.TryAdd(outline.TrimStart('0'), name))
            {
                return [nameOfOutline[outline.TrimStart('0')], name];
            }
        }

        return null;
    }
}
