using FairAlloc.Model;

namespace FairAlloc.Formats.Importing;

/// <summary>How the tables of an import are read, or how far they were understood before it was refused.</summary>
public sealed class InputLayout
{
    /// <param name="command">Makes the import's own command, with these arguments added.</param>
    internal InputLayout(
        ImportContext context,
        FairAllocException? refusal,
        Func<IEnumerable<Argument>, string> command
    )
    {
        List<OpenedTable> opened = [.. context.Tables.OrderBy(table => table.Part)];
        Tables = opened.ConvertAll(table => new InputTable(table)).AsReadOnly();
        Columns = Tables.SelectMany(table => table.Columns).ToList().AsReadOnly();
        Problem = refusal?.Message;
        if (refusal is null)
            Command = command(opened.SelectMany(table => ReadingArguments.Of(table.Table, table.Reading!)));
        else if (refusal.Remedy.Count > 0)
            RecommendedAction = command(refusal.Remedy);
    }

    /// <summary>Each table that was opened. JSON and PrefLib are no tables.</summary>
    public IReadOnlyList<InputTable> Tables { get; }

    /// <summary>The columns of all the tables.</summary>
    public IReadOnlyList<InputColumn> Columns { get; }

    /// <summary>The command that states this reading; null if the import is refused.</summary>
    public string? Command { get; }

    /// <summary>Why the import is refused; null if it is not.</summary>
    public string? Problem { get; }

    /// <summary>The command that would likeliest settle the problem, or null.</summary>
    public string? RecommendedAction { get; }
}
