using FairAlloc.Building;
using FairAlloc.Formats.Json;
using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.SideTables;
using FairAlloc.Formats.Tables;
using FairAlloc.Formats.Text;
using FairAlloc.Model;

namespace FairAlloc.Formats.Readers;

/// <summary>
/// Makes an instance from preferences in any form, with the tables of houses and rules that go with them.
/// </summary>
internal static class InstanceReader
{
    public static AllocationInstance FromFile(TablePath path, ImportContext context) =>
        InputFile.Reading(path.Path, () =>
        {
            using InputFile file = InputFile.Open(path.Path);
            return InstanceAssembler.Assemble(file.Name, context, (builder, houses) =>
            {
                if (TableFile.IsWorkbook(file))
                {
                    ReadTable(
                        TableFile.FromWorkbook(file, path.Worksheet, "Worksheet", TableReader.Fits, context),
                        builder,
                        houses,
                        context
                    );
                    return;
                }

                var text = new TextFile(file, context.Options.Encoding, isHint: false, context.Warnings);
                if (PrefLibReader.Knows(file))
                    new PrefLibReader(text, builder, houses, context).Read();
                else if (JsonFile.Knows(text))
                    InstanceJson.ReadFile(text, builder, houses, context);
                else
                    ReadTable(TableFile.FromText(text, context), builder, houses, context);
            });
        });

    public static AllocationInstance FromRows(PipedRows rows, ImportContext context) =>
        InstanceAssembler.Assemble(rows.Name, context, (builder, houses) =>
            ReadTable(new Table(rows, context.Cancellation), builder, houses, context)
        );

    private static void ReadTable(Table table, InstanceBuilder builder, HouseResolver houses, ImportContext context) =>
        TableReader.Read(table, builder, houses, context.With(OwnTables.ForPreferences(table, context.Options)));
}
