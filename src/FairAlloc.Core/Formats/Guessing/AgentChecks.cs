using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>
/// Tests the column of the agents against the cells: whether it tells the rows apart, and whether another would do as
/// well.
/// </summary>
internal static class AgentChecks
{
    // With so many rows to a name, and so many rows in all, a column sorts people into kinds. Nobody answers that
    // often.
    private const int RowsPerKind = 3;
    private const int LeastRowsForKinds = 9;

    // Only so many unread columns are looked at, however wide the table.
    private const int MostRivals = 50;

    // A class or a year is short, and an answer in words seldom is.
    private const int LongestDetail = 12;

    /// <summary>Better agents than those that were taken by their position, if those plainly are none.</summary>
    public static AgentGuess? Replacement(PreferenceTable source, Reading reading)
    {
        if (source.Agents.Evidence != AgentEvidence.Position || reading.Layout == TableLayout.Long)
        {
            return null;
        }

        List<string> names = Names(source);
        int distinct = names.Distinct().Count();
        Column taken = source.Agents.Columns[0];
        Likeness likeness = CellKind.OfPeople(source.Answers(taken));
        bool sortsIntoKinds = AreKinds(names) || (likeness == Likeness.None && distinct * 4 <= names.Count * 3);
        if (distinct == names.Count || !(sortsIntoKinds || likeness == Likeness.None))
        {
            return null;
        }

        Column? better = Telling(source, reading)
            .Find(column =>
                Distinct(source, column) > distinct
                && (sortsIntoKinds || CellKind.OfPeople(source.Answers(column)) == Likeness.FullName)
            );
        return better is null
            ? null
            : new AgentGuess(
                [better],
                AgentEvidence.Cells,
                $"Its cells tell the rows apart, and those of {Wording.Quote(taken.Name)} do not."
            );
    }

    /// <summary>
    /// Refuses or warns of doubtful agents, and marks the columns that the reader is to check their names against.
    /// </summary>
    public static Reading Review(PreferenceTable source, Reading reading)
    {
        if (reading.Layout != TableLayout.Long)
        {
            RequirePeople(source, reading);
        }

        WarnOfLostNames(source);
        List<Column> unread = [.. Unread(source, reading)];
        List<Column> rivals =
            source.Agents.Evidence == AgentEvidence.Stated
                ? []
                : unread.FindAll(column => IsRival(source, reading, column));
        WarnOfDoubt(source, rivals);

        IEnumerable<ColumnUse> witnesses = unread
            .Select(column => Witnessing(source, reading, column, rivals))
            .OfType<ColumnUse>();
        return reading.With([.. witnesses]);
    }

    /// <summary>
    /// The columns that could stand for people because few of their cells recur, the most like names first.
    /// </summary>
    public static List<Column> Telling(Table table, IEnumerable<Column> columns) =>
        [
            .. columns
                .Take(MostRivals)
                .Where(column =>
                    !column.Mentions(Role.Remark)
                    && !AgentColumns.MentionsSomeoneElse(column)
                    && table.Answers(column).Distinct().Count() * 5 >= table.Sample.Count * 4
                )
                .Where(column =>
                    CellKind.OfPeople(table.Answers(column)) > Likeness.None
                    || CellKind.CountsRows(table.Answers(column))
                )
                .OrderByDescending(column => CellKind.OfPeople(table.Answers(column))),
        ];

    private static List<Column> Telling(PreferenceTable source, Reading reading) =>
        Telling(source.Table, Unread(source, reading));

    private static IEnumerable<Column> Unread(PreferenceTable source, Reading reading) =>
        source.Table.Columns.Except(reading.Read).Except(source.Guess.Ignored).Take(MostRivals);

    private static List<string> Names(PreferenceTable source) =>
        [.. source.Table.Sample.Select(source.AgentOf).Where(name => name.Length > 0).Select(NameTable.Key)];

    private static int Distinct(PreferenceTable source, Column column) => source.Answers(column).Distinct().Count();

    private static bool AreKinds(List<string> names) =>
        names.Count >= LeastRowsForKinds && names.Distinct().Count() * RowsPerKind <= names.Count;

