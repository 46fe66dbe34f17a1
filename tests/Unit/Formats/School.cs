using FairAlloc.Building;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Tests.Formats;

/// <summary>
/// A small round with details. Ana and 007 are in Art, =1+1 is in Chess, Dee is unplaced and Drama is empty.
/// </summary>
internal sealed class School
{
    public School()
    {
        Array.ForEach(["Ana", "007", "=1+1", "Dee"], name => Builder.Agents.Add(name));
        Array.ForEach(["Art", "Chess", "Drama"], name => Builder.Houses.Add(name));
        Builder.CapacityOfHouse[0] = 2;
        foreach (
            (int agent, int house, int rank) in new[]
            {
                (0, 0, 1),
                (0, 1, 2),
                (1, 0, 1),
                (2, 0, 1),
                (2, 1, 2),
                (3, 1, 1),
            }
        )
        {
            Builder.AddPreference(agent, house, rank);
        }
        WithAgents("Email", "ana@example.org", "@bond", "one@example.org", "dee@example.org");
        WithAgents("Year", "10", "9", "10", "");
        WithHouses("Year", "9-10", "10", "7");
        WithHouses("Teacher", "Ms Oak", "Mr Elm", "Dr Ash");
    }

    public InstanceBuilder Builder { get; } = new(isScored: false);

    public School WithAgents(string header, params string[] cells) => Fill(Builder.Details.Agents, header, cells);

    public School WithHouses(string header, params string[] cells) => Fill(Builder.Details.Houses, header, cells);

    public Allocation Allocate() => new(Builder.Build(), [0, 0, 1, Market.Nowhere], Provenance.Given);

    private School Fill(DetailTable table, string header, string[] cells)
    {
        int column = table.AddColumn(header);
        for (int row = 0; row < cells.Length; row++)
            table.Set(column, row, cells[row]);
        return this;
    }
}
