using FairAlloc.Formats.Guessing;
using FairAlloc.Formats.Importing;
using FairAlloc.Formats.Tables;
using FairAlloc.Formats.Text;
using FairAlloc.Model;
using FairAlloc.Rules;

namespace FairAlloc.Formats.Priorities;

/// <summary>Makes the rule of -PriorityPath from a file, a sheet or rows.</summary>
internal sealed class PriorityReader(RuleDraft draft, TablePath path, ImportContext context)
{
    private readonly NameTable _people = Applicants.Of(draft.Instance);
    private readonly List<Rankers> _kinds = Rankers.Of(draft.Instance);

    /// <summary>Leaves its warnings in the draft, and the table's reading in the context.</summary>
    public RuleForm Draft() => InputFile.Reading(path.Path, () =>
        {
            if (path.Rows is not null)
            {
                return Read(new RowSample(path.Rows, context.Cancellation));
            }

            using InputFile file = InputFile.Open(path.Path);
            draft.Files.Add(new SourceFile(RealPath.Of(path.Path), SourcePart.Priorities));
            bool mustChoose = TableFile.IsWorkbook(file) && path.Worksheet is null;
            TablePath chosen = mustChoose ? path with { Worksheet = FindSheet(file) } : path;
            return Read(TableFile.Side(file, chosen, TablePart.Priorities, context));
        });

    private RuleForm Read(RowSample rows)
    {
        var guess = new TableGuess(rows, TablePart.Priorities, path.Stated, context);
        (Table table, Reading reading) = PriorityGuesser.Guess(new PrioritySheet(guess, _people, _kinds));
        Rankers rankers = _kinds.First(kind => kind.Kind == reading.Ranker);
        var entries = new PriorityLog(table, reading, rankers, _people, context).Read();
        if (entries.Count == 0)
        {
            throw table.Error(ErrorId.NoData, "it ranks nobody of this round. Check that it is the right table.");
        }

        WarnOfIdleHouses(table, [.. entries.Select(entry => entry.House)]);
        draft.Warnings.AddRange(context.Warnings);
        return PriorityTable.From(entries);
    }

    private void WarnOfIdleHouses(Table table, HashSet<int> ranking)
    {
        AllocationInstance round = draft.Instance;
        string[] idle =
        [
            .. round.HouseNames.Names.Where((_, house) => !ranking.Contains(house) && round.Market.Capacity[house] > 0),
        ];
        if (idle.Length > 0)
        {
            context.Warn(
                WarningId.FileIncomplete,
                $"{table.Name} ranks nobody for {Wording.Count(idle.Length, "house")}, "
                    + $"so it puts nobody before anyone there: {Wording.List(idle)}."
            );
        }
    }

    /// <summary>The people's own answers have the same names as priorities, and must not pass for them.</summary>
    private string? FindSheet(InputFile file)
    {
        InstanceSource source = draft.Instance.Source;
        bool holdsAnswers =
            source.Path is not null && RealPath.AreSame(RealPath.Of(source.Path), RealPath.Of(file.Path));
        List<WorksheetRows> sheets = WorksheetRows.Of(file).FindAll(sheet => sheet.IsVisible);
        if (sheets.Count < 2)
        {
            return null;
        }

        bool Fits(WorksheetRows sheet)
        {
            var rows = new RowSample(sheet, context.Cancellation);
            var guess = new TableGuess(rows, TablePart.Priorities, Statement.Empty, context.Trial());
            return !(holdsAnswers && sheet.Worksheet == source.Worksheet)
                && !TableFile.IsCalledAsRules(sheet)
                && PriorityGuesser.Fits(new PrioritySheet(guess, _people, _kinds));
        }

        List<string> fitting = [.. sheets.Where(Fits).Select(sheet => sheet.Worksheet)];
        if (fitting is [var only])
        {
            return only;
        }

        IEnumerable<string> likely = fitting.Count > 0 ? fitting : sheets.Select(sheet => sheet.Worksheet);
        throw new FairAllocException(
            ErrorId.AmbiguousLayout,
            $"{file.Name} does not show which sheet holds the priorities. "
                + $"Give -PriorityWorksheet one of {Wording.List(likely)}."
        );
    }
}
