using System.Text.Json;
using FairAlloc.Formats.Importing;
using FairAlloc.Formats.Tables;
using FairAlloc.Formats.Text;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Formats.Json;

/// <summary>
/// An allocation as JSON, with its instance and what was proven. The proof is kept only while its checksum holds.
/// </summary>
internal static class AllocationJson
{
    /// <summary>Writes no details but those that the round's rules carry.</summary>
    public static void Write(Stream stream, Allocation allocation, CancellationToken cancellation) =>
        Write(stream, allocation, [], cancellation);

    /// <summary>The same, with these details.</summary>
    public static void Write(
        Stream stream,
        Allocation allocation,
        List<DetailColumn> details,
        CancellationToken cancellation
    ) =>
        JsonFile.Write(
            stream,
            JsonFile.AllocationFormat,
            allocation.Provenance.Platform is null ? InstanceJson.VersionFor(allocation.Instance, details) : 2,
            writer =>
            {
                AllocationInstance instance = allocation.Instance;
                WriteResult(writer, allocation.Provenance);
                writer.WriteString("checksum", Checksum.Of(instance, allocation.HouseOf, allocation.Provenance));
                JsonFile.WriteObjects(
                    writer,
                    "assignments",
                    instance.AgentCount,
                    agent =>
                    {
                        writer.WriteString("agent", instance.AgentNames[agent]);
                        writer.WriteString("house", instance.HouseName(allocation.HouseOf[agent]));
                        if (allocation.Provenance.Start is { } start)
                        {
                            writer.WriteString("start", instance.HouseName(start[agent]));
                        }
                    },
                    cancellation
                );
                writer.WriteStartObject("instance");
                InstanceJson.WriteBody(writer, instance, details, cancellation);
                writer.WriteEndObject();
            }
        );

    /// <param name="given">The instance to read the rows against, in place of the stored one.</param>
    public static Allocation Read(TextFile text, AllocationInstance? given, ImportContext context) =>
        JsonFile.Read(text, context, (root, format) =>
        {
            string file = text.File.Name;
            if (format != JsonFile.AllocationFormat)
            {
                throw new FairAllocException(
                    ErrorId.InvalidFile,
                    $"{file} holds a round and no allocation. Read it with Import-AllocationInstance."
                );
            }

            root.RequireOnly("format", "version", "result", "checksum", "assignments", "instance");
            var quiet = new ImportContext(new ImportOptions(), context.Cancellation);
            AllocationInstance stored = InstanceAssembler.Assemble(file, quiet, (builder, houses) =>
                new InstanceJsonReader(builder, houses, quiet).Read(
                    root["instance"],
                    text.File.Path,
                    isStoredAllocation: true
                )
            );
            AllocationInstance instance = given ?? stored;
            List<JsonPlace> rows = [.. root["assignments"].Items()];
            int[] houseOf = Seat(rows, instance, file, context);
            Provenance provenance = root.Optional("result") is { } result
                ? ReadResult(result) with
                {
                    Start = Start(rows, stored),
                }
                : Provenance.Given;
            if (provenance.Status == AllocationStatus.Given)
            {
                return new Allocation(instance, houseOf, Provenance.Given);
            }

            if (given is not null && Fingerprint.Of(stored) != Fingerprint.Of(given))
            {
                context.Warn(WarningId.StatusReset, $"{file} was made for another round, so its status is now Given.");
            }
            else if (
                root.Optional("checksum")?.Text()
                != Checksum.Of(stored, Renumber(houseOf, instance, stored), provenance)
            )
            {
                context.Warn(
                    WarningId.StatusReset,
                    $"{file} was changed after it was exported, so its status is now Given."
                );
            }
            else
            {
                return new Allocation(
                    instance,
                    houseOf,
                    provenance with
                    {
                        Start = provenance.Start is { } start ? Renumber(start, stored, instance) : null,
                    }
                );
            }

            return new Allocation(instance, houseOf, Provenance.Given);
        });

