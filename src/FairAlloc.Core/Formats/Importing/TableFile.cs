using FairAlloc.Formats.Guessing;
using FairAlloc.Formats.Tables;
using FairAlloc.Formats.Text;
using FairAlloc.Model;

namespace FairAlloc.Formats.Importing;

/// <summary>
/// The one way from a file to its rows, for preferences, houses, groups, rules and allocations alike.
/// </summary>
internal static class TableFile
{
    /// <summary>
    /// By the signature of a ZIP archive or of Excel's older format, since extensions are often wrong.
    /// </summary>
    public static bool IsWorkbook(InputFile file) => file.Head(4) is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    /// <summary>The rows of the text in -Path.</summary>
    public static RowSample FromText(TextFile text, ImportContext context) =>
        new(new DelimitedRows(text, context.Options.Delimiter, isHint: false), context.Cancellation);

    /// <summary>A table beside the main one, for which -Encoding and -Delimiter are only hints.</summary>
    public static RowSample Side(InputFile file, TablePath path, TablePart part, ImportContext context)
    {
        if (IsWorkbook(file))
        {
            return FromWorkbook(file, path.Worksheet, part, context);
        }

        var encoding = path.Stated[TableKey.Encoding] is [var name] ? CodePages.Named(name) : null;
        string? delimiter = path.Stated[TableKey.Delimiter]?[0];
        var text = new TextFile(file, encoding ?? context.Options.Encoding, isHint: encoding is null, context.Warnings);
        return new RowSample(
            new DelimitedRows(text, delimiter ?? context.Options.Delimiter, isHint: delimiter is null),
            context.Cancellation
        );
    }

    /// <summary>The sheet that is named, or else the one that looks like this part of a round.</summary>
    public static RowSample FromWorkbook(InputFile file, string? worksheet, TablePart part, ImportContext context)
    {
        string parameter = $"{Statement.Prefix(part)}Worksheet";
        List<WorksheetRows> sheets = WorksheetRows.Of(file);
        if (worksheet is not null)
        {
            return new RowSample(Named(sheets, worksheet, parameter, file), context.Cancellation);
        }

        List<Table> tables =
        [
            .. sheets
                .Where(sheet => sheet.IsVisible)
                .Select(sheet => Glance(new RowSample(sheet, context.Cancellation))),
        ];
        if (tables.Count == 0)
        {
            throw new FairAllocException(
                ErrorId.NoData,
                $"{file.Name} has no visible sheet. Name one with -{parameter}."
            )
            {
                Remedy = [.. sheets.Take(1).Select(sheet => new Argument(parameter, sheet.Worksheet))],
            };
        }

        // In an exported workbook the later sheets only repeat the first, so there is no choice to warn of.
        if (
            part == TablePart.Allocation
            && tables[0].Source.Worksheet == OwnTables.AllocationSheet
            && OwnTables.IsAllocation(tables[0])
        )
        {
            return tables[0].Upright;
        }

        // A sheet of rules may be empty, and is still the one that is meant.
        bool isRule = part is TablePart.Pins or TablePart.Exclusions or TablePart.Eligibility;
        List<Table> filled = tables.FindAll(table => table.Sample.Count > 0 || (isRule && Fits(table, part, context)));
        List<Table> candidates =
            filled.Count > 1 && filled.FindAll(table => Fits(table, part, context)) is [_, ..] fitting
                ? fitting
                : filled;
        if (part == TablePart.Preferences)
        {
            candidates = WithoutSupervisors(candidates);
        }
        if (candidates.Count > 1)
        {
            context.Warn(
                WarningId.LayoutGuessed,
                $"{candidates[0].Name} was read, and not "
                    + $"{Wording.List(candidates.Skip(1).Select(table => table.Source.Worksheet!))}. "
                    + $"Choose the sheet with -{parameter}."
                    + (HaveOneHeader(candidates) ? " If each holds a part of the table, copy their rows into one." : "")
            );
        }

        return candidates.FirstOrDefault(tables[0]).Upright;
    }

    /// <summary>The rows under their likeliest header, with nothing stated and nothing tested.</summary>
    public static Table Glance(RowSample rows) =>
        new(rows, new TableShape { HeaderRows = HeaderFinder.Find(rows.Top) });

    /// <summary>Whether a sheet is named as one of pins, exclusions or eligibility.</summary>
    public static bool IsCalledAsRules(RowSource sheet) =>
        Array.Exists(["pin", "exclu", "eligib"], word =>
            sheet.Worksheet!.StartsWith(word, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>Pins, exclusions and eligibility have one shape, so only a sheet's name tells them apart.</summary>
    private static bool Fits(Table table, TablePart part, ImportContext context)
    {
        bool IsCalled(string word) => table.Source.Worksheet!.StartsWith(word, StringComparison.OrdinalIgnoreCase);
        return part switch
        {
            TablePart.Preferences => !IsCalled("eligib")
                && !IsCalled("exclu")
                && !ListsSeats(table)
                && PreferenceGuesser.FindsPreferences(table.Upright, context.Cancellation),
            TablePart.Houses => CountColumns.Fits(table, Role.House),
            TablePart.Groups => CountColumns.Fits(table, Role.Group),
            TablePart.Agents => !IsCalledAsRules(table.Source)
                && table.Columns.Any(column => column.Is(Role.Person))
                && !table.Columns.Any(column => column.Is(Role.Capacity))
                && !PreferenceGuesser.FindsPreferences(table.Upright, context.Cancellation),
            TablePart.Pins => IsCalled("pin"),
            TablePart.Exclusions => IsCalled("exclu"),
            TablePart.Eligibility => IsCalled("eligib"),
            _ => PairGuesser.Fits(table),
        };
    }

    private static bool HaveOneHeader(List<Table> sheets) =>
        sheets.TrueForAll(sheet => sheet.HeaderRow.Cells.SequenceEqual(sheets[0].HeaderRow.Cells));

    /// <summary>The limits of houses or groups look like a grid of scores.</summary>
    private static bool ListsSeats(Table table) =>
        table.Columns is [var first, ..]
        && first.Is(Role.House | Role.Group)
        && table.Columns.Any(column => column.Mentions(Role.Capacity))
        && !table.Columns.Any(column =>
            column.Is(Role.Person) || column.Mentions(Role.Choice | Role.Rank | Role.Score)
        );

    /// <summary>"Supervisor preferences" has the shape of "Student preferences", and holds priorities.</summary>
    private static List<Table> WithoutSupervisors(List<Table> sheets)
    {
        bool IsOf(Table sheet, Role whose) =>
            Vocabulary.Words(sheet.Source.Worksheet!) is [var who, var what]
            && who is not ("group" or "groups")
            && Vocabulary.Mentions([who], whose)
            && Vocabulary.Mentions([what], Role.Choice | Role.Rank);
        return sheets.Exists(sheet => IsOf(sheet, Role.Agent))
            ? sheets.FindAll(sheet => !IsOf(sheet, Role.Group))
            : sheets;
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
