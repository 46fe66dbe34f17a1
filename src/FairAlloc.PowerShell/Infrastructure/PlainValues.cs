using System.Collections;
using System.Collections.Specialized;
using System.Data;
using System.Management.Automation;
using FairAlloc.Formats;
using FairAlloc.Formats.Readers;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>Takes PowerShell's wrappers off values, since the core knows nothing of them.</summary>
internal static class PlainValues
{
    /// <summary>
    /// An agent's list, a tie within it, and one more level for the core to refuse. A table that holds itself ends here
    /// too.
    /// </summary>
    private const int Deepest = 4;

    /// <summary>The value as plain text, numbers, arrays and dictionaries, down to the given depth.</summary>
    public static object? Of(object? value, int depth = Deepest) =>
        (value is PSObject { BaseObject: not PSCustomObject } wrapped ? wrapped.BaseObject : value) switch
        {
            string text => text,
            IEnumerable or PSObject when depth == 0 => Array.Empty<object>(),
            IDictionary table => Dictionary(HashtableReader.Entries(table), depth),
            PSObject custom => Dictionary(Properties(custom), depth),
            IEnumerable items => items.Cast<object?>().Select(item => Of(item, depth - 1)).ToArray(),
            var other => other,
        };

    /// <summary>Adds an object, a hashtable or a database row as one row, or a collection of them as several.</summary>
    public static void AddRows(PipedRows rows, PSObject? input)
    {
        IEnumerable<object?> items = input?.BaseObject switch
        {
            DataTable table => table.Rows.Cast<object?>(),
            IEnumerable many and not (string or IDictionary or IDataRecord) => many.Cast<object?>(),
            _ => [input],
        };
        foreach (object item in items.OfType<object>())
        {
            if (NotDeserializedAttribute.Refusal(item) is { } refusal)
                throw new FairAllocException(ErrorId.InvalidArgument, refusal);

            rows.Add(
                Properties(PSObject.AsPSObject(item))
                    .Select(property => (property.Name, Of(property.Value, Deepest - 1)))
            );
        }
    }

    private static IEnumerable<(string Name, object? Value)> Properties(PSObject row) =>
        row.BaseObject switch
        {
            string or FileSystemInfo or ValueType => throw new FairAllocException(
                ErrorId.InvalidArgument,
                $"{Wording.Quote(row.ToString())} is not a row with columns. "
                    + "Pipe rows, as Import-Csv gives them, or read a file with an Import- cmdlet."
            ),
            IDictionary table => HashtableReader.Entries(table),
            DataRow data => data
                .Table.Columns.Cast<DataColumn>()
                .Select(column => (column.ColumnName, (object?)data[column])),
            IDataRecord record => Enumerable
                .Range(0, record.FieldCount)
                .Select(index => (record.GetName(index), (object?)record[index])),
            _ => row
                .Properties.Where(property =>
                    property.IsGettable
                    && property.Name is not ("PSComputerName" or "RunspaceId" or "PSShowComputerName")
                )
                .Select(property => (property.Name, (object?)property.Value)),
        };

    private static OrderedDictionary Dictionary(IEnumerable<(string Name, object? Value)> entries, int depth)
    {
        var table = new OrderedDictionary();
        foreach ((string name, object? value) in entries)
        {
            // The keys 1 and '1' are one name, which the core must see twice to refuse.
            string key = name;
            while (table.Contains(key))
                key += " ";
            table.Add(key, Of(value, depth - 1));
        }

        return table;
    }
}
