using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats;

/// <summary>People who are not in the round: errors, or under -SkipUnknown one warning for all the tables.</summary>
internal sealed class UnknownNames(bool areSkipped)
{
    private readonly List<(string Table, string Name)> _skipped = [];

    /// <summary>Refuses or skips a name.</summary>
    /// <param name="describe">Words the fault. It is only called for an error, since a hint takes time.</param>
    public void Add(
        string name,
        string table,
        InputErrors errors,
        string place,
        Func<string> describe,
        ErrorId id = ErrorId.UnknownAgent
    )
    {
        if (areSkipped)
        {
            _skipped.Add((table, name));
        }
        else
        {
            errors.Add(id, place, describe(), new Argument(nameof(ImportOptions.SkipUnknown), true));
        }
    }

    /// <summary>Adds the one warning, if anything was skipped.</summary>
    public void Report(ImportContext context)
    {
        if (_skipped.Count == 0)
        {
            return;
        }

        int people = _skipped.DistinctBy(skip => NameTable.Key(skip.Name)).Count();
        ILookup<string, string> byTable = _skipped.Distinct().ToLookup(skip => skip.Table, skip => skip.Name);
        string Names(int most) =>
            string.Join("; ", byTable.Select(names => $"{Wording.List(names, most)} in {names.Key}"));
        context.Warn(
            WarningId.RowsDropped,
            Wording.Fit(most =>
                $"-SkipUnknown dropped the rows of {Wording.Count(people, "unknown name")}: {Names(most)}."
            )
        );
    }
}
