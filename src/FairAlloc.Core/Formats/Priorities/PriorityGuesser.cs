using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Priorities;

/// <summary>Proposes the reading of a table in which houses or groups rank people.</summary>
internal static class PriorityGuesser
{
    /// <summary>The reading, with the table in its shape.</summary>
    public static (Table Table, Reading Reading) Guess(PrioritySheet sheet)
    {
        sheet.Guess.SettleRows();
        ImportOptions options = sheet.Options;
        bool namesNumbers = options.RankColumn is not null || options.ScoreColumn is not null;
        bool mayBeGrid = options.Layout is null or TableLayout.Ranks or TableLayout.Scores && !namesNumbers;
        bool mayHaveColumns =
            options.Layout is not (TableLayout.Long or TableLayout.List)
            && sheet.Guess.Stated[TableKey.HouseColumn] is null
            && sheet.Guess.Stated[TableKey.AgentColumn] is null;
        Reading reading = (mayBeGrid ? PriorityGrid.Propose(sheet) : null)
            ?? (mayHaveColumns ? PriorityGrid.ProposeColumns(sheet) : null)
            ?? PriorityRows.Propose(sheet);

        reading = reading with
        {
            Ranker = SettleKind(sheet, reading).Kind,
            Scale = options.Scale,
            NoAnswer = options.NoAnswer,
            IsUnordered = options.Unordered == true,
        };
        reading = sheet.Guess.Finish(reading);
        WarnOfUnread(sheet, reading);
        WarnIfGroupsRank(sheet, reading);
        return (sheet.Table, reading);
    }

    /// <summary>Whether a sheet has names of both sides, in its cells or its header.</summary>
    public static bool Fits(PrioritySheet sheet)
    {
        List<string> cells = [.. sheet.Table.Upright.Top.SelectMany(row => row.Cells).Distinct()];
        return cells.Exists(sheet.IsRanker)
            && (cells.Exists(sheet.IsPerson) || sheet.Table.Columns.Any(sheet.HoldsPeople));
    }

    /// <summary>A name may be both a house's and a group's, above all where both are numbered.</summary>
    private static Rankers SettleKind(PrioritySheet sheet, Reading reading)
    {
        Column[] columns = [.. reading.Columns(ColumnRole.House)];
        List<string> names =
            columns.Length > 0 ? sheet.Cells(columns) : [.. reading.Uses.Select(use => use.House).OfType<string>()];
        Rankers kind = sheet.KindOf(names);
        if (sheet.Kinds is not [var houses, var groups, ..])
        {
            return kind;
        }
        Column header = columns.FirstOrDefault(reading.Uses[0].Column);
        if (kind != houses)
        {
            WarnOfDetail(sheet, kind, header);
            return kind;
        }

        string? both = names.Find(name => !sheet.Houses(houses, name).SequenceEqual(sheet.Houses(groups, name)));
        if (both is null || header.Mentions(Role.Group) != header.Mentions(Role.House))
        {
            return header.Mentions(Role.Group) ? groups : houses;
        }

        throw sheet.Guess.Refuse(
            $"{Wording.Quote(both)} is the name of a house and of a group. Say which rank, "
                + $"with {sheet.Guess.Advise(TableKey.Ranker, Rankers.House)} or {Wording.Quote(Rankers.Group)}."
        );
    }

    private static void WarnOfDetail(PrioritySheet sheet, Rankers kind, Column header)
    {
        if (NameTable.Key(header.Header) != NameTable.Key(kind.Kind))
        {
            sheet.Guess.Warn(
                WarningId.LayoutGuessed,
                $"each ranking was given to the houses with that {Wording.Quote(kind.Kind)}. "
                    + $"Confirm that with {sheet.Guess.Advise(TableKey.Ranker, kind.Kind)}."
            );
        }
    }

    private static void WarnOfUnread(PrioritySheet sheet, Reading reading)
    {
        bool namesNumbers = sheet.Options.RankColumn is not null || sheet.Options.ScoreColumn is not null;
        bool hasNumbers = reading.Uses.Any(use => use.Role is ColumnRole.Rank or ColumnRole.Score);
        bool MayMatter(Column column) =>
            sheet.HoldsNumbers(column)
                ? column.Mentions(Role.Rank | Role.Score) && !namesNumbers
                : !hasNumbers
                    && reading.One(ColumnRole.Agent) is null
                    && !column.Is(Role.Remark)
                    && sheet.HoldsPeople(column);
        Column[] doubtful = [.. reading.Spare.Intersect(sheet.Guess.Columns).Where(MayMatter)];
        if (doubtful.Length > 0 && sheet.Guess.Stated[TableKey.ListColumn] is null)
        {
            string parameter = sheet.HoldsNumbers(doubtful[0])
                ? "-RankColumn or -ScoreColumn"
                : $"-{sheet.Guess.Parameter(TableKey.ListColumn)}";
            sheet.Guess.Warn(
                WarningId.ColumnIgnored,
                $"{Table.Names(doubtful)} may hold priorities, but was not read. "
                    + $"Confirm that with {sheet.Guess.AdviseIgnoring(doubtful)}, "
                    + $"or name what to read with {parameter}."
            );
        }
    }

    /// <summary>Under a quota it matters whether a supervisor has one ranking, or one for each project.</summary>
    private static void WarnIfGroupsRank(PrioritySheet sheet, Reading reading)
    {
        if (
            reading.Layout != TableLayout.Long
            || sheet.Guess.Stated[TableKey.HouseColumn] is not null
            || reading.One(ColumnRole.Rank) is not { } ranks
            || NameColumns.OfHouses(sheet, reading.Spare.Intersect(sheet.Guess.Columns)) is not [var groups, ..]
        )
        {
            return;
        }

        bool StartAtOne(IReadOnlyList<Column> columns) =>
            sheet
                .Table.Sample.GroupBy(row => row.Join(columns), row => NumberStyle.Plain(row[ranks]))
                .All(numbers => numbers.Min() is null or 1);
        List<Column> houses = reading.Columns(ColumnRole.House);
        if (StartAtOne(groups.Columns) && !StartAtOne(houses))
        {
            sheet.Guess.Warn(
                WarningId.RankingGuessed,
                $"the ranks were read for each {Table.Names(houses)}, but start at 1 only for each "
                    + $"{Table.Names(groups.Columns)}. If those rank, add "
                    + $"{sheet.Guess.AdviseColumns(TableKey.HouseColumn, groups.Columns)}."
            );
        }
    }
}
