using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>
/// Finds who each row is about: a name before an address or a number, and failing those the first column of plain text.
/// </summary>
internal static class AgentColumns
{
    private const Role Preference = Role.House | Role.Rank | Role.Score | Role.Choice | Role.Ordering;

    public static List<Column> Find(Table table, List<Column> preferences, HouseResolver houses, ImportContext context)
    {
        if (context.Options.AgentColumn.Count > 0)
            return [.. context.Options.AgentColumn.Select(name => table.MatchOne(name, "AgentColumn"))];

        List<Column> usable =
        [
            .. table.Columns.Where(column =>
                !preferences.Contains(column) && table.Sample.Exists(row => !IsFlag(row[column]))
            ),
        ];
        return ByHeader(table, usable) ?? [ByPosition(table, usable, houses, context)];
    }

    /// <summary>The columns whose headers say that they name a person, or null.</summary>
    public static List<Column>? ByHeader(Table table, List<Column> columns)
    {
        List<Column> likely = columns.FindAll(column =>
            column.Mentions(Role.Person)
            && IsMostlyFilled(table, column)
            && (column.Index == 0 || !HoldsSmallNumbers(table, column))
        );
        return Named(likely)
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
            ?? Named(columns)
            ?? First(columns, column => column.Is(Role.Identifier));
    }

    public static string NameIn(Row row, List<Column> columns) =>
        columns.Count == 1
            ? CellText.Unguard(row[columns[0]])
            : string.Join(' ', columns.Select(column => CellText.Unguard(row[column]))).Trim();

    private static List<Column>? Named(List<Column> columns)
    {
        Column? name = columns.Find(column => column.Is(Role.Name)),
            given = columns.Find(column => HasPart(column, Role.GivenName));
        Column? family = columns.Find(column => HasPart(column, Role.FamilyName));
        if (First(columns, column => column.Words is ["agent"]) is { } agent)
            return agent;

        // Beside "Vorname" or "Prénom", "Name" and "Nom" mean the family name.
        if (
            given is not null
            && (
                family is null ? name
                : name is null ? family
                : null
            )
                is { } last
        )
        {
            return [given, last];
        }

        return First(columns, column => column.Is(Role.Agent))
            ?? ((name ?? family ?? given) is { } only ? [only] : null);
    }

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

    private static Column ByPosition(Table table, List<Column> usable, HouseResolver houses, ImportContext context)
    {
        List<Column> open =
        [
            .. usable
                .Take(50)
                .Where(column =>
                    !column.Is(Role.Bookkeeping | Role.Remark)
                    && !column.Mentions(Preference)
                    && !column.HasMarkedItem
                    && Ordinals.Only(column.Header) is null
                    && !houses.IsInTable(column.Header)
                    && !table.Answers(column).All(IsTime)
                ),
        ];
        Column? text = open.Find(column =>
            table.Sample.Exists(row => row[column].Length > 0 && !NumberCells.IsNumberOrOrdinal(row[column]))
        );
        Column? found = text
            ?? open.Find(column => column.Index == 0)
            ?? usable.Find(column => column.Words is ["response" or "respondent", "id"])
            ?? usable.Find(column =>
                column.Index == 0 && column.Is(Role.House) && usable.Skip(1).Any(other => other.Mentions(Preference))
            );
        if (found is null && table.Columns[0].Is(Role.House))
        {
            if (table.Columns.Any(column => column.Mentions(Role.Capacity)))
            {
                throw table.Error(
                    ErrorId.AmbiguousLayout,
                    "it seems to be a table of houses. Give it as -HousePath, beside the table of preferences. "
                        + "If a column does name the agents, give it as -AgentColumn."
                );
            }

            throw table.Error(
                ErrorId.AmbiguousLayout,
                "each row seems to be about a house, since the first column is "
                    + $"{Wording.Quote(table.Columns[0].Name)}. "
                    + "Transpose the table, so that each row is about one agent. "
                    + "If a column does name the agents, give it as -AgentColumn."
            );
        }

        if (found is null)
        {
            throw table.Error(
                ErrorId.AmbiguousLayout,
                "no column names the agents. Name it with -AgentColumn; each row must be about one agent. "
                    + $"The columns are {Table.Names(table.Columns)}."
            );
        }

        if (found != text && found.Header.Length > 0 && !found.Is(Role.Bookkeeping | Role.Detail))
        {
            context.Warn(
                WarningId.LayoutGuessed,
                $"{table.Name}: the column {Wording.Quote(found.Name)} was taken to name the agents. "
                    + "Confirm or change that with -AgentColumn."
            );
        }

        return found;
    }

    private static List<Column>? First(List<Column> columns, Predicate<Column> test) =>
        columns.Find(test) is { } found ? [found] : null;

    private static bool IsMostlyFilled(Table table, Column column) =>
        table.Sample.Count(row => !IsFlag(row[column])) * 2 >= table.Sample.Count;

    private static bool HoldsSmallNumbers(Table table, Column column) =>
        table
            .Answers(column)
            .All(cell => NumberStyle.Plain(cell) is { } number ? number <= 100 : Ordinals.Only(cell) is not null);

    private static bool IsFlag(string cell) =>
        cell.Length <= 9 && cell.ToUpperInvariant() is "" or "YES" or "NO" or "TRUE" or "FALSE" or "ANONYMOUS";

    private static bool IsTime(string cell) =>
        cell.Length >= 8 && char.IsAsciiDigit(cell[0]) && cell.Count(letter => letter is ':' or '/' or '-' or '.') >= 2;
}
