using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>Tells answers from the cells that stand for none.</summary>
internal sealed class AnswerMarks(IEnumerable<string> noAnswer, HouseResolver houses)
{
    private readonly HashSet<string> _stated = [.. noAnswer.Select(NameTable.Key)];

    /// <summary>A house that is really called "None" is a house if the house table says so.</summary>
    public bool IsNoHouse(string cell) => IsStated(cell) || (CellText.IsNoAnswer(cell) && !houses.IsInTable(cell));

    /// <summary>Whether a cell of ranks or scores is as good as empty.</summary>
    public bool IsNoNumber(string cell) => IsStated(cell) || CellText.IsNoAnswer(cell);

    /// <summary>Whether -NoAnswer names the cell.</summary>
    public bool IsStated(string cell) => _stated.Count > 0 && _stated.Contains(NameTable.Key(cell));
}