    private static void WriteResult(Utf8JsonWriter writer, Provenance provenance)
    {
        writer.WriteStartObject("result");
        writer.WriteString("status", provenance.Status.ToString());
        writer.WriteString("method", provenance.Method);
        writer.WriteString("measure", provenance.Measure?.ToString());
        writer.WriteNumber("lowerBound", provenance.LowerBound);
        writer.WriteNumber("seed", provenance.Seed);
        writer.WriteNumber("elapsedSeconds", (decimal)provenance.Elapsed.Ticks / TimeSpan.TicksPerSecond);
        if (provenance.Platform is { } platform)
        {
            writer.WriteString("platform", platform);
        }
        if (provenance.Trials is { } trials)
        {
            writer.WriteNumber("trials", trials);
        }
        if (provenance.MissProbability is { } chance)
        {
            writer.WriteNumber("missProbability", chance);
        }
        writer.WriteString("command", provenance.Command);
        writer.WriteStartObject("settings");
        foreach ((string name, string value) in provenance.Settings)
        {
            writer.WriteString(name, value);
        }
        writer.WriteEndObject();
        writer.WriteEndObject();
    }

    private static Provenance ReadResult(JsonPlace result)
    {
        result.RequireOnly(
            "status",
            "method",
            "measure",
            "lowerBound",
            "seed",
            "elapsedSeconds",
            "platform",
            "trials",
            "missProbability",
            "command",
            "settings"
        );
        var settings = new Dictionary<string, string>();
        foreach ((string name, JsonPlace value) in result.Optional("settings")?.Members() ?? [])
        {
            settings[name] = value.Text();
        }
        return new Provenance(result["status"].Choice<AllocationStatus>(), result["method"].Text())
        {
            Measure = result.Optional("measure")?.Choice<EnvyMeasure>(),
            LowerBound = result.Optional("lowerBound")?.Number() ?? 0,
            Seed = (int)(result.Optional("seed")?.Whole(int.MinValue, int.MaxValue) ?? 0),
            Elapsed = new TimeSpan(
                (long)(
                    Math.Clamp(result.Optional("elapsedSeconds")?.Number() ?? 0, 0, int.MaxValue)
                    * TimeSpan.TicksPerSecond
                )
            ),
            Platform = result.Optional("platform")?.Text(),
            Trials = result.Optional("trials")?.Whole(0, long.MaxValue),
            MissProbability = result.Optional("missProbability")?.Real(),
            Command = result.Optional("command")?.Text(),
            Settings = settings,
        };
    }

    private static int[] Seat(List<JsonPlace> rows, AllocationInstance instance, string file, ImportContext context)
    {
        var seating = new Seating(instance, new InputErrors(file), file, context);
        for (int index = 0; index < rows.Count; index++)
        {
            rows[index].RequireOnly("agent", "house", "start");
            string place = $"assignment {index + 1}";
            seating.Add(
                new SeatingRow(place, rows[index]["agent"].Name(), rows[index].Optional("house")?.Name()),
                () => place,
                () => place
            );
        }

        return seating.Finish();
    }

    /// <summary>A name that was changed counts as none here, and the checksum then fails.</summary>
    private static int[]? Start(List<JsonPlace> rows, AllocationInstance stored)
    {
        if (rows.Count == 0 || !rows[0].Members().Any(member => member.Name == "start"))
        {
            return null;
        }

        int[] start = [.. Enumerable.Repeat(Market.Nowhere, stored.AgentCount)];
        foreach (JsonPlace row in rows)
        {
            if (
                stored.AgentNames.IndexOf(row["agent"].Name()) is >= 0 and var agent
                && row.Optional("start") is { } house
            )
            {
                start[agent] = stored.HouseNames.IndexOf(house.Name());
            }
        }

        return start;
    }

    /// <summary>Between two instances that differ at most in the order of their names.</summary>
    private static int[] Renumber(int[] houseOf, AllocationInstance from, AllocationInstance to) =>
        from == to
            ? houseOf
            :
            [
                .. to.Agents.Select(agent =>
                    from.HouseName(houseOf[from.AgentNames.IndexOf(agent)]) is { } house
                        ? to.HouseNames.IndexOf(house)
                        : Market.Nowhere
                ),
            ];
}
