using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>
/// Proposes the reading of a roster: the columns that hold the agents' names, and a key that matches a detail of the
/// answers. The values decide, whatever the headers.
/// </summary>
internal sealed class RosterGuesser
{
    // Only so many columns are looked at, however wide the tables; and only so many in pairs, as halves of a name.
    private const int MostJudged = 50;
    private const int MostPaired = 6;

    // So many rows are tried. They are spread over the roster, since those who answered may all stand at its end.
    private const int RowsJudged = 2000;

    // A link that finds this share of the people whom the best one finds is as plausible.
    private const double RivalShare = 0.8;

    // A detail identifies people only if this share of its values are different.
    private const double LeastShareDistinct = 0.7;

    private readonly TableGuess _guess;
    private readonly DetailTable _details;
    private readonly AnswerSide _names;
    private readonly int _agentCount;
    private List<Row> _rows = [];

    private RosterGuesser(TableGuess guess, InstanceBuilder builder)
    {
        _guess = guess;
        _details = builder.Details.Agents;
        _names = new AnswerSide([], builder.Agents.Names);
        _agentCount = builder.Agents.Count;
    }

    private Table Table => _guess.Table;

    /// <summary>The reading, with the table in its shape. Refuses a roster that has nobody who answered.</summary>
    public static (Table Table, Reading Reading) Guess(TableGuess guess, InstanceBuilder builder)
    {
        var guesser = new RosterGuesser(guess, builder);
        guesser.SettleRows();
        Reading reading = guess.Finish(guesser.Propose(), isDetail: _ => true);
        return (guess.Table, reading);
    }

    private static bool IsOwn(Column column) =>
        column.Mentions(Role.Person) && !AgentColumns.MentionsSomeoneElse(column);

    /// <summary>How far the headers support a link: a column of friends holds everyone's names too.</summary>
    private static int Support(RosterLink link) =>
        link
            .Side.Headers.Select(header => new Column(0, header))
            .Concat(link.Columns)
            .Min(column =>
                AgentColumns.MentionsSomeoneElse(column) ? -1
                : IsOwn(column) ? 1
                : 0
            );

    private static List<RosterLink> Plausible(List<RosterLink> links)
    {
        int most = links.Select(link => link.Matches).DefaultIfEmpty().Max();
        return links.FindAll(link => link.Matches > 0 && link.Matches >= most * RivalShare);
    }

    private void SettleRows()
    {
        Row header = Table.HeaderRow;
        bool isKnown = Table.Columns.Any(column =>
            column.Mentions(~Role.None) && !CellText.IsIdentifier(column.Header)
        );
        bool namesSomeone = header
            .Cells.Append(string.Join(' ', header.Cells.Take(2)))
            .Any(cell => CellKind.IsAddress(cell) || _names.Find(cell) != NameTable.Missing);
        if (_guess.MayLackHeader && namesSomeone && Headers.Known(header.Cells) < 2)
        {
            _guess.DropHeader();
        }
        else if (
            _guess.MayLackHeader
            && !isKnown
            && !Table.Columns.Any(column => _details.IndexOf(column.Header) != NameTable.Missing)
        )
        {
            _guess.Warn(
                WarningId.LayoutGuessed,
                $"row {header.Number} was read as the header. Confirm that with "
                    + $"{_guess.Advise(TableKey.HeaderRow, header.Number)}; if it is somebody, "
                    + $"use {_guess.Advise(TableKey.HeaderRow, 0)}."
            );
        }

        _guess.SettleRows();
        List<Row> all = [.. Table.Rows(reportsErrors: false)];
        List<Row> totals = all.FindAll(row =>
            CellText.IsSummaryLabel(row[0]) && _names.Find(row[0]) == NameTable.Missing
        );
        if (totals.Count > 0 && _guess.MaySkipRows)
        {
            _guess.Warn(
                WarningId.RowsIgnored,
                $"{Wording.Join(totals.Select(row => $"row {row.Number}"))} was taken for a row of totals and "
                    + $"left out. Confirm that with {_guess.AdviseSkipping(totals)}."
            );
            _guess.Skip(totals);
        }

        int step = (all.Count / RowsJudged) + 1;
        _rows = [.. all.Where((_, index) => index % step == 0)];
    }

