using FairAlloc.Model;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Rules;

/// <summary>
/// A rule that compares a person's cell with a house's. Where they do not suit each other, it is exactly an exclusion.
/// </summary>
internal abstract class Eligibility : Rule
{
    private readonly Dictionary<int, int> _agentClass;
    private readonly Dictionary<int, int> _houseClass;

    // By the distinct cells of people and of houses, which are far fewer than the pairs. The first of each is empty.
    private readonly Lazy<bool[][]> _suits;

    /// <summary>Throws <see cref="FormatException"/> if the form does not name its two columns.</summary>
    protected Eligibility(RuleForm form)
    {
        Form = form;
        Column = form.Text(RuleForm.Column);
        HouseColumn = form.Text(RuleForm.HouseColumn);
        (_agentClass, string[] agentCells) = Classify(form.Agents);
        (_houseClass, string[] houseCells) = Classify(form.Houses);
        CellList?[] lists = Array.ConvertAll(houseCells, cell => cell.Length == 0 ? null : new CellList(cell));
        _suits = new(() => Array.ConvertAll(agentCells, cell => Array.ConvertAll(lists, list => Suits(cell, list))));
    }

    /// <inheritdoc />
    public sealed override RuleKinds Kind => RuleKinds.BarsPairs;

    /// <inheritdoc />
    public sealed override bool StoresWholeColumns => true;

    /// <summary>The cells of both columns.</summary>
    protected RuleForm Form { get; }

    /// <summary>The header of the people's column.</summary>
    protected string Column { get; }

    /// <summary>The header of the houses' column.</summary>
    protected string HouseColumn { get; }

    /// <inheritdoc />
    public sealed override void Narrow(Bounds bounds) => bounds.BarWhere(this, Bars);

    /// <inheritdoc />
    public sealed override IEnumerable<RuleBreach> Breaches(Seats seats) =>
        from agent in Enumerable.Range(0, seats.HouseOf.Length)
        let house = seats.HouseOf[agent]
        where house != Market.Nowhere && Bars(agent, house)
        select new RuleBreach([agent], names =>
            $"{Quote(names.Agent(agent))} is in {Quote(names.House(house))}, "
            + $"which {WhyNot(seats, agent, house, names)}"
        );

    /// <inheritdoc />
    public sealed override void Store(StoredRules stored) => stored.Forms.Add(Form);

    /// <summary>
    /// The form with the cells of both columns. The houses' column has the same header unless one is given.
    /// </summary>
    protected static RuleForm Draft(RuleDraft draft, string name, string parameter, string column, string? houseColumn)
    {
        RuleColumn agents = draft.OfAgents(column, parameter);
        RuleColumn houses = draft.OfHouses(houseColumn ?? agents.Header, parameter);
        return RuleForm.With(name, (RuleForm.Column, agents.Header), (RuleForm.HouseColumn, houses.Header)) with
        {
            Agents = agents.Cells,
            Houses = houses.Cells,
        };
    }

    /// <summary>
    /// Whether a person with that cell, which may be empty, may have a house with that list, or with none.
    /// </summary>
    protected abstract bool Suits(string agentCell, CellList? houseCell);

    private static (Dictionary<int, int> ClassOf, string[] Cells) Classify(IReadOnlyDictionary<int, string> cells)
    {
        string[] distinct = [.. cells.Values.Select(cell => cell.Trim()).Prepend("").Distinct()];
        var indexOf = distinct.Select((cell, index) => (cell, index)).ToDictionary();
        return (cells.ToDictionary(cell => cell.Key, cell => indexOf[cell.Value.Trim()]), distinct);
    }

    private bool Bars(int agent, int house) =>
        !_suits.Value[_agentClass.GetValueOrDefault(agent)][_houseClass.GetValueOrDefault(house)];
}
