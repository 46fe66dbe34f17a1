using FairAlloc.Algorithms;
using FairAlloc.Building;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Rules;

namespace FairAlloc.Tests.Rules;

/// <summary>Adds rules to a round of Ana, Ben, Cy and Di, who list Art and then Chess, of two seats each.</summary>
internal sealed class Office
{
    private AllocationInstance _round;

    /// <param name="lists">By person, the houses in order, where A is Art and C is Chess.</param>
    public Office(string lists = "AC AC AC AC")
    {
        Array.ForEach(["Ana", "Ben", "Cy", "Di"], name => Builder.Agents.Add(name));
        Array.ForEach(["Art", "Chess"], name => Builder.Houses.Add(name));
        string[] listOf = lists.Split(' ');
        for (int agent = 0; agent < listOf.Length; agent++)
        {
            for (int rank = 0; rank < listOf[agent].Length; rank++)
                Builder.AddPreference(agent, listOf[agent][rank] == 'A' ? 0 : 1, rank + 1);
        }
    }

    public InstanceBuilder Builder { get; } = new(isScored: false) { DefaultCapacity = 2 };

    public AllocationInstance Round => _round ??= Builder.Build();

    /// <summary>Those of the last rule, each as its id and its text.</summary>
    public string[] Warnings { get; private set; }

    /// <summary>Each person's list, in the form that the constructor takes.</summary>
    public string Lists =>
        string.Join(
            ' ',
            Round.Agents.Select((_, agent) => string.Concat(Round.PreferencesOf(agent).Select(row => row.House[0])))
        );

    /// <summary>Such as "Ana+Ben Cy+Di".</summary>
    public string Parties =>
        string.Join(
            ' ',
            Round.Market.Parties.All.Select(party =>
                string.Join('+', party.Members.Select(member => Round.Agents[member]))
            )
        );

    public Office People(string header, params string[] cells) => Fill(Builder.Details.Agents, header, cells);

    public Office Houses(string header, params string[] cells) => Fill(Builder.Details.Houses, header, cells);

    /// <summary>Makes Art the one house of the group North.</summary>
    public Office North(string header, string cell)
    {
        Builder.GroupOfHouse[0] = Builder.Groups.Add("North");
        return Fill(Builder.Details.Groups, header, [cell]);
    }

    public Office Add(Func<RuleDraft, RuleForm> makeRule)
    {
        (_round, IReadOnlyList<Warning> warnings) = AddRuleJob.Run(Round, makeRule);
        Warnings = [.. warnings.Select(warning => $"{warning.Id}: {warning.Message}")];
        return this;
    }

    public Office Expand(string column)
    {
        _round = SizedRows.Expand(Round, column);
        return this;
    }

    public Allocation Allocate() => FairJob.Run(Round, EnvyMeasure.EnviousAgents, new SearchContext());

    private Office Fill(DetailTable table, string header, string[] cells)
    {
        int column = table.AddColumn(header);
        for (int row = 0; row < cells.Length; row++)
            table.Set(column, row, cells[row]);
        return this;
    }
}
