using FairAlloc.Formats.Importing;
using FairAlloc.Formats.Tables;
using FairAlloc.Formats.Text;

namespace FairAlloc.Formats.Readers;

/// <summary>The names of a file's sheets and columns, for tab completion. Only the first rows are read.</summary>
internal static class FileOutline
{
    public static List<string> Worksheets(string path)
    {
        using InputFile file = InputFile.Open(path);
        return TableFile.IsWorkbook(file) ? [.. WorksheetRows.Of(file).Select(sheet => sheet.Worksheet)] : [];
    }

    public static List<string> Columns(TablePath path, TablePart part, ImportContext context)
    {
        using InputFile file = InputFile.Open(path.Path);
        Table table = TableFile.Glance(TableFile.Side(file, path, part, context));
        return [.. table.Columns.Select(column => column.Name).Distinct()];
    }
}
