using FairAlloc.Building;
using FairAlloc.Formats.Guessing;
using FairAlloc.Formats.SideTables;
using FairAlloc.Formats.Tables;
using FairAlloc.Formats.Text;
using FairAlloc.Model;

namespace FairAlloc.Formats.Importing;

/// <summary>Joins preferences in any form with the tables of houses and rules that go with them.</summary>
internal sealed class InstanceAssembler : IDisposable
{
    private readonly ImportContext _context;
    private readonly InstanceBuilder _builder;

    // Every file stays open to the end, so that any table can be read again once all the names are known.
    private readonly List<InputFile> _files = [];

    private InstanceAssembler(ImportContext context)
    {
        _context = context;
        _builder = new InstanceBuilder(isScored: false)
        {
            DefaultCapacity = Options.Capacity ?? 1,
            Unlisted = Options.Unlisted,
            MinimumScore = Options.MinimumScore ?? 0,
            MaxRank = Options.MaxRank ?? int.MaxValue,
        };
    }

    private ImportOptions Options => _context.Options;

    /// <summary>
    /// Houses come before the preferences, which are checked against them. The roster then settles who is in the round,
    /// and rules come last, as they name both.
    /// </summary>
    /// <param name="answers">
    /// The rows of the preferences, if they are a table. The house table is tested against them.
    /// </param>
    public static AllocationInstance Assemble(
        string source,
        ImportContext context,
        Action<InstanceBuilder, HouseResolver> readPreferences,
        RowSample? answers = null
    )
    {
        using var assembler = new InstanceAssembler(context);
        InstanceBuilder builder = assembler._builder;
        TableGuess? groups = assembler.Open(TablePart.Groups);
        TableGuess? roster = assembler.Open(TablePart.Agents);
        context.RosterColumns = roster?.Names;
        assembler.ReadHouses(answers, groups?.Table);
        readPreferences(
            builder,
            new HouseResolver(builder.Houses, Path.GetFileName(context.Options.Houses?.Path))
            {
                Source = answers?.Source,
            }
        );
        assembler.RequirePreferences(source);
        if (roster is not null)
        {
            (Table table, Reading reading) = RosterGuesser.Guess(roster, builder);
            Roster.Read(table, reading, builder, context, source);
        }

        if (answers is not null)
        {
            builder.Agents.LearnSpellings(answers.Source);
            builder.Houses.LearnSpellings(answers.Source);
        }

        assembler.ReadRules(groups);
        context.Unknown.Report(context);
        return assembler.Build();
    }

    /// <summary>Closes the files of the side tables.</summary>
    public void Dispose() => _files.ForEach(file => file.Dispose());

    private TableGuess? Open(TablePart part)
    {
        if (Options.Side(part) is not { } path)
        {
            return null;
        }
        if (path.Rows is not null)
        {
            return new TableGuess(new RowSample(path.Rows, _context.Cancellation), part, path.Stated, _context);
        }

        _files.Add(InputFile.Open(path.Path));
        return new TableGuess(TableFile.Side(_files[^1], path, part, _context), part, path.Stated, _context);
    }

    private void ReadHouses(RowSample? answers, Table? groups)
    {
        if (Open(TablePart.Houses) is { } guess)
        {
            var answered = new AnsweredHouses(answers, _context);
            (Table table, Reading reading) = HouseTableGuesser.Guess(guess, answered, groups);
            HouseTable.Read(table, reading, _builder);
            HouseLabels.Learn(_builder.Houses, answered.Names);
        }
    }

    private void RequirePreferences(string source)
    {
        if (_builder.Agents.Count == 0)
        {
            throw new FairAllocException(
                ErrorId.NoData,
                $"{source} names nobody. Check that it holds the round's preferences."
            );
        }
        if (Options.MinimumScore is not null && !_builder.IsScored)
        {
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                $"{source} holds ranks, so -MinimumScore does not apply. To cut the lists short, use -MaxRank."
            );
        }
    }

    private void ReadRules(TableGuess? groups)
    {
        if (groups is not null)
        {
            (Table table, Reading reading) = GroupTableGuesser.Guess(groups, _builder);
            new GroupTable(table, reading, _context).Read(_builder);
        }

        foreach (TablePart part in (TablePart[])[TablePart.Pins, TablePart.Exclusions, TablePart.Eligibility])
        {
            if (Open(part) is { } guess)
            {
                (Table table, Reading reading) = PairGuesser.Guess(guess, _builder.Agents, _builder.Houses);
                new RuleTable(table, reading, _builder, _context).Read();
            }
        }
    }

    private AllocationInstance Build()
    {
        _builder.Source = _builder
            .Source.WithFiles(SourceFiles.Of(_builder.Source, Options))
            .WithIgnored(
                Unused(TablePart.Preferences),
                Unused(TablePart.Houses),
                Unused(TablePart.Groups),
                Unused(TablePart.Pins, TablePart.Exclusions, TablePart.Eligibility)
            );
        AllocationInstance instance = _builder.Build();
        _context.Warnings.AddRange(InstanceWarnings.Of(instance, _builder.RoundedScores, Options));
        if (Options.SizeColumn is not { } sizes)
        {
            return instance;
        }

        AllocationInstance expanded = SizedRows.Expand(instance, sizes);
        _context.Warnings.AddRange(OptionWarnings.Since(instance.Market, expanded));
        return expanded;
    }

    private IEnumerable<string> Unused(params TablePart[] parts) =>
        _context
            .Tables.Where(table => parts.Contains(table.Part))
            .SelectMany(table => table.Reading!.Uses)
            .Where(use => use.Role is ColumnRole.Unread or ColumnRole.Detail or ColumnRole.Ignored)
            .OrderBy(use => use.Column.Index)
            .Select(use => use.Column.Name);
}
