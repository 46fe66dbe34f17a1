using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>
/// Finds who each row is about: a name before an address or a number, and failing those the first column of plain text.
/// </summary>
internal static class AgentColumns
{
    private const Role Preference = Role.House | Role.Rank | Role.Score | Role.Choice | Role.Ordering;

    // Only so many columns are looked at, however wide the table.
    private const int MostJudged = 50;

    // A column of numbers up to this holds ranks or years, and nobody's number.
    private const int HighestSmallNumber = 100;

    /// <summary>Refuses a table in which no column may name them.</summary>
    public static AgentGuess Find(TableGuess guess, List<Column> preferences, HouseResolver houses)
    {
        if (guess.Named(TableKey.AgentColumn) is [_, ..] named)
        {
            return new AgentGuess(named, AgentEvidence.Stated, guess.WhyStated(TableKey.AgentColumn));
        }

        Table table = guess.Table;
        List<Column> usable =
        [
            .. guess.Columns.Except(preferences).Where(column => table.Sample.Exists(row => !IsFlag(row[column]))),
        ];
        if (ByHeader(table, usable) is not { } headed)
        {
            return ByPosition(guess, usable, houses);
        }

        return headed is [{ Header: "" }]
            ? new AgentGuess(headed, AgentEvidence.Position, "It is the first column, and holds text.")
            : new AgentGuess(headed, AgentEvidence.Header, "Its header is a word for a person.");
    }

    /// <summary>The columns whose headers say that they name a person, or null.</summary>
    public static List<Column>? ByHeader(Table table, List<Column> columns)
    {
        List<Column> likely = columns.FindAll(column =>
            column.Mentions(Role.Person)
            && IsMostlyFilled(table, column)
            && (column.Index == 0 || !HoldsSmallNumbers(table, column))
        );
        return Named(table, likely)
            ?? First(likely, column => column.Mentions(Role.Name) && AsksForPerson(column))
            ?? First(likely, column => column.Is(Role.Identifier) && column.Words is not ["id"])
            ?? First(likely, column =>
                column.Mentions(Role.Agent | Role.Identifier)
                && column.Words is not ["id"]
                && (AsksForPerson(column) || (column.Index == 0 && column.Mentions(Role.Agent)))
            )
            ?? First(columns, column =>
                column is { Index: 0, Header: "" } && !table.Answers(column).Any(NumberStyle.IsNumber)
            )
            ?? Named(table, columns)
            ?? First(columns, column => column.Is(Role.Identifier));
    }

    private static List<Column>? Named(Table table, List<Column> columns)
    {
        Column? name = columns.Find(column => column.Is(Role.Name));
        Column? given = columns.Find(column => HasPart(column, Role.GivenName));
        Column? family = columns.Find(column => HasPart(column, Role.FamilyName));
        if (First(columns, column => column.Words is ["agent"]) is { } agent)
        {
            return agent;
        }

        // Beside "Vorname" or "Prénom", "Name" and "Nom" mean the family name.
        if (given is not null && (family is null || name is null) && (family ?? name) is { } last)
        {
            return [given, last];
        }

        // Beside "Cognome" or "Surname", "Nome" and "Name" mean the given name, unless they hold the whole.
        List<Column>? halves =
            name is not null && family is not null && given is null && !Repeats(table, name, family)
                ? [name, family]
                : null;
        return First(columns, column => column.Is(Role.Agent))
            ?? halves
            ?? ((name ?? family ?? given) is { } only ? [only] : null);
    }

    private static bool Repeats(Table table, Column whole, Column part) =>
        table.Sample.Count(row => row[whole].Contains(row[part], StringComparison.OrdinalIgnoreCase)) * 2
        >= table.Sample.Count;

    /// <summary>Such as "First name" or "Your first name".</summary>
    private static bool HasPart(Column column, Role part) =>
        column.Is(part)
        || (
            column.Words.Length > 1
            && AsksForPerson(column)
            && (Vocabulary.RoleOf(column.Words[^2..]) == part || Vocabulary.RoleOfWord(column.Words[^1]) == part)
        );

    private static bool AsksForPerson(Column column) =>
        !column.Mentions(Preference | Role.Group | Role.Remark)
        && !column.Is(Role.Bookkeeping)
        && !MentionsSomeoneElse(column);

    public static bool MentionsSomeoneElse(Column column) =>
        column.Words.Any(word =>
            word.TrimEnd('s')
                is "roommate"
                    or "flatmate"
                    or "teammate"
                    or "partner"
                    or "friend"
                    or "parent"
                    or "guardian"
                    or "emergency"
        );

