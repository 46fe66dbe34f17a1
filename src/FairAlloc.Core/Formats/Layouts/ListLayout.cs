using FairAlloc.Formats.Tables;

namespace FairAlloc.Formats.Layouts;

/// <summary>One cell holds an agent's houses in order, as "Attic; Loft = Study; Garden".</summary>
internal sealed class ListLayout(AnswerTable source) : WideLayout(source)
{
    private readonly ListCells _lists = new(
        source.Reading.ListSeparator,
        source.Answers(source.Reading.Answers[0]),
        source.Marks,
        source.Houses
    );

    protected override int CountIn(Row row)
    {
        char separator = Source.Reading.ListSeparator;
        return row[Columns[0]].AsSpan().TrimEnd(separator).Count(separator) + 1;
    }

    protected override void ReadRow(Row row)
    {
        int rank = 0;
        foreach (string part in _lists.Parts(row[Columns[0]]))
        {
            rank++;
            foreach (string house in _lists.Tied(part).Where(house => !Source.Marks.IsNoHouse(house)))
            {
                Add(Source.House(house, row, Columns[0]), rank);
            }
        }
    }
}
