using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>A column a choice, whose cells name houses. Several houses in one cell are tied.</summary>
internal sealed class ChoicesLayout(PreferenceTable source, List<(Column Column, int Rank)> choices)
    : WideLayout(source, TableLayout.Choices, [.. choices.Select(choice => choice.Column)])
{
    private const string TieMarks = ";=|\n,/";

    private readonly List<(Column Column, int Rank)> _bestFirst = [.. choices.OrderBy(choice => choice.Rank)];
    private readonly HouseCells _cells = new(source, choices.SelectMany(choice => source.Answers(choice.Column)));

    /// <summary>
    /// A formula that copies an empty cell shows 0. That is a house only among other numbered houses.
    /// </summary>
    private readonly bool _zeroIsBlank = source.Houses.HasTable
        ? !source.Houses.IsInTable("0")
        : !choices
            .SelectMany(choice => source.Answers(choice.Column))
            .Any(cell => cell != "0" && NumberStyle.IsNumber(cell));

    private bool _hasWarned;

    protected override void ReadRow(Row row)
    {
        foreach ((Column column, int rank) in _bestFirst)
        {
            string cell = row[column];
            if (Source.IsNoHouse(cell) || (cell == "0" && _zeroIsBlank))
                continue;
            if (_cells.SplitIntoKnown(cell, TieMarks) is not { } tied)
            {
                Add(Source.House(cell, row, column), rank);
                continue;
            }

            if (!Source.Houses.HasTable && !_hasWarned)
            {
                Source.Warn(
                    WarningId.HouseNameDoubtful,
                    $"a cell that names several houses, as {Wording.Quote(cell)} does in row {row.Number}, "
                        + "was read as a tie. If that is one house, list it in a table for -HousePath."
                );
            }

            _hasWarned = true;
            foreach (string house in tied)
                Add(Source.House(house, row, column), rank);
        }
    }
}
