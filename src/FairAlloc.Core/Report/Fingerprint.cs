using System.Security.Cryptography;
using System.Text;
using FairAlloc.Model;

namespace FairAlloc.Report;

/// <summary>
/// SHA-256 of what a round means: its names, values and rules. The order of rows and columns, the layout, and the case of names
/// do not change it. Published reports carry these, so what is hashed must never change.
/// </summary>
internal static class Fingerprint
{
    public static string Of(AllocationInstance instance) =>
        Hash(writer =>
        {
            Market market = instance.Market;
            string[] houses = Keys(instance.HouseNames),
                agents = Keys(instance.AgentNames),
                groups = Keys(instance.GroupNames);
            writer.Write(market.IsScored);
            writer.Write(instance.ToScore(1).ToString(System.Globalization.CultureInfo.InvariantCulture));
            writer.Write(market.HouseCount);
            int[] houseOrder = Order(houses),
                position = Renumbering.Invert(houseOrder);
            foreach (int house in houseOrder)
            {
                int group = market.Group[house];
                writer.Write(houses[house]);
                writer.Write(group == Market.NoGroup ? "" : groups[group]);
                WriteNumbers(
                    writer,
                    [
                        market.Capacity[house],
                        Math.Max(1, market.Minimum[house]),
                        group == Market.NoGroup ? int.MaxValue : market.Quota[group],
                    ]
                );
            }

            ILookup<int, long> excluded = market.Exclusions.ToLookup(
                pair => pair.Agent,
                pair => (long)position[pair.House]
            );
            foreach (int agent in Order(agents))
            {
                long[] listed = [.. market.Houses(agent).ToArray().Select(house => position[house])],
                    values = market.Values(agent).ToArray();
                Array.Sort(listed, values);
                writer.Write(agents[agent]);
                writer.Write(market.Pin[agent] == Market.Nowhere ? Market.Nowhere : position[market.Pin[agent]]);
                WriteNumbers(writer, listed);
                WriteNumbers(writer, values);
                WriteNumbers(writer, [.. excluded[agent].Order()]);
            }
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

    private static string[] Keys(NameTable names) => [.. names.Names.Select(NameTable.Key)];

    private static int[] Order(string[] keys) =>
        [.. Enumerable.Range(0, keys.Length).OrderBy(index => keys[index], StringComparer.Ordinal)];

    private static void WriteNumbers(BinaryWriter writer, long[] numbers)
    {
        writer.Write(numbers.Length);
        Array.ForEach(numbers, writer.Write);
    }

    private static string Hash(Action<BinaryWriter> describe)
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
