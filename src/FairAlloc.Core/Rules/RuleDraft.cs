using FairAlloc.Model;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Rules;

/// <summary>A column of details: its header as the table has it, and its filled cells by index.</summary>
internal sealed record RuleColumn(string Header, Dictionary<int, string> Cells);

/// <summary>What a rule needs while it is made from a round's details: the columns, and a place for warnings.</summary>
internal sealed class RuleDraft(AllocationInstance instance)
{
    /// <summary>The round before the rule.</summary>
    public AllocationInstance Instance => instance;

    /// <summary>What the user must hear about the rule.</summary>
    public List<Warning> Warnings { get; } = [];

    /// <summary>The files that the rule was read from, which an export must not replace.</summary>
    public List<SourceFile> Files { get; } = [];

    /// <summary>Throws <see cref="ErrorId.InvalidArgument"/> if the people have no such column.</summary>
    public RuleColumn OfAgents(string column, string parameter) =>
        Find(
            instance.Details.Agents,
            column,
            parameter,
            "people",
            "Add it to the answers, or give a roster with -AgentPath."
        );

    /// <summary>The same for a column whose cells are compared, which warns of two spellings of one value.</summary>
    public RuleColumn ValuesOfAgents(string column, string parameter)
    {
        RuleColumn found = OfAgents(column, parameter);
        string[] alike =
        [
            .. Lookalikes.Among(found.Cells.Values).Select(pair => $"{Quote(pair.One)} beside {Quote(pair.Other)}"),
        ];
        if (alike.Length > 0)
        {
            Warn(
                WarningId.RuleValueDoubtful,
                $"{Quote(found.Header)} has {Join(alike)}. They count as different values. "
                    + "If they mean the same, spell them alike."
            );
        }
        return found;
    }

    /// <summary>Throws <see cref="ErrorId.InvalidArgument"/> if the houses have no such column.</summary>
    public RuleColumn OfHouses(string column, string parameter) =>
        Find(
            instance.Details.Houses,
            column,
            parameter,
            "houses",
            "Name a column of the table in -HousePath with -HouseColumn."
        );

    /// <summary>Throws <see cref="ErrorId.InvalidArgument"/> if the groups have no such column.</summary>
    public RuleColumn OfGroups(string column, string parameter) =>
        Find(instance.Details.Groups, column, parameter, "groups", "Add it to the table in -GroupPath.");

    /// <summary>For a column of labels, in which everyone who wrote "No" would share one.</summary>
    public void WarnOfNo(string header, IEnumerable<string> labels)
    {
        string[] noes = [.. labels.Where(CellMarks.SaysNo)];
        if (noes.Length > 1)
        {
            Warn(
                WarningId.RuleValueDoubtful,
                $"{People(noes.Length)} have {Quote(noes[0])} under {Quote(header)}, which counts as a value "
                    + "that they share. If the rule is not meant for them, empty their cells."
            );
        }
    }

    /// <summary>Adds a warning.</summary>
    public void Warn(WarningId id, string message) => Warnings.Add(new Warning(id, message));

    /// <summary>Warns that the rule changes nothing, and why.</summary>
    public void WarnIdle(string parameter, string column, string reason) =>
        Warn(WarningId.RuleIneffective, $"-{parameter} {Quote(column)} touches nobody: {reason}.");

    /// <summary>Everyone who wrote "n/a" under Friends must not become one party.</summary>
    private RuleColumn Values(string header, Dictionary<int, string> cells, string parameter)
    {
        if (cells.Values.FirstOrDefault(CellMarks.IsFailure) is { } failure)
        {
            throw new FairAllocException(
                ErrorId.InvalidCell,
                $"-{parameter}: {Quote(header)} holds {Quote(failure)}, which a formula left in place of its value. "
                    + "Put the value back, and import the round again."
            );
        }

        string[] doubtful =
        [
            .. cells.Values.Where(cell => CellMarks.MeansNothing(cell) && MayBeValue(cell)).Distinct(),
        ];
        if (doubtful.Length > 0)
        {
            Warn(
                WarningId.RuleValueDoubtful,
                $"{List(doubtful)} under {Quote(header)} counts as an empty cell. If it is a value, spell it otherwise."
            );
        }

        return new RuleColumn(header, cells.Where(cell => !CellMarks.MeansNothing(cell.Value)).ToDictionary());
    }

    /// <summary>NA may be a region, and Nan a friend.</summary>
    private static bool MayBeValue(string mark) => mark.Length <= "Nan".Length && mark.All(char.IsLetter);

    private RuleColumn Find(DetailTable table, string column, string parameter, string owners, string remedy)
    {
        int index = table.IndexOf(column);
        if (index != NameTable.Missing)
        {
            return Values(table.Columns[index], table.Filled(index), parameter);
        }

        string known =
            table.Columns.Count == 0
                ? ""
                : $"{NearestName.Hint(column, table.Columns)} Their columns are {List(table.Columns)}.";
        throw new FairAllocException(
            ErrorId.InvalidArgument,
            $"-{parameter}: the {owners} have no column {Quote(column)}.{known} {remedy}"
        );
    }
}