    /// <summary>Keeping one row of each kind would lose nearly everyone.</summary>
    private static void RequirePeople(PreferenceTable source, Reading reading)
    {
        List<string> names = Names(source);
        bool areFullNames = CellKind.OfPeople(source.Table.Sample.Select(source.AgentOf)) == Likeness.FullName;
        // The first column of a grid without names holds ranks, which recur.
        bool areRanks =
            source.Agents.IsDoubtful
            && source.Options.OnDuplicate == DuplicatePolicy.Error
            && names.Distinct().Count() < names.Count
            && names.TrueForAll(name => NumberStyle.Plain(name) <= source.Table.Columns.Count);
        if (
            !(AreKinds(names) || areRanks)
            || (
                areFullNames
                && source.Options.OnDuplicate == DuplicatePolicy.Error
                && names.Distinct().Count() > RowsPerKind
            )
        )
        {
            return;
        }

        Argument remedy = source.Guess.AdviseColumns(
            TableKey.AgentColumn,
            Telling(source, reading).FirstOrDefault(Column.RowNumber)
        );
        string fault =
            $"{Table.Names(source.Agents.Columns)} has only {Wording.Count(names.Distinct().Count(), "name")} "
            + $"in {Wording.Count(names.Count, "row")}";
        if (
            source.Options.OnDuplicate == DuplicatePolicy.Error
            || (source.Agents.Evidence == AgentEvidence.Position && !areFullNames)
        )
        {
            throw source.Table.Error(
                ErrorId.DuplicateAgent,
                $"{fault}, so it does not seem to name people. To make each row a person, add {remedy}.",
                remedy
            );
        }

        source.Warn(
            WarningId.AgentNameDoubtful,
            $"{fault}, and -OnDuplicate kept one row of each. To make each row a person, add {remedy}."
        );
    }

    private static void WarnOfLostNames(PreferenceTable source)
    {
        Row? lost = source.Table.Sample.Find(row =>
            source.Agents.Columns.Exists(column => CellText.IsFailure(row[column]) || row[column] == "#N/A")
        );
        if (lost is not null)
        {
            source.Warn(
                WarningId.AgentNameDoubtful,
                $"the name in row {lost.Number} is {Wording.Quote(source.AgentOf(lost))}, "
                    + "which a formula left in place of its value. "
                    + "Put the name back, or name another column with -AgentColumn."
            );
        }
    }

    /// <summary>Whether a column names people too, and is not just the agents' own names in another form.</summary>
    private static bool IsRival(PreferenceTable source, Reading reading, Column column)
    {
        bool isPlainlyOther =
            column.Is(Role.Bookkeeping | Role.Detail)
            || column.Mentions(Role.Remark | Role.Group | Role.House | Role.Choice | Role.Ordering | Role.Identifier)
            || AgentColumns.MentionsSomeoneElse(column);
        List<string> cells = [.. source.Answers(column)];
        int agents = Names(source).Distinct().Count();
        if (
            isPlainlyOther
            || cells.Count * 2 < source.Table.Sample.Count
            || cells.Distinct().Count() * 5 < agents * 4
            || CellKind.Mostly(cells, cell =>
                CellKind.IsAddress(cell) || NumberCells.IsVerdict(cell) || source.Houses.IsInTable(cell)
            )
        )
        {
            return false;
        }

        Likeness likeness = CellKind.OfPeople(cells);
        List<double> shared =
        [
            .. source
                .Table.Sample.Where(row => row[column].Length > 0)
                .Select(row => SharedWords(row[column], source.AgentOf(row))),
        ];
        if (likeness < Likeness.Word || shared.Count(share => share == 1) * 2 > shared.Count)
        {
            return false;
        }

        // Two tables side by side repeat the header.
        if (
            column.Header.Length > 0
            && source.Agents.Columns is [var taken]
            && taken.Header == column.Header
            && column.Index > reading.Answers.Max(answer => answer.Index)
        )
        {
            return true;
        }

        bool standsBeforeAnswers = column.Index < reading.Answers.Min(answer => answer.Index);
        if (source.Agents.Evidence != AgentEvidence.Header)
        {
            return standsBeforeAnswers;
        }

        // A parent's form has two names, which mostly share a family name.
        bool isFamily = likeness == Likeness.FullName && shared.Count(share => share > 0) * 2 > shared.Count;
        bool isChosenForSure = source.Agents.Columns.Exists(agent => agent.Mentions(Role.Agent));
        return !isChosenForSure
            && (
                isFamily || column.Mentions(Role.Agent | Role.Name) && !column.Is(Role.GivenName) && standsBeforeAnswers
            );
    }

    /// <summary>The share of the shorter name's words that the longer one has too.</summary>
    private static double SharedWords(string one, string other)
    {
        string[] words = Vocabulary.Words(one);
        string[] others = Vocabulary.Words(other);
        return (double)words.Intersect(others).Count()
            / Math.Max(1, Math.Min(words.Distinct().Count(), others.Distinct().Count()));
    }

    private static void WarnOfDoubt(PreferenceTable source, List<Column> rivals)
    {
        List<Column> taken = source.Agents.Columns;
        string confirm = $"Confirm that with {source.Guess.AdviseColumns(TableKey.AgentColumn, [.. taken])}";
        if (rivals is [var rival, ..])
        {
            Argument instead = source.Guess.AdviseColumns(
                TableKey.AgentColumn,
                IsOtherHalf(source, rival) ? [.. taken, rival] : [rival]
            );
            source.Warn(
                WarningId.AgentNameDoubtful,
                $"{Table.Names(taken)} was taken to name the people, though {Wording.Quote(rival.Name)} holds "
                    + $"names too. {confirm}, or use {instead}."
            );
        }
        else if (source.Agents.IsDoubtful || source.Agents.Evidence == AgentEvidence.Cells)
        {
            source.Warn(
                WarningId.LayoutGuessed,
                $"the column {Table.Names(taken)} was taken to name the people. {confirm}, or name another."
            );
        }
    }

