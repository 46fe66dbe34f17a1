using FairAlloc.Formats.Guessing;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Priorities;

/// <summary>A table of priorities whose cells are names: a long table, choices or lists beside each ranker.</summary>
internal static class PriorityRows
{
    /// <summary>Refuses a table that names no rankers, or no people.</summary>
    public static Reading Propose(PrioritySheet sheet)
    {
        NameColumns rankers = FindRankers(sheet);
        if (sheet.Guess.MayLackHeader && LacksHeader(sheet, rankers))
        {
            sheet.Guess.DropHeader();
            sheet.Guess.SettleRows();
            rankers = FindRankers(sheet);
        }

        List<Column> open = [.. sheet.Guess.Columns.Except(rankers.Columns)];
        Reading reading = sheet.Guess.Blank().With(rankers.Columns, ColumnRole.House, "Its cells name who ranks.");
        return Stated(sheet, reading)
            ?? Choices(sheet, reading, open)
            ?? List(sheet, reading, open)
            ?? Long(sheet, reading, open);
    }

    /// <summary>Of a project and its supervisor, the project ranks.</summary>
    private static NameColumns FindRankers(PrioritySheet sheet)
    {
        List<NameColumns> candidates = NameColumns.OfHouses(sheet, sheet.Guess.Columns);
        if (candidates.Count == 0)
        {
            throw sheet.Guess.Refuse(
                "no column names the houses or groups of this round, and nor does the header. "
                    + $"Name the column with -{sheet.Guess.Parameter(TableKey.HouseColumn)}. "
                    + $"The columns are {Table.Names(sheet.Table.Columns)}."
            );
        }

        Func<string, List<int>> Houses(NameColumns names)
        {
            Rankers kind = sheet.KindOf(sheet.Cells(names.Columns));
            return cell => sheet.Houses(kind, cell);
        }
        var finest = candidates
            .GroupBy(names => sheet.Cells(names.Columns).Select(Houses(names)).Any(houses => houses.Count > 1))
            .MinBy(areShared => areShared.Key)!;
        return NameColumns.Only(sheet, [.. finest], TableKey.HouseColumn, names =>
        {
            Func<string, List<int>> houses = Houses(names);
            return cell => houses(cell).FirstOrDefault(NameTable.Missing);
        });
    }

    private static bool LacksHeader(PrioritySheet sheet, NameColumns rankers) =>
        sheet.IsRanker(sheet.Table.HeaderRow.Join(rankers.Columns))
        || sheet.Table.Columns.Any(column => !NumberStyle.IsNumber(column.Header) && sheet.IsPerson(column.Header));

    private static Reading? Stated(PrioritySheet sheet, Reading reading)
    {
        string why = sheet.Guess.WhyStated(TableKey.ListColumn);
        return sheet.Guess.All(TableKey.ListColumn) switch
        {
            [] => null,
            [var list] => AsList(sheet, reading, list, why),
            var choices => AsChoices(reading, choices.Select((column, at) => (column, at + 1)), why),
        };
    }

    private static Reading? Choices(PrioritySheet sheet, Reading reading, List<Column> open)
    {
        if (
            sheet.Options.Layout is not (null or TableLayout.Choices)
            || sheet.Guess.Stated[TableKey.AgentColumn] is not null
        )
        {
            return null;
        }

        List<(Column Column, int Rank)> choices = Numbered(sheet, open);
        bool saysOrder = choices.TrueForAll(choice =>
            Ordinals.Only(choice.Column.Header) is not null || PriorityDirection.AsksBestFirst(choice.Column)
        );
        if (choices.Count < 2)
        {
            List<Column> people = PeopleColumns(sheet, open);
            if (sheet.Options.Layout is null && !DifferWithoutNumbers(sheet, people, open))
            {
                return null;
            }
            choices = [.. people.Select((column, at) => (column, at + 1))];
            saysOrder = false;
        }

        List<Column> columns = [.. choices.OrderBy(choice => choice.Rank).Select(choice => choice.Column)];
        if (Direction.RunsBackwards(choices))
        {
            Argument remedy = sheet.Guess.AdviseColumns(TableKey.ListColumn, [.. Enumerable.Reverse(columns)]);
            throw sheet.Guess.Refuse(
                $"{Table.Names(columns)} seem to put the last first. If so, add {remedy}.",
                remedy
            );
        }
        if (!saysOrder)
        {
            PriorityDirection.RequireLayout(sheet, TableLayout.Choices, $"the names under {Table.Names(columns)}");
        }

        return choices.Count == 0 ? null : AsChoices(reading, choices, "Its cells name people, in one place each.");
    }

    /// <summary>
    /// The columns that are numbered as one of people is. A late one may be empty, or hold only unknown names.
    /// </summary>
    private static List<(Column Column, int Rank)> Numbered(PrioritySheet sheet, List<Column> open)
    {
        List<Column> people = PeopleColumns(sheet, open);
        HashSet<string?> stems = [.. people.Select(column => Ordinals.Any(column.Header)?.Stem)];

        List<(Column Column, int Rank)> numbered =
        [
            .. open.Where(column => Ordinals.Any(column.Header) is { } ordinal && stems.Contains(ordinal.Stem))
                .Select(column => (column, Ordinals.Any(column.Header)!.Value.Number)),
        ];

        // Without a first, a column such as "Best" comes before the numbered ones.
        return numbered.Exists(choice => choice.Rank <= 1) ? numbered : [];
    }

