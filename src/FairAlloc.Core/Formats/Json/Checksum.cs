using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Formats.Json;

/// <summary>
/// Ties what was proven to the data that it was proven on. It covers meaning, not spelling, so reformatting a file
/// keeps it. It guards against slips, not forgery. Stored files depend on what is hashed here, and in which order.
/// </summary>
internal static class Checksum
{
    /// <summary>Over the instance in its stored order, the rows and the claims.</summary>
    public static string Of(AllocationInstance instance, int[] houseOf, Provenance provenance) =>
        Fingerprint.Hash(writer =>
        {
            WriteTables(writer, instance);
            WriteNumbers(writer, houseOf);
            WriteNumbers(writer, provenance.Start ?? []);
            WritePreferences(writer, instance);
            WriteClaims(writer, provenance);
            instance.StoredRules.Forms.ForEach(form => form.WriteCanonical(writer, instance.Names));
        });

    private static void WriteTables(BinaryWriter writer, AllocationInstance instance)
    {
        Market market = instance.Market;
        StoredRules rules = instance.StoredRules;
        WriteTexts(writer, [.. instance.Agents]);
        WriteTexts(writer, [.. instance.Houses]);
        WriteTexts(writer, [.. instance.GroupNames.Names]);
        WriteNumbers(writer, market.Capacity);
        WriteNumbers(writer, [.. Enumerable.Range(0, market.HouseCount).Select(rules.Minimum)]);
        WriteNumbers(writer, market.Group);
        WriteNumbers(writer, [.. Enumerable.Range(0, market.GroupCount).Select(rules.Quota)]);
        WriteNumbers(writer, [.. Enumerable.Range(0, market.AgentCount).Select(rules.Pin)]);
        WriteNumbers(writer, [.. rules.Exclusions.Order().SelectMany(pair => new[] { pair.Agent, pair.House })]);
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

    private static void WriteClaims(BinaryWriter writer, Provenance provenance)
    {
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
        var settings = provenance.Settings.OrderBy(setting => setting.Key, StringComparer.Ordinal);
        WriteTexts(writer, [.. settings.SelectMany(setting => new[] { setting.Key, setting.Value })]);
    }

    private static void WriteNumbers(BinaryWriter writer, int[] numbers)
    {
        writer.Write(numbers.Length);
        Array.ForEach(numbers, writer.Write);
    }

    private static void WriteTexts(BinaryWriter writer, string[] texts)
    {
        writer.Write(texts.Length);
        Array.ForEach(texts, writer.Write);
    }

    private static string Plain(decimal number)
    {
        string text = Wording.Number(number);
        return text.Contains('.') ? text.TrimEnd('0').TrimEnd('.') : text;
    }
}
