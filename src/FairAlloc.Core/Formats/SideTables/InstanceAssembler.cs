using FairAlloc.Building;
using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Formats.Text;
using FairAlloc.Model;

namespace FairAlloc.Formats.SideTables;

/// <summary>Joins preferences in any form with the tables of houses and rules that go with them.</summary>
internal static class InstanceAssembler
{
    /// <summary>
    /// Houses come before the preferences, which are checked against them, and rules come after, as they name both.
    /// </summary>
    public static AllocationInstance Assemble(
        string source,
        ImportContext context,
        Action<InstanceBuilder, HouseResolver> readPreferences
    )
    {
        ImportOptions options = context.Options;
        var builder = new InstanceBuilder(isScored: false)
        {
            DefaultCapacity = options.Capacity ?? 1,
            Unlisted = options.Unlisted,
            MinimumScore = options.MinimumScore ?? 0,
            MaxRank = options.MaxRank ?? int.MaxValue,
        };
        using InputFile? groupFile = Open(options.Groups);
        GroupTable? groups = options.Groups is null
            ? null
            : new GroupTable(
                Side(
                    options.Groups,
                    groupFile,
                    "GroupWorksheet",
                    table => CapacityColumns.Fits(table, Role.Group),
                    context
                ),
                context
            );
        ReadSide(
            options.Houses,
            "HouseWorksheet",
            table => CapacityColumns.Fits(table, Role.House),
            context,
            table => HouseTable.Read(table, builder, groups?.Header, context)
        );

        readPreferences(builder, new HouseResolver(builder.Houses, Path.GetFileName(options.Houses?.Path)));
        if (builder.Agents.Count == 0)
        {
            throw new FairAllocException(
                ErrorId.NoData,
                $"{source} names no agent. Check that it holds the round's preferences."
            );
        }

        if (options.MinimumScore is not null && !builder.IsScored)
        {
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                $"{source} holds ranks, so -MinimumScore does not apply. To cut the lists short, use -MaxRank."
            );
        }

        groups?.Read(builder);
        ReadSide(
            options.Pins,
            "PinWorksheet",
            table => IsRuleSheet(table, "pin"),
            context,
            table => PinTables.ReadPins(table, builder, context)
        );
        ReadSide(
            options.Exclusions,
            "ExcludeWorksheet",
            table => IsRuleSheet(table, "exclu"),
            context,
            table => PinTables.ReadExclusions(table, builder, context)
        );
        builder.Source = builder.Source.WithFiles(SourceFiles.Of(builder.Source, options));
        AllocationInstance instance = builder.Build();
        context.Warnings.AddRange(InstanceWarnings.Of(instance, builder.RoundedScores, options));
        return instance;
    }

    /// <summary>
    /// Pins and exclusions have one shape and opposite meanings, so only a sheet's name tells them apart.
    /// </summary>
    private static bool IsRuleSheet(Table table, string word) =>
        table.Source.Worksheet!.StartsWith(word, StringComparison.OrdinalIgnoreCase);

    private static void ReadSide(
        TablePath? path,
        string parameter,
        Func<Table, bool> fits,
        ImportContext context,
        Action<Table> read
    )
    {
        if (path is null)
            return;

        using InputFile? file = Open(path);
        read(Side(path, file, parameter, fits, context));
    }

    private static InputFile? Open(TablePath? path) => path is { Rows: null } ? InputFile.Open(path.Path) : null;

    private static Table Side(
        TablePath path,
        InputFile? file,
        string parameter,
        Func<Table, bool> fits,
        ImportContext context
    ) =>
        file is null
            ? new Table(path.Rows!, context.Cancellation)
            : TableFile.Side(file, path.Worksheet, parameter, fits, context);
}