    private Reading Propose()
    {
        List<Column>? statedNames = _guess.Named(TableKey.NameColumn) is [_, ..] named ? named : null;
        List<List<Column>> candidates = Candidates();
        RosterLink? byName = Best(
            Links([_names], statedNames is null ? candidates : [statedNames]),
            TableKey.NameColumn
        );
        RosterLink? byKey = Key(candidates, byName);
        if (byName is null && byKey is null)
        {
            throw Unlinked();
        }

        Reading reading = _guess.Blank();
        if (byKey is not null)
        {
            string why = $"Its cells match {Wording.List(byKey.Side.Headers)} of the answers.";
            reading = reading.With(byKey.Columns, ColumnRole.Key, why) with
            {
                AnswerKey = byKey.Side.Headers,
                KeyComesFirst = byKey.Side.AreIdentifiers || byName is null || byName.Contradicts(byKey),
            };
        }

        if (statedNames is not null)
        {
            return reading.With(statedNames, ColumnRole.Agent, _guess.WhyStated(TableKey.NameColumn));
        }
        if (byName is not null && (byKey is null || !byName.Contradicts(byKey)))
        {
            return reading.With(byName.Columns, ColumnRole.Agent, "Its cells match the names in the answers.");
        }

        // Without such a column, the key names those who did not answer.
        List<Column> headed = AgentColumns.ByHeader(Table, [.. _guess.Columns.Except(reading.Read)]) ?? [];
        return reading.With(headed, ColumnRole.Agent, "Its header is a word for a person.");
    }

    /// <summary>Each column, and those that may make a name together, such as a given and a family name.</summary>
    private List<List<Column>> Candidates()
    {
        List<Column> single = [.. _guess.Columns.Take(MostJudged)];
        List<Column> parts = [.. single.OrderByDescending(IsOwn).Take(MostPaired)];
        List<List<Column>> pairs =
        [
            .. parts.SelectMany(one =>
                parts.Where(other => other != one).Select(other => new List<Column> { one, other })
            ),
        ];

        // The answers may name people by three columns, such as given name, family name and class.
        IEnumerable<Column> ofAnswers = _guess
            .Context.Tables.Find(table => table.Part == TablePart.Preferences)
            ?.Reading?.Columns(ColumnRole.Agent)
            ?? [];
        List<Column> alike = [.. ofAnswers.SelectMany(column => _guess.Names.Headed(column.Header).Take(1))];
        return
        [
            .. single.Select(column => new List<Column> { column }),
            .. pairs,
            .. alike.Count > 2 ? [alike] : new List<List<Column>>(),
        ];
    }

    private List<RosterLink> Links(IEnumerable<AnswerSide> sides, List<List<Column>> candidates) =>
        [.. sides.SelectMany(side => candidates.Select(columns => new RosterLink(side, columns, _rows, Table.Source)))];

    private RosterLink? Key(List<List<Column>> candidates, RosterLink? byName)
    {
        List<Column>? stated = _guess.Named(TableKey.KeyColumn);
        string[]? statedSide = _guess.Stated[TableKey.AnswerColumn];
        if (stated is [] || statedSide is [])
        {
            return null;
        }

        List<AnswerSide> sides = statedSide is null
            ? IdentifyingSides(isAsked: stated is not null)
            : [StatedSide(statedSide)];
        List<RosterLink> links = Links(sides, stated is null ? candidates : [stated]);
        if (stated is not null || statedSide is not null)
        {
            return Best(links, TableKey.KeyColumn) ?? throw Unlinked();
        }

        links.RemoveAll(link =>
            link.Matches == 0 || (byName is not null && link.Columns.Intersect(byName.Columns).Any())
        );
        if (byName is null)
        {
            return Best(links, TableKey.KeyColumn);
        }

        // Names that only count the rows match any other count, so they cannot outvote a key.
        RosterLink? against = links.Find(link =>
            link.Matches >= byName.Matches * RivalShare && link.Contradicts(byName) && Support(link) >= 0
        );
        if (against is not null && CellKind.CountsRows(_names.Values) && _guess.Stated[TableKey.NameColumn] is null)
        {
            throw Ambiguous(against, byName, TableKey.KeyColumn);
        }

        links.RemoveAll(link => link.Contradicts(byName));
        List<RosterLink> identifiers = links.FindAll(link => link.Side.AreIdentifiers);
        bool needsNames = _names.AreIdentifiers || links.Exists(link => byName.Matches < link.Matches * RivalShare);
        return Best(identifiers, TableKey.KeyColumn) ?? (needsNames ? Best(links, TableKey.KeyColumn) : null);
    }