    /// <summary>Two columns of one word each, side by side, are a given name and a family name.</summary>
    private static bool IsOtherHalf(PreferenceTable source, Column column) =>
        source.Agents.Columns is [var taken]
        && Math.Abs(taken.Index - column.Index) == 1
        && !column.Mentions(Role.Agent)
        && CellKind.OfPeople(source.Answers(taken)) == Likeness.Word
        && CellKind.OfPeople(source.Answers(column)) == Likeness.Word;

    private static ColumnUse? Witnessing(PreferenceTable source, Reading reading, Column column, List<Column> rivals)
    {
        if (rivals.Contains(column))
        {
            return new ColumnUse(column, ColumnRole.Unread, "It holds names too.")
            {
                Witness = IsOtherHalf(source, column) ? Witness.Detail : Witness.OtherName,
            };
        }

        if (IsIdentifier(source, column))
        {
            return new ColumnUse(
                column,
                ColumnRole.Unread,
                "It identifies people, so the names are checked against it."
            )
            {
                Witness = Witness.Identifier,
            };
        }

        bool mayBeDetail =
            reading.Layout != TableLayout.Long
            && column.Index < reading.Answers.Min(answer => answer.Index)
            && !source.Agents.Columns.Exists(agent => IsIdentifier(source, agent));
        return (mayBeDetail && IsDetail(source, column)) || IsPersonal(source, column)
            ? new ColumnUse(column, ColumnRole.Unread, "It describes people, so it tells namesakes apart.")
            {
                Witness = Witness.Detail,
            }
            : null;
    }

    /// <summary>A date of birth, a telephone number or a class tells people apart wherever it stands.</summary>
    private static bool IsPersonal(PreferenceTable source, Column column)
    {
        bool isHeadedSo = column.Words.Any(word =>
            word
                is "birth"
                    or "birthday"
                    or "birthdate"
                    or "born"
                    or "dob"
                    or "geburtsdatum"
                    or "naissance"
                    or "phone"
                    or "telephone"
                    or "tel"
                    or "telefon"
                    or "mobile"
        );
        bool isClass =
            column.Words is ["class" or "form" or "klasse" or "classe"]
            && CellKind.Mostly(source.Answers(column), CellKind.IsClass);
        return (isHeadedSo || isClass)
            && !column.Mentions(Role.Group)
            && !AgentColumns.MentionsSomeoneElse(column)
            && !source.Agents.Columns.Exists(agent => IsIdentifier(source, agent));
    }

    private static bool IsIdentifier(PreferenceTable source, Column column)
    {
        List<string> cells = [.. source.Answers(column)];
        if (
            column.Is(Role.Bookkeeping | Role.Detail)
            || column.Mentions(Role.Group | Role.House | Role.Remark)
            || AgentColumns.MentionsSomeoneElse(column)
        )
        {
            return false;
        }

        // A form numbers its responses in rising order, whoever gave them.
        bool rises = cells
            .Zip(cells.Skip(1))
            .All(pair => NumberStyle.Plain(pair.First) < NumberStyle.Plain(pair.Second));
        bool isHeaded = column.Is(Role.Identifier) && column.Words is not ["id"];
        if (
            !(
                isHeaded
                || CellKind.Mostly(cells, CellKind.IsAddress)
                || (!rises && CellKind.Mostly(cells, CellKind.IsPersonalNumber))
            )
        )
        {
            return false;
        }

        // A teacher's address stands beside many names.
        List<int> namesPerCell =
        [
            .. source
                .Table.Sample.Where(row => !CellText.IsNoAnswer(row[column]))
                .GroupBy(row => row[column], row => NameTable.Key(source.AgentOf(row)))
                .Select(names => names.Distinct().Count()),
        ];
        return namesPerCell.Sum() <= namesPerCell.Count + Math.Max(1, namesPerCell.Count / 2);
    }

    private static bool IsDetail(PreferenceTable source, Column column)
    {
        List<string> cells = [.. source.Answers(column)];
        bool isAnswer =
            column.Is(Role.Bookkeeping)
            || column.Mentions(Role.Remark | Role.Choice | Role.Ordering | Role.Score)
            || column.Words is ["id"]
            || AgentColumns.MentionsSomeoneElse(column);
        bool recurs =
            cells.Distinct().Count() < cells.Count
            || cells.TrueForAll(cell => cell.Length < 4 && !NumberStyle.IsNumber(cell));
        return !isAnswer
            && cells.Count > 1
            && recurs
            && cells.TrueForAll(cell =>
                cell.Length <= LongestDetail
                && !CellKind.IsMoment(cell)
                && !NumberCells.IsVerdict(cell)
                && (CellText.IsYes(cell) is null || char.IsAsciiDigit(cell[0]) || cell.Length == 1)
            );
    }
}
