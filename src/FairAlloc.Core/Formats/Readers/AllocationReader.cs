using FairAlloc.Formats.Guessing;
using FairAlloc.Formats.Importing;
using FairAlloc.Formats.Json;
using FairAlloc.Formats.SideTables;
using FairAlloc.Formats.Tables;
using FairAlloc.Formats.Text;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Formats.Readers;

/// <summary>Makes an allocation from a table of Agent,House, or from a stored one.</summary>
internal static class AllocationReader
{
    /// <param name="instance">May be null for JSON, which holds its own.</param>
    public static Allocation FromFile(TablePath path, AllocationInstance? instance, ImportContext context) =>
        InputFile.Reading(path.Path, () =>
        {
            using InputFile file = InputFile.Open(path.Path);
            TextFile? text = TableFile.IsWorkbook(file)
                ? null
                : new TextFile(file, context.Options.Encoding, isHint: false, context.Warnings);
            if (text is not null && JsonFile.Knows(text))
            {
                return AllocationJson.Read(text, instance, context);
            }
            if (instance is null)
            {
                throw new FairAllocException(
                    ErrorId.InvalidArgument,
                    $"{file.Name} holds no preferences. Give the round that it belongs to with -Instance."
                );
            }

            return FromTable(
                text is null
                    ? TableFile.FromWorkbook(file, path.Worksheet, TablePart.Allocation, context)
                    : TableFile.FromText(text, context),
                instance,
                context
            );
        });

    public static Allocation FromRows(PipedRows rows, AllocationInstance instance, ImportContext context) =>
        FromTable(new RowSample(rows, context.Cancellation), instance, context);

    private static Allocation FromTable(RowSample rows, AllocationInstance instance, ImportContext context)
    {
        var guess = new TableGuess(rows, TablePart.Allocation, context.Options.Stated, context);
        (Table table, Reading reading) = PairGuesser.Guess(guess, instance.AgentNames, instance.HouseNames);
        var pairs = new PairTable(table, reading, instance.AgentNames, instance.HouseNames);
        var seating = new Seating(instance, table.Errors, table.Name, context);
        var vacant = new List<int>();
        foreach ((Row row, string agent, string? house, Column column) in pairs.Pairs())
        {
            if (agent.Length == 0)
            {
                vacant.Add(row.Number);
            }
            else
            {
                seating.Add(
                    new SeatingRow($"row {row.Number}", agent, house),
                    () => Table.Place(row, pairs.AgentColumn),
                    () => Table.Place(row, column)
                );
            }
        }

        if (vacant.Count == table.Sample.Count && table.Sample.TrueForAll(row => row[pairs.AgentColumn].Length == 0))
        {
            throw table.Error(
                ErrorId.NoData,
                $"the column {Wording.Quote(pairs.AgentColumn.Name)} names nobody.  "
                    + "Fill it in, or name another with -AgentColumn."
            );
        }

        if (vacant.Count > 0)
        {
            context.Warn(
                WarningId.LayoutGuessed,
                $"{table.Name}: a house with no person beside it was taken to be vacant, "
                    + $"in {Wording.Count(vacant.Count, "row")} from row {vacant[0]}."
            );
        }

        return new Allocation(instance, seating.Finish(), Provenance.Given);
    }
}