    private AnswerSide StatedSide(string[] headers)
    {
        if (Array.Find(headers, header => _details.IndexOf(header) == NameTable.Missing) is { } missing)
        {
            throw Table.Error(
                ErrorId.InvalidArgument,
                $"-{_guess.Parameter(TableKey.AnswerColumn)} names {Wording.Quote(missing)}, "
                    + $"which is no detail of the answers.{NearestName.Hint(missing, _details.Columns)}"
            );
        }

        return Side(headers);
    }

    private AnswerSide Side(params string[] headers)
    {
        int[] columns = Array.ConvertAll(headers, _details.IndexOf);
        string Value(int agent) => string.Join(' ', columns.Select(column => _details.Cell(column, agent))).Trim();
        return new AnswerSide(headers, [.. Enumerable.Range(0, _agentCount).Select(Value)]);
    }

    /// <summary>The details that are each person's own: an address, a number or a name, but no class or date.</summary>
    private List<AnswerSide> IdentifyingSides(bool isAsked)
    {
        List<Column> headers = [.. _details.Columns.Take(MostJudged).Select(header => new Column(0, header))];
        List<AnswerSide> sides = [];
        foreach (Column header in headers)
        {
            bool isOther =
                header.Is(Role.Bookkeeping | Role.GivenName | Role.FamilyName)
                || (
                    header.Mentions(Role.Detail | Role.House | Role.Group | Role.Remark | Role.Score)
                    && !header.Mentions(Role.Person)
                    && !header.Words.Any(word => word is "nr" or "no" or "number")
                )
                || AgentColumns.MentionsSomeoneElse(header);
            if (isOther && !isAsked)
            {
                continue;
            }

            AnswerSide side = Side(header.Header);
            bool isCount = side.Values is ["1", ..] && CellKind.CountsRows(side.Values) && !header.Mentions(Role.Agent);
            bool isTelling =
                (side.AreIdentifiers || IsOwn(header) || CellKind.OfPeople(side.Values) == Likeness.FullName)
                && !CellKind.Mostly(side.Values, CellKind.IsMoment);
            if (isAsked || (isTelling && !isCount && side.Distinct >= side.Values.Count * LeastShareDistinct))
            {
                sides.Add(side);
            }
        }

        if (
            headers.Find(header => header.Is(Role.GivenName)) is { } given
            && headers.Find(header => header.Is(Role.FamilyName)) is { } family
        )
        {
            sides.Add(Side(given.Header, family.Header));
        }
        return sides;
    }

    /// <summary>Null if none finds anybody. Refuses two that are as plausible, and differ.</summary>
    private RosterLink? Best(List<RosterLink> links, TableKey key)
    {
        List<RosterLink> plausible =
        [
            .. Plausible(links)
                .OrderByDescending(Support)
                .ThenByDescending(link => link.Matches)
                .ThenBy(link => link.Columns.Count),
        ];
        if (plausible is not [var best, ..])
        {
            return null;
        }
        if (
            plausible.Find(link =>
                Support(link) == Support(best) && link.Matches >= best.Matches && link.Contradicts(best)
            ) is
            { } rival
        )
        {
            throw Ambiguous(best, rival, key);
        }
        return best;
    }

    private FairAllocException Ambiguous(RosterLink likelier, RosterLink other, TableKey key)
    {
        List<Argument> remedy = [_guess.AdviseColumns(key, [.. likelier.Columns])];
        if (likelier.Side.Headers.Length > 0)
        {
            remedy.Add(_guess.Advise(TableKey.AnswerColumn, likelier.Side.Headers));
        }
        return _guess.Refuse(
            $"both {Table.Names(likelier.Columns)} and {Table.Names(other.Columns)} match the answers, but they "
                + $"give different people. Say which counts, as in {Argument.Join(remedy)}.",
            [.. remedy]
        );
    }

    private FairAllocException Unlinked() =>
        Table.Error(
            ErrorId.UnknownAgent,
            $"no column matches the people who answered, such as {Wording.Quote(_names.Values.FirstOrDefault(""))}. "
                + "The roster needs their names, or an address or number that the answers have too. "
                + $"Its columns are {Table.Names(Table.Columns)}."
        );
}
