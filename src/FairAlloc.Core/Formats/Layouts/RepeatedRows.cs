using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>Settles the rows of agents who have one house more than once in a long table.</summary>
internal sealed class RepeatedRows(AnswerTable source, InstanceBuilder builder, bool areScores, Column? numbers)
{
    private DuplicatePolicy Policy => source.OnDuplicate;

    public void Settle(IEnumerable<LongRow> rows)
    {
        var harmless = new List<string>();
        foreach (IGrouping<int, LongRow> own in rows.GroupBy(row => row.Agent))
        {
            List<LongRow> kept = [.. own];
            if (Policy != DuplicatePolicy.Error && Submissions(kept) is { } submissions)
            {
                kept = Policy == DuplicatePolicy.First ? submissions[0] : submissions[^1];
            }
            else if (Policy == DuplicatePolicy.Error && !ReportConflict(kept))
            {
                harmless.Add(builder.Agents[own.Key]);
            }

            foreach (
                LongRow row in (Policy == DuplicatePolicy.Last ? Enumerable.Reverse(kept) : kept).DistinctBy(row =>
                    row.House
                )
            )
            {
                builder.AddPreference(row.Agent, row.House, row.Value);
            }
        }

        if (harmless.Count > 0)
        {
            source.Warn(WarningId.AnswerRepeated, $"a repeated row was counted once for {Wording.List(harmless)}.");
        }
    }

    /// <summary>
    /// Her rows as whole answers, one after another, or null if they look like one answer with corrections.
    /// </summary>
    private List<List<LongRow>>? Submissions(List<LongRow> rows)
    {
        List<List<LongRow>> runs =
        [
            [rows[0]],
        ];
        foreach (LongRow row in rows.Skip(1))
        {
            LongRow previous = runs[^1][^1];
            if (areScores || numbers is null ? row.Position != previous.Position + 1 : row.Value < previous.Value)
            {
                runs.Add([]);
            }
            runs[^1].Add(row);
        }

        bool areWhole =
            runs.Count > 1
            && runs.TrueForAll(run =>
                run.Count > 1
                && run.DistinctBy(row => row.House).Count() == run.Count
                && (areScores || numbers is null || run[0].Value == runs[0][0].Value)
            );
        return areWhole ? runs : null;
    }

    /// <summary>
    /// Two answers that share only their first choice also conflict: together they would read as ties.
    /// </summary>
    private bool ReportConflict(List<LongRow> rows)
    {
        List<List<LongRow>> repeats =
        [
            .. rows.GroupBy(row => row.House).Select(same => same.ToList()).Where(same => same.Count > 1),
        ];
        List<LongRow>? conflict = numbers is null
            ? null
            : repeats.Find(same => same.Exists(row => row.Value != same[0].Value));
        if (
            conflict is null
            && Submissions(rows) is { } answers
            && answers.Exists(answer => answer.Count != repeats.Count)
        )
        {
            conflict = repeats[0];
        }

        if (conflict is null)
        {
            return false;
        }

        LongRow first = conflict[0];
        LongRow second = conflict.Skip(1).FirstOrDefault(row => row.Value != first.Value, conflict[1]);
        (string advice, Argument[] remedy) = NewestAnswers.Advise(source.Table, [(first.Number, second.Number)]);
        source.Table.Errors.Add(
            ErrorId.DuplicateAgent,
            $"row {second.Number}",
            $"{Wording.Quote(builder.Agents[first.Agent])} already answered for "
                + $"{Wording.Quote(builder.Houses[first.House])} in row {first.Number}, and her answers differ. "
                + $"{advice}; "
                + "if these are two people, name a column that tells them apart with -AgentColumn.",
            remedy
        );
        return true;
    }
}
