namespace FairAlloc.Formats.Tables;

/// <summary>
/// A column and its header. A form's header may be a question with an item, as in "Rank the rooms [Attic]".
/// </summary>
internal sealed class Column
{
    private string[]? _words;
    private Role? _role;

    public Column(int index, string header, string? alias = null)
    {
        Index = index;
        Header = header;
        Alias = alias;
        (Question, Item, HasMarkedItem) = Split(header);
    }

    /// <summary>A column under two header rows.</summary>
    public Column(int index, string question, string item, string? alias)
        : this(index, $"{question} - {item}", alias)
    {
        Question = question;
        Item = item;
        HasMarkedItem = true;
    }

    /// <summary>Stands in for a column of names in a table that has none.</summary>
    public static Column RowNumber { get; } = new(-1, "@row");

    public int Index { get; }

    public string Header { get; }

    /// <summary>Its text in another header row, such as the code that Qualtrics gives it.</summary>
    public string? Alias { get; }

    /// <summary>Empty if the header has no separate item.</summary>
    public string Question { get; }

    /// <summary>The whole header if it has no question.</summary>
    public string Item { get; }

    /// <summary>
    /// Whether brackets or a second row set the item apart. A dash or a colon may just be part of a name.
    /// </summary>
    public bool HasMarkedItem { get; }

    public string[] Words => _words ??= Vocabulary.Words(Header);

    /// <summary>What the whole header is a usual name for.</summary>
    public Role Role =>
        _role ??=
            Vocabulary.RoleOf(Words)
            | (Alias is null ? Role.None : Vocabulary.RoleOf(Vocabulary.Words(Alias)) & Role.Bookkeeping);

    /// <summary>The header, or the column's letter if it has none.</summary>
    public string Name => Header.Length > 0 ? Header : Letter(Index);

    public static string Letter(int index)
    {
        string letters = "";
        for (int rest = index + 1; rest > 0; rest = (rest - 1) / 26)
            letters = (char)('A' + ((rest - 1) % 26)) + letters;
        return letters;
    }

    public bool Is(Role role) => (Role & role) != 0;

    /// <summary>Whether the header, or any word of it, is a usual name for the role.</summary>
    public bool Mentions(Role role) => Is(role) || Vocabulary.Mentions(Words, role);

    private static (string Question, string Item, bool IsMarked) Split(string header)
    {
        int bracket = header.EndsWith(']') ? OpeningBracket(header) : -1;
        if (bracket >= 0 && bracket < header.Length - 2)
            return (bracket == 0 ? "[]" : header[..bracket].Trim(), header[(bracket + 1)..^1].Trim(), true);

        foreach (string mark in (string[])[" - ", " – ", ": ", "? "])
        {
            int at = header.IndexOf(mark, StringComparison.Ordinal);
            if (at > 0)
                return (header[..(mark == "? " ? at + 1 : at)].Trim(), header[(at + mark.Length)..].Trim(), false);
        }

        return ("", header, false);
    }

    private static int OpeningBracket(string header)
    {
        int depth = 1;
        int at = header.Length - 2;
        while (at >= 0)
        {
            if (header[at] == ']')
                depth++;
            else if (header[at] == '[')
                depth--;

            if (depth == 0)
                return at;
            at--;
        }

        return -1;
    }
}
