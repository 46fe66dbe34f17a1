using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>Reads a table of preferences into a builder, just as its reading says.</summary>
internal static class PreferenceReader
{
    /// <summary>Throws with all the bad cells at once. Leaves in the builder's source how the table was read.</summary>
    public static void Read(
        Table table,
        Reading reading,
        InstanceBuilder builder,
        HouseResolver houses,
        ImportContext context
    )
    {
        var source = new AnswerTable(table, reading, houses, context);
        Layout layout = reading.Layout switch
        {
            TableLayout.Long => new LongLayout(source),
            TableLayout.Choices => new ChoicesLayout(source),
            TableLayout.List => new ListLayout(source),
            _ => new GridLayout(source),
        };
        layout.RequireWithinLimit();
        builder.IsScored = reading.IsScored;
        int rows = layout.Read(builder);
        table.Errors.ThrowIfAny();
        LearnGivenNames(source, builder.Agents);

        if (reading.Columns(ColumnRole.House) is [{ Header.Length: > 0 } named])
        {
            builder.Details.Houses.NameHeader ??= named.Header;
        }
        builder.Source = new InstanceSource($"{reading.Layout}")
        {
            Path = table.Source.Path,
            Worksheet = table.Source.Worksheet,
            Encoding = table.Source.Encoding,
            Delimiter = table.Source.Delimiter,
            AgentColumn = string.Join(" + ", source.AgentColumns.Select(column => column.Name)),
            PreferenceColumns = new FlatList<string>(reading.Answers.Select(column => column.Name)),
            RowCount = rows,
        };
    }

    /// <summary>
    /// Release 1.0 named people by "Name" alone beside "Surname", and so do the files that it stored.
    /// </summary>
    private static void LearnGivenNames(AnswerTable source, NameTable agents)
    {
        if (source.AgentColumns is not [var given, var family] || !given.Is(Role.Name) || !family.Is(Role.FamilyName))
        {
            return;
        }

        foreach (
            var bearers in source
                .Table.Rows(reportsErrors: false)
                .GroupBy(row => NameTable.Key(row[given]), source.AgentOf)
        )
        {
            if (bearers.Key.Length > 0 && bearers.Select(agents.IndexOf).Distinct().ToList() is [>= 0 and var agent])
            {
                agents.AddSpelling(bearers.Key, agent);
            }
        }
    }
}
