using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>A column a choice, whose cells name houses. Several houses in one cell are tied.</summary>
internal sealed class ChoicesLayout(AnswerTable source) : WideLayout(source)
{
    /// <summary>What may stand between the tied houses of one cell.</summary>
    public const string TieMarks = ";=|\n,/";

    private readonly List<ColumnUse> _bestFirst = [.. source.Reading.Of(ColumnRole.Choice).OrderBy(use => use.Rank)];
    private readonly HouseCells _cells = new(source.Houses, source.Reading.Answers.SelectMany(source.Answers));
    private bool _hasWarned;

    protected override void ReadRow(Row row)
    {
        foreach (ColumnUse choice in _bestFirst)
        {
            string cell = row[choice.Column];
            if (Source.Marks.IsNoHouse(cell) || (cell == "0" && Source.Reading.Zero == ZeroMeaning.NoAnswer))
            {
                continue;
            }

            if (_cells.SplitIntoKnown(cell, TieMarks) is not { } tied)
            {
                Add(Source.House(cell, row, choice.Column), choice.Rank);
                continue;
            }

            WarnOfTie(cell, row);
            foreach (string house in tied)
            {
                Add(Source.House(house, row, choice.Column), choice.Rank);
            }
        }
    }

    private void WarnOfTie(string cell, Row row)
    {
        if (!Source.Houses.HasTable && !_hasWarned)
        {
            Source.Warn(
                WarningId.HouseNameDoubtful,
                $"a cell that names several houses, as {Wording.Quote(cell)} does in row {row.Number}, "
                    + "was read as a tie. If that is one house, list it in a table for -HousePath."
            );
        }

        _hasWarned = true;
    }
}
