using FairAlloc.Model;

namespace FairAlloc.Rules;

/// <summary>The agents who share each value of a column. Whoever has an empty cell is in no class.</summary>
internal sealed class ValueClasses
{
    /// <summary>The class of an agent whose cell is empty.</summary>
    public const int None = ClassLimit.NoClass;

    private readonly Dictionary<int, int> _classOf = [];
    private readonly NameTable _values = new("values");

    /// <summary>Classes are numbered by their first agents, so that they follow the draw and not the rows.</summary>
    public ValueClasses(IReadOnlyDictionary<int, string> cells)
    {
        foreach (
            (int agent, string cell) in cells
                .Where(cell => !string.IsNullOrWhiteSpace(cell.Value))
                .OrderBy(cell => cell.Key)
        )
        {
            _classOf[agent] = _values.Add(cell);
        }
    }

    /// <summary>The agents of each class, in order.</summary>
    public IEnumerable<int[]> All => Among(_classOf.Keys.Order());

    /// <summary>The agent's class, or <see cref="None"/>.</summary>
    public int Of(int agent) => _classOf.GetValueOrDefault(agent, None);

    /// <summary>A limit on these classes that allows everything so far.</summary>
    public ClassLimit ToLimit(int agentCount) => new([.. Enumerable.Range(0, agentCount).Select(Of)]);

    /// <summary>These agents by class, without those who are in none.</summary>
    public IEnumerable<int[]> Among(IEnumerable<int> agents) =>
        agents.GroupBy(Of).Where(same => same.Key != None).Select(same => same.ToArray());
}