    /// <summary>If any column names people in words, numbers beside it are not people.</summary>
    private static List<Column> PeopleColumns(PrioritySheet sheet, List<Column> open)
    {
        List<Column> people = open.FindAll(column =>
            !column.Is(Role.Remark)
            && sheet.HoldsPeople(column)
            && !(sheet.HoldsNumbers(column) && column.Is(Role.Capacity | Role.Detail))
        );
        return people.FindAll(column => !sheet.HoldsNumbers(column)) is [_, ..] named ? named : people;
    }

    /// <summary>Several people in a row, and no rank for any: a name beside an address is one person.</summary>
    private static bool DifferWithoutNumbers(PrioritySheet sheet, List<Column> people, List<Column> open) =>
        !open.Exists(sheet.HoldsNumbers)
        && sheet.Table.Sample.Exists(row =>
            people.Select(column => sheet.Person(row[column])).Where(person => person >= 0).Distinct().Count() > 1
        );

    private static Reading? List(PrioritySheet sheet, Reading reading, List<Column> open)
    {
        // A long table may tie several people in one row, but its rankers recur.
        Column[] rankers = [.. reading.Columns(ColumnRole.House)];
        bool recur = sheet.Cells(rankers).Count < sheet.Table.Sample.Count(row => row.Join(rankers).Length > 0);
        bool isAsked = sheet.Options.Layout == TableLayout.List;
        if (!isAsked && (sheet.Options.Layout is not null || (recur && open.Exists(sheet.HoldsNumbers))))
        {
            return null;
        }

        List<Column> people = PeopleColumns(sheet, open);
        List<Column> lists = people.FindAll(column => sheet.Lists(column).Exists(list => list.Count > 1));
        if ((lists.Count == 0 && isAsked ? people : lists) is not [var list, .. var others])
        {
            return null;
        }
        if (others.Count > 0)
        {
            Argument remedy = sheet.Guess.AdviseColumns(TableKey.ListColumn, list);
            throw sheet.Guess.Refuse(
                $"{Table.Names([list, .. others])} each list people. Name the right one, as in {remedy}.",
                remedy
            );
        }
        if (!PriorityDirection.AsksBestFirst(list))
        {
            PriorityDirection.RequireLayout(sheet, TableLayout.List, $"the names under {Wording.Quote(list.Name)}");
        }

        return AsList(sheet, reading, list, "Its cells list people.");
    }

    private static Reading Long(PrioritySheet sheet, Reading reading, List<Column> open)
    {
        List<NameColumns> candidates = NameColumns.OfPeople(sheet, open);
        if (candidates.Count == 0)
        {
            // Cells that tie several people, or names that are mostly unknown, which the reader will report.
            Column? column = open.Find(other => !sheet.HoldsNumbers(other) && sheet.HoldsPeople(other))
                ?? open.Find(other => other.Is(Role.Person))
                ?? throw sheet.Guess.Refuse(
                    "no column names the people of this round, and nor does the header. "
                        + $"Name the column with -{sheet.Guess.Parameter(TableKey.AgentColumn)}. "
                        + $"The columns are {Table.Names(sheet.Table.Columns)}."
                );
            candidates.Add(new NameColumns([column], 0));
        }

        NameColumns people = NameColumns.Only(sheet, candidates, TableKey.AgentColumn, _ => sheet.Person);
        List<Column> rest = [.. open.Except(candidates.SelectMany(names => names.Columns))];
        ColumnUse? number = PriorityDirection.OfNumberColumn(sheet, rest);
        if (number is null && sheet.Options.Scale.Count == 0 && rest.Find(IsAnsweredRank) is { } words)
        {
            number = new ColumnUse(
                words,
                PriorityDirection.OfNumbers(sheet, [words], headed: null).Role,
                "It is a rank."
            );
        }
        if (number is null)
        {
            PriorityDirection.RequireLayout(sheet, TableLayout.Long, "the rows of each house");
        }

        reading = reading.With(people.Columns, ColumnRole.Agent, "Its cells name people of the round.");
        return (number is null ? reading : reading.With(number)) with
        {
            Layout = TableLayout.Long,
            ListSeparator = sheet.Separator(people.First),
        };

        bool IsAnsweredRank(Column column) => column.Is(NameColumns.OfNumbers) && sheet.Cells(column).Count > 0;
    }

    private static Reading AsList(PrioritySheet sheet, Reading reading, Column list, string why) =>
        reading.With([list], ColumnRole.List, why) with
        {
            Layout = TableLayout.List,
            ListSeparator = sheet.Separator(list),
        };

    private static Reading AsChoices(Reading reading, IEnumerable<(Column Column, int Rank)> choices, string why) =>
        reading.With([
            .. choices.Select(choice => new ColumnUse(choice.Column, ColumnRole.Choice, why) { Rank = choice.Rank }),
        ]) with
        {
            Layout = TableLayout.Choices,
        };
}
