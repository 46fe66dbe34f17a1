using FairAlloc.Formats.Tables;
using FairAlloc.Formats.Text;
using FairAlloc.Model;

namespace FairAlloc.Formats;

/// <summary>The one way from a file to a table, for preferences, houses, groups, pins and allocations alike.</summary>
internal static class TableFile
{
    /// <summary>
    /// By the signature of a ZIP archive or of Excel's older format, since extensions are often wrong.
    /// </summary>
    public static bool IsWorkbook(InputFile file) => file.Head(4) is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    public static Table FromText(TextFile text, ImportContext context, bool isSideTable = false) =>
        new(new DelimitedRows(text, context.Options.Delimiter, isSideTable), context.Cancellation);

    /// <summary>A table beside the main one. The user's -Encoding and -Delimiter are only hints for it.</summary>
    public static Table Side(
        InputFile file,
        string? worksheet,
        string parameter,
        Func<Table, bool> fits,
        ImportContext context
    ) =>
        IsWorkbook(file)
            ? FromWorkbook(file, worksheet, parameter, fits, context)
            : FromText(
                new TextFile(file, context.Options.Encoding, isHint: true, context.Warnings),
                context,
                isSideTable: true
            );

    /// <param name="fits">Tells the wanted table from the others, where no sheet is named.</param>
    public static Table FromWorkbook(
        InputFile file,
        string? worksheet,
        string parameter,
        Func<Table, bool> fits,
        ImportContext context
    )
    {
        List<WorksheetRows> sheets = WorksheetRows.Of(file);
        if (worksheet is not null)
            return new Table(Named(sheets, worksheet, parameter, file), context.Cancellation);

        List<Table> tables =
        [
            .. sheets.Where(sheet => sheet.IsVisible).Select(sheet => new Table(sheet, context.Cancellation)),
        ];
        if (tables.Count == 0)
        {
            throw new FairAllocException(
                ErrorId.NoData,
                $"{file.Name} has no visible sheet. Name one with -{parameter}."
            );
        }

        List<Table> filled = tables.FindAll(table => table.Sample.Count > 0);
        List<Table> candidates =
            filled.Count > 1 && filled.FindAll(table => fits(table)) is [_, ..] fitting ? fitting : filled;
        if (candidates.Count > 1)
        {
            context.Warn(
                WarningId.LayoutGuessed,
                $"{candidates[0].Name} was read, "
                    + $"and not {Wording.List(candidates.Skip(1).Select(table => table.Source.Worksheet!))}. "
                    + $"Choose the sheet with -{parameter}."
            );
        }

        return candidates.FirstOrDefault(tables[0]);
    }

    private static WorksheetRows Named(List<WorksheetRows> sheets, string name, string parameter, InputFile file) =>
        sheets.Find(sheet => NameTable.Key(sheet.Worksheet) == NameTable.Key(name))
        ?? sheets.Where((_, index) => NumberStyle.Plain(name) == index + 1).FirstOrDefault()
        ?? throw new FairAllocException(
            ErrorId.InvalidArgument,
            $"{file.Name} has no sheet {Wording.Quote(name)}. "
                + $"Give -{parameter} one of {Wording.List(sheets.Select(sheet => sheet.Worksheet))}."
        );
}