    private static AgentGuess ByPosition(TableGuess guess, List<Column> usable, HouseResolver houses)
    {
        Table table = guess.Table;

        // The corner of a turned table heads the houses, which now run across.
        if (table.Shape.IsTransposed && usable is [{ Index: 0 } corner, ..] && corner.Is(Preference))
        {
            return new AgentGuess([corner], AgentEvidence.Position, "It is the first column of the turned table.");
        }

        List<Column> open =
        [
            .. usable
                .Take(MostJudged)
                .Where(column =>
                    !column.Is(Role.Bookkeeping | Role.Remark)
                    && !column.Mentions(Preference)
                    && !column.HasMarkedItem
                    && Ordinals.Only(column.Header) is null
                    && !houses.IsInTable(column.Header)
                    && !table.Answers(column).All(CellKind.IsMoment)
                ),
        ];
        Column? text = open.Find(column =>
            table.Sample.Exists(row => row[column].Length > 0 && !NumberCells.IsNumberOrOrdinal(row[column]))
        );
        Column? found = text
            ?? open.Find(column => column == guess.Columns[0])
            ?? usable.Find(column => column.Words is ["response" or "respondent", "id"])
            ?? usable.Find(column =>
                column.Index == 0 && column.Is(Role.House) && usable.Skip(1).Any(other => other.Mentions(Preference))
            );
        if (found is null)
        {
            throw NoAgents(guess, usable, houses);
        }

        return new AgentGuess(
            [found],
            AgentEvidence.Position,
            found == text ? "It is the first column of text." : "It is the first column that may number people."
        )
        {
            IsDoubtful = found != text && found.Header.Length > 0 && !found.Is(Role.Bookkeeping | Role.Detail),
        };
    }

    private static FairAllocException NoAgents(TableGuess guess, List<Column> usable, HouseResolver houses)
    {
        const string Otherwise = "If a column does name the people, give it as -AgentColumn.";
        Table table = guess.Table;
        if (usable.Count > 1 && usable.TrueForAll(column => ListsPeople(table, column, houses)))
        {
            return guess.Refuse(
                "it seems to be a sign-up sheet, with people's names under each house. Give each person a row "
                    + "with her name and her houses, and add -Unordered if she likes them equally."
            );
        }

        if (!table.Columns[0].Is(Role.House))
        {
            Column? telling = AgentChecks
                .Telling(
                    table,
                    usable.Where(column => !column.Mentions(Preference) && column.Is(Role.Bookkeeping | Role.Detail))
                )
                .FirstOrDefault();
            Argument remedy = guess.AdviseColumns(TableKey.AgentColumn, telling ?? Column.RowNumber);
            return guess.Refuse(
                $"no column names the people. Name it with -AgentColumn, or number them with {remedy}. "
                    + $"The columns are {Table.Names(table.Columns)}.",
                remedy
            );
        }

        return table.Columns.Any(column => column.Mentions(Role.Capacity))
            ? guess.Refuse(
                $"it seems to be a table of houses. Give it as -HousePath, beside the table of preferences. {Otherwise}"
            )
            : guess.Refuse(
                "each row seems to be about a house, since the first column is "
                    + $"{Wording.Quote(table.Columns[0].Name)}. Add -Transpose if the people are in columns. "
                    + $"{Otherwise}",
                guess.Advise(TableKey.Transpose, true)
            );
    }

    private static bool ListsPeople(Table table, Column column, HouseResolver houses) =>
        houses.IsInTable(column.Header) && CellKind.OfPeople(table.Answers(column)) == Likeness.FullName;

    private static List<Column>? First(List<Column> columns, Predicate<Column> test) =>
        columns.Find(test) is { } found ? [found] : null;

    private static bool IsMostlyFilled(Table table, Column column) =>
        table.Sample.Count(row => !IsFlag(row[column])) * 2 >= table.Sample.Count;

    private static bool HoldsSmallNumbers(Table table, Column column) =>
        table
            .Answers(column)
            .All(cell =>
                NumberStyle.Plain(cell) is { } number ? number <= HighestSmallNumber : Ordinals.Only(cell) is not null
            );

    private static bool IsFlag(string cell) =>
        cell.Length <= "anonymous".Length
        && cell.ToUpperInvariant() is "" or "YES" or "NO" or "TRUE" or "FALSE" or "ANONYMOUS";
}

/// <summary>What a choice of the agents' column rests on.</summary>
internal enum AgentEvidence
{
    Stated,
    Header,
    Position,
    Cells,
}

/// <summary>The columns that name the agents: one, or several whose cells are joined.</summary>
internal sealed record AgentGuess(List<Column> Columns, AgentEvidence Evidence, string Why)
{
    /// <summary>Whether it holds bare numbers under a header that says nothing of people.</summary>
    public bool IsDoubtful { get; init; }
}
