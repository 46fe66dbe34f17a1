using FairAlloc.Formats.Guessing;
using FairAlloc.Formats.Importing;
using FairAlloc.Formats.Json;
using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Formats.Text;
using FairAlloc.Model;

namespace FairAlloc.Formats.Readers;

/// <summary>
/// Makes an instance from preferences in any form, with the tables of houses and rules that go with them.
/// </summary>
internal static class InstanceReader
{
    /// <summary>From a workbook, PrefLib, JSON or delimited text, whichever the file holds.</summary>
    public static AllocationInstance FromFile(TablePath path, ImportContext context) =>
        InputFile.Reading(path.Path, () =>
        {
            using InputFile file = InputFile.Open(path.Path);
            if (TableFile.IsWorkbook(file))
            {
                return FromTable(
                    file.Name,
                    TableFile.FromWorkbook(file, path.Worksheet, TablePart.Preferences, context),
                    context
                );
            }

            var text = new TextFile(file, context.Options.Encoding, isHint: false, context.Warnings);
            if (PrefLibReader.Knows(file))
            {
                return InstanceAssembler.Assemble(file.Name, context, (builder, houses) =>
                    new PrefLibReader(text, builder, houses, context).Read()
                );
            }
            if (JsonFile.Knows(text))
            {
                return InstanceAssembler.Assemble(file.Name, context, (builder, houses) =>
                    InstanceJson.ReadFile(text, builder, houses, context)
                );
            }
            return FromTable(file.Name, TableFile.FromText(text, context), context);
        });

    /// <summary>From rows of the pipeline.</summary>
    public static AllocationInstance FromRows(PipedRows rows, ImportContext context) =>
        FromTable(rows.Name, new RowSample(rows, context.Cancellation), context);

    private static AllocationInstance FromTable(string name, RowSample rows, ImportContext context)
    {
        // If the house table is refused, the answers can still be shown.
        context.Record(new OpenedTable(TablePart.Preferences, TableFile.Glance(rows)));
        return InstanceAssembler.Assemble(
            name,
            context,
            (builder, houses) =>
            {
                (Table table, Reading reading) = PreferenceGuesser.Guess(rows, houses, context);
                PreferenceReader.Read(table, reading, builder, houses, context);
            },
            rows
        );
    }
}
