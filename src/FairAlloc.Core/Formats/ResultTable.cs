using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Results.Reasons;

namespace FairAlloc.Formats;

/// <summary>A column to be written.</summary>
/// <param name="ValueOf">By agent or house: a string, an int, a decimal or null.</param>
internal sealed record OutputColumn(string Name, Func<int, object?> ValueOf);

/// <summary>An allocation as columns by agent, so that CSV, workbooks and Get-Assignment all say the same.</summary>
internal sealed class ResultTable(Allocation allocation, CancellationToken cancellation)
{
    private readonly Assignment[] _rows = [.. Assignment.RowsOf(allocation)];
    private List<string>? _reasons;

    /// <summary>The standard columns of those names, and then the properties that are not among them.</summary>
    public List<OutputColumn> Columns(string[] standard, IEnumerable<Property> properties) =>
        [.. standard.Select(name => new Property(name, null)).Union(properties).Select(Column)];

    /// <summary>The column's values by agent. Reasons are worked out only when they are first read.</summary>
    public OutputColumn Column(Property property) =>
        property.Detail is { } detail
            ? new OutputColumn(property.Name, agent => detail.Cell(agent, allocation.HouseOf[agent]))
            : new OutputColumn(property.Name, Standard(property.Name));

    private Func<int, object?> Standard(string name) =>
        name switch
        {
            nameof(Assignment.Agent) => agent => _rows[agent].Agent,
            nameof(Assignment.House) => agent => _rows[agent].House,
            nameof(Assignment.Choice) => agent => _rows[agent].Choice,
            nameof(Assignment.Rank) => agent => _rows[agent].Rank,
            nameof(Assignment.Score) => agent => _rows[agent].Score,
            nameof(Assignment.Envy) => agent => _rows[agent].Envy,
            nameof(ExplainedAssignment.Reason) => ReasonOf,
            PropertyCatalog.Group => GroupOf,
            _ => throw new ArgumentOutOfRangeException(nameof(name), name, "Not a standard column."),
        };

    private string? GroupOf(int agent)
    {
        int house = allocation.HouseOf[agent];
        int group = house == Market.Nowhere ? Market.NoGroup : allocation.Instance.Market.Group[house];
        return group == Market.NoGroup ? null : allocation.Instance.GroupNames[group];
    }

    private string ReasonOf(int agent)
    {
        _reasons ??= Explain();
        return _reasons[agent];
    }

    private List<string> Explain()
    {
        var reasons = new List<string>(_rows.Length);
        foreach (ExplainedAssignment row in Explainer.RowsOf(allocation))
        {
            cancellation.ThrowIfCancellationRequested();
            reasons.Add(row.Reason);
        }

        return reasons;
    }
}
