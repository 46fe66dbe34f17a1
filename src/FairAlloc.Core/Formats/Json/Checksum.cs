using System.Globalization;
using System.Security.Cryptography;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Formats.Json;

/// <summary>
/// Ties what was proven to the data that it was proven on. It covers meaning, not spelling, so reformatting a file keeps it.
/// It guards against slips, not forgery. Stored files depend on what is hashed here: change it only with the format's version.
/// </summary>
internal static class Checksum
{
    public static string Of(AllocationInstance instance, int[] houseOf, Provenance provenance)
    {
        using var hash = SHA256.Create();
        using (
            var writer = new BinaryWriter(
                new BufferedStream(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write)),
                System.Text.Encoding.UTF8
            )
        )
        {
            Market market = instance.Market;
            WriteTexts(writer, [.. instance.Agents]);
            WriteTexts(writer, [.. instance.Houses]);
            WriteTexts(writer, [.. instance.GroupNames.Names]);
            int[] exclusions = [.. market.Exclusions.Order().SelectMany(pair => new[] { pair.Agent, pair.House })];
            foreach (
                int[] numbers in (int[][])
                    [
                        market.Capacity,
                        market.Minimum,
                        market.Group,
                        market.Quota,
                        market.Pin,
                        exclusions,
                        houseOf,
                        provenance.Start ?? [],
                    ]
            )
            {
                writer.Write(numbers.Length);
                Array.ForEach(numbers, writer.Write);
            }

            WritePreferences(writer, instance);
            WriteTexts(
                writer,
                [
                    $"{provenance.Status}",
                    provenance.Method,
                    $"{provenance.Measure}",
                    Plain(provenance.LowerBound),
                    Plain(provenance.Seed),
                    provenance.Command ?? "",
                ]
            );
            WriteTexts(
                writer,
                [
                    .. provenance
                        .Settings.OrderBy(setting => setting.Key, StringComparer.Ordinal)
                        .SelectMany(setting => new[] { setting.Key, setting.Value }),
                ]
            );
        }

        return Convert.ToHexString(hash.Hash!).ToLowerInvariant();
    }

    /// <summary>Whether two instances are one round, in whatever order their names come.</summary>
    public static bool AreSame(AllocationInstance left, AllocationInstance right) =>
        left.IsScored == right.IsScored
        && left.PreferenceCount == right.PreferenceCount
        && Facts(left).SequenceEqual(Facts(right));

    private static IEnumerable<(string Agent, string House, decimal? Number)> Facts(AllocationInstance instance)
    {
        static IEnumerable<(string, string, decimal?)> Sorted(
            IEnumerable<(string Agent, string House, decimal? Number)> facts
        ) =>
            facts
                .Select(fact => (NameTable.Key(fact.Agent), NameTable.Key(fact.House), fact.Number))
                .OrderBy(fact => fact.Item1, StringComparer.Ordinal)
                .ThenBy(fact => fact.Item2, StringComparer.Ordinal)
                .Append(("", "", null));
        return Sorted(instance.HouseTable.Select(house => (house.House, house.Group ?? "", (decimal?)house.Capacity)))
            .Concat(Sorted(instance.HouseTable.Select(house => (house.House, "", (decimal?)house.Minimum))))
            .Concat(Sorted(instance.GroupTable.Select(group => (group.Group, "", (decimal?)group.Capacity))))
            .Concat(Sorted(instance.Pins.Select(pin => (pin.Agent, pin.House, (decimal?)null))))
            .Concat(Sorted(instance.Exclusions.Select(exclusion => (exclusion.Agent, exclusion.House, (decimal?)null))))
            .Concat(Sorted(instance.Agents.Select(agent => (agent, "", (decimal?)null))))
            .Concat(
                Enumerable
                    .Range(0, instance.AgentCount)
                    .OrderBy(agent => NameTable.Key(instance.AgentNames[agent]), StringComparer.Ordinal)
                    .SelectMany(agent =>
                        Sorted(
                            instance
                                .PreferencesOf(agent)
                                .Select(row => (row.Agent, row.House, (decimal?)(row.Score ?? row.Rank)))
                        )
                    )
            );
    }

    private static void WritePreferences(BinaryWriter writer, AllocationInstance instance)
    {
        writer.Write(instance.IsScored);
        for (int agent = 0; agent < instance.AgentCount; agent++)
        {
            writer.Write(instance.Market.Houses(agent).Length);
            foreach (PreferenceRow row in instance.PreferencesOf(agent))
            {
                writer.Write(row.House);
                writer.Write(Plain(row.Score ?? row.Rank));
            }
        }
    }

    private static void WriteTexts(BinaryWriter writer, string[] texts)
    {
        writer.Write(texts.Length);
        Array.ForEach(texts, writer.Write);
    }

    private static string Plain(decimal number) =>
        number.ToString(CultureInfo.InvariantCulture) is var text && text.Contains('.')
            ? text.TrimEnd('0').TrimEnd('.')
            : text;
}
