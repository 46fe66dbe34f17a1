using System.Security.Cryptography;
using System.Text;

namespace FairAlloc.Model;

/// <summary>
/// SHA-256 of what a round means: its names, values and rules. The order of rows and columns, the layout, and the case
/// of names do not change it. Published reports carry these, so what is hashed must never change.
/// </summary>
internal static class Fingerprint
{
    /// <summary>Of the round's canonical form. Two instances with one fingerprint are the same round.</summary>
    public static string Of(AllocationInstance instance) =>
        Hash(writer =>
        {
            int[] houseOrder = Order(Keys(instance.HouseNames));
            writer.Write(instance.IsScored);
            writer.Write(Wording.Number(instance.ToScore(1)));
            WriteHouses(writer, instance, houseOrder);
            WriteAgents(writer, instance, Renumbering.Invert(houseOrder));
            instance.StoredRules.Forms.ForEach(form => form.WriteCanonical(writer, instance.Names));
        });

    /// <summary>Of who is in which house.</summary>
    public static string Of(AllocationInstance instance, int[] houseOf) =>
        Hash(writer =>
        {
            string[] agents = Keys(instance.AgentNames);
            foreach (int agent in Order(agents))
            {
                writer.Write(agents[agent]);
                writer.Write(NameTable.Key(instance.HouseName(houseOf[agent]) ?? ""));
            }
        });

    private static void WriteHouses(BinaryWriter writer, AllocationInstance instance, int[] houseOrder)
    {
        StoredRules rules = instance.StoredRules;
        writer.Write(instance.HouseCount);
        foreach (int house in houseOrder)
        {
            int group = instance.Market.Group[house];
            writer.Write(NameTable.Key(instance.HouseNames[house]));
            writer.Write(group == Market.NoGroup ? "" : NameTable.Key(instance.GroupNames[group]));

            // A minimum of 1 means the same as none.
            WriteNumbers(
                writer,
                [instance.Market.Capacity[house], Math.Max(1, rules.Minimum(house)), rules.Quota(group)]
            );
        }
    }

    // A house is written as its position among the sorted names.
    private static void WriteAgents(BinaryWriter writer, AllocationInstance instance, int[] position)
    {
        StoredRules rules = instance.StoredRules;
        string[] agents = Keys(instance.AgentNames);
        ILookup<int, long> excluded = rules.Exclusions.ToLookup(pair => pair.Agent, pair => (long)position[pair.House]);
        foreach (int agent in Order(agents))
        {
            long[] listed = [.. instance.Market.Houses(agent).ToArray().Select(house => position[house])];
            long[] values = instance.Market.Values(agent).ToArray();
            Array.Sort(listed, values);
            writer.Write(agents[agent]);
            writer.Write(rules.Pins.TryGetValue(agent, out int pin) ? position[pin] : Market.Nowhere);
            WriteNumbers(writer, listed);
            WriteNumbers(writer, values);
            WriteNumbers(writer, [.. excluded[agent].Order()]);
        }
    }

    private static string[] Keys(NameTable names) => [.. names.Names.Select(NameTable.Key)];

    private static int[] Order(string[] keys) =>
        [.. Enumerable.Range(0, keys.Length).OrderBy(index => keys[index], StringComparer.Ordinal)];

    private static void WriteNumbers(BinaryWriter writer, long[] numbers)
    {
        writer.Write(numbers.Length);
        Array.ForEach(numbers, writer.Write);
    }

    /// <summary>SHA-256 of what is written, in lower-case hexadecimal.</summary>
    public static string Hash(Action<BinaryWriter> describe)
    {
        using var sha = SHA256.Create();
        using (
            var writer = new BinaryWriter(
                new BufferedStream(new CryptoStream(Stream.Null, sha, CryptoStreamMode.Write)),
                Encoding.UTF8
            )
        )
        {
            describe(writer);
        }

        return Convert.ToHexString(sha.Hash!).ToLowerInvariant();
    }
}
