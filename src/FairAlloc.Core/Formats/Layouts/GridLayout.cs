using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>A column a house, whose cells are ranks or scores.</summary>
internal sealed class GridLayout(AnswerTable source) : WideLayout(source)
{
    private readonly List<ColumnUse> _uses = [.. source.Reading.Uses.Where(use => use.House is not null)];
    private readonly NumberCells _numbers = new(source, source.Reading.Answers);
    private int[] _houseOfColumn = [];

    protected override void Begin() =>
        _houseOfColumn = [.. _uses.Select(use => Source.House(use.House!, Table.HeaderRow, use.Column))];

    protected override void ReadRow(Row row)
    {
        for (int at = 0; at < _houseOfColumn.Length; at++)
        {
            Column column = _uses[at].Column;
            if (_numbers.Read(row, column) is not { } number)
            {
                continue;
            }

            decimal? earlier = Add(_houseOfColumn[at], number);
            if (earlier is not null && earlier != number)
            {
                Table.Report(
                    ErrorId.InvalidCell,
                    row,
                    column,
                    $"another column gives this house {Wording.Number(earlier.Value)}, "
                        + $"and this one {Wording.Number(number)}. Leave one out with -IgnoreColumn; "
                        + "if a row above tells them apart, name both rows with -HeaderRow."
                );
            }
        }
    }
}
