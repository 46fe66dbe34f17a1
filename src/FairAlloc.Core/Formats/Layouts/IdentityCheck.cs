using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>
/// Checks the agents' names against the columns that witness who a row is: two addresses under one name show two
/// people, and one address under two names may be one.
/// </summary>
internal sealed class IdentityCheck(AnswerTable source)
{
    private readonly List<Register> _registers =
    [
        .. source
            .Reading.Uses.Where(use => use.Witness != Witness.None)
            .OrderByDescending(use => use.Witness)
            .Select(use => new Register(use)),
    ];
    private readonly Dictionary<string, Clash> _namesakes = [];
    private readonly List<Clash> _respelt = [];

    /// <summary>Takes note of a row that names this agent.</summary>
    public void See(string name, Row row)
    {
        foreach (Register register in _registers)
        {
            string value = row[register.Use.Column];
            bool isAsBefore = register.Last is { } last && last.Name == name && last.Value == value;
            if (!isAsBefore && IsTelling(value))
            {
                register.Last = new Sighting(name, value, row.Number);
                Compare(register, register.Last);
            }
        }
    }

    /// <summary>Whether the rows under this name seem to be of different people.</summary>
    public bool IsShared(string name) => _namesakes.Count > 0 && _namesakes.ContainsKey(NameTable.Key(name));

    /// <summary>Throws if any name is shared, with the columns that tell its bearers apart.</summary>
    public void RefuseNamesakes()
    {
        foreach (Clash clash in _namesakes.Values)
        {
            source.Table.Errors.Add(
                ErrorId.DuplicateAgent,
                $"row {clash.Second.Row}",
                $"{Describe(clash)} Add {Remedy(clash)}.",
                Remedy(clash)
            );
        }

        source.Table.Errors.ThrowIfAny();
    }

    /// <summary>
    /// Warns of shared names that were read as one person, and of people who may stand under two names.
    /// </summary>
    public void Warn()
    {
        if (_namesakes.Values.FirstOrDefault() is { } shared)
        {
            source.Warn(
                WarningId.AgentNameDoubtful,
                $"{Describe(shared)} They were read as one{Likewise(_namesakes.Count)}. "
                    + $"To keep them apart, add {Remedy(shared)}."
            );
        }

        if (_respelt is [var twice, ..])
        {
            source.Warn(
                WarningId.AgentNameDoubtful,
                $"{Wording.Quote(twice.First.Name)} in row {twice.First.Row} and "
                    + $"{Wording.Quote(twice.Second.Name)} in row {twice.Second.Row} have the same "
                    + $"{Wording.Quote(twice.Use.Column.Name)}, but were read as two "
                    + $"people{Likewise(_respelt.Count)}. If they are one, add "
                    + $"{source.AsAgents([twice.Use.Column])}."
            );
        }
    }

    private static bool IsTelling(string value) =>
        !CellText.IsNoAnswer(value) && !value.Equals("anonymous", StringComparison.OrdinalIgnoreCase);

    private static string Likewise(int count) => count > 1 ? $", as in {Wording.Count(count - 1, "more case")}" : "";

    private static string Describe(Clash clash) =>
        $"{Wording.Quote(clash.First.Name)} seems to be two people, since "
        + $"{Wording.Quote(clash.Use.Column.Name)} is {Wording.Quote(clash.First.Value)} in row "
        + $"{clash.First.Row} and {Wording.Quote(clash.Second.Value)} in row {clash.Second.Row}.";

    private Argument Remedy(Clash clash) =>
        source.AsAgents(
            clash.Use.Witness == Witness.OtherName ? [clash.Use.Column] : [.. source.AgentColumns, clash.Use.Column]
        );

    private void Compare(Register register, Sighting seen)
    {
        string name = NameTable.Key(seen.Name);
        string value = NameTable.Key(seen.Value);
        if (!register.ByName.TryAdd(name, seen))
        {
            Sighting first = register.ByName[name];
            if (NameTable.Key(first.Value) != value && !IsVouchedFor(name, register))
            {
                _namesakes.TryAdd(name, new Clash(register.Use, first, seen));
            }
        }
        else if (
            register.Use.Witness == Witness.Identifier
            && !register.ByValue.TryAdd(value, seen)
            && !_respelt.Exists(clash => clash.Second.Row == seen.Row)
        )
        {
            _respelt.Add(new Clash(register.Use, register.ByValue[value], seen));
        }
    }

    /// <summary>Someone with the same address may well correct her class when she answers again.</summary>
    private bool IsVouchedFor(string name, Register doubter) =>
        doubter.Use.Witness == Witness.Detail
        && _registers.Exists(register =>
            register.Use.Witness == Witness.Identifier && register.ByName.ContainsKey(name)
        );

    private sealed record Sighting(string Name, string Value, int Row);

    private sealed record Clash(ColumnUse Use, Sighting First, Sighting Second);

    private sealed record Register(ColumnUse Use)
    {
        internal Dictionary<string, Sighting> ByName { get; } = [];
        internal Dictionary<string, Sighting> ByValue { get; } = [];
        internal Sighting? Last { get; set; }
    }
}
