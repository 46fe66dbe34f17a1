using System.IO.Enumeration;
using FairAlloc.Model;

namespace FairAlloc.Results;

/// <summary>The columns that -Property can add to the rows of an allocation or a round, found by name.</summary>
internal sealed class PropertyCatalog
{
    /// <summary>The group of her house. A detail with this header keeps the name.</summary>
    public const string Group = "Group";

    private const string Everything = "*";

    private static readonly string[] AlwaysWritten = ["Agent", "House", "Rank", "Score", "Envy"];
    private static readonly string[] OnRequest = ["Choice", "Reason"];

    private readonly Details _tables;
    private readonly List<DetailColumn> _details;
    private readonly List<string> _computed = [];

    private PropertyCatalog(AllocationInstance instance)
    {
        _tables = instance.Details;
        _details = DetailColumn.OfBoth(instance.Details, [.. AlwaysWritten, .. OnRequest]);
    }

    /// <summary>Every name that adds a column, details first.</summary>
    public List<string> Names => [.. _details.Select(detail => detail.Name), .. _computed];

    /// <summary>The details of agents and houses.</summary>
    public static PropertyCatalog Of(AllocationInstance instance) => new(instance);

    /// <summary>The details, and the columns that are worked out from the allocation.</summary>
    public static PropertyCatalog Of(Allocation allocation)
    {
        var catalog = new PropertyCatalog(allocation.Instance);
        catalog._computed.AddRange(OnRequest);
        if (allocation.Instance.GroupNames.Count > 0 && !catalog._details.Exists(detail => Same(detail.Name, Group)))
        {
            catalog._computed.Add(Group);
        }
        return catalog;
    }

    /// <summary>What the patterns name, in their order, each once. One that names nothing is InvalidArgument.</summary>
    public List<Property> Select(IEnumerable<string> patterns) =>
        [.. patterns.SelectMany(pattern => Match(pattern, "Property")).Distinct()];

    /// <summary>The same where only details will do. To name a standard column is InvalidArgument too.</summary>
    public List<DetailColumn> SelectDetails(IEnumerable<string> patterns, string parameter)
    {
        DetailColumn DetailOf(Property property) =>
            property.Detail
            ?? throw new FairAllocException(
                ErrorId.InvalidArgument,
                $"-{parameter} takes details, and {Wording.Quote(property.Name)} is a standard column. Leave it out."
            );

        return [.. patterns.SelectMany(pattern => Match(pattern, parameter)).Distinct().Select(DetailOf)];
    }

    /// <summary>The column that the value of a parameter names. To name none or several is InvalidArgument.</summary>
    public Property SelectOne(string pattern, string parameter)
    {
        List<Property> found = Match(pattern, parameter);
        if (found is [var only])
        {
            return only;
        }

        throw new FairAllocException(
            ErrorId.InvalidArgument,
            $"-{parameter} takes one column, and {Wording.Quote(pattern)} matches {found.Count}. "
                + $"Give one of {Wording.List(found.Count > 0 ? found.Select(column => column.Name) : Names)}."
        );
    }

    private static bool Same(string name, string other) => NameTable.Key(name) == NameTable.Key(other);

    private List<Property> Match(string pattern, string parameter)
    {
        // A header may itself hold * or ?, so the text as it stands comes before the wildcards.
        List<Property>[] readings =
        [
            DetailsWhere(detail => Same(detail.Name, pattern)),
            Standard(_computed, pattern),
            DetailsWhere(detail => Same(detail.Header, pattern)),
            Standard(AlwaysWritten, pattern),
            Standard([.. AlwaysWritten, .. _computed], StandardName(pattern)),
            DetailsWhere(detail =>
                FileSystemName.MatchesSimpleExpression(NameTable.Key(pattern), NameTable.Key(detail.Name))
            ),
        ];
        if (Array.Find(readings, reading => reading.Count > 0) is { } found)
        {
            return found;
        }

        return pattern == Everything ? [] : throw Unknown(pattern, parameter);
    }

    /// <summary>Such as Group for Supervisor, if that is the header over the groups' names.</summary>
    private string StandardName(string header)
    {
        (DetailTable Table, string Name)[] named =
        [
            (_tables.Agents, "Agent"),
            (_tables.Houses, "House"),
            (_tables.Groups, Group),
        ];
        return Array.Find(named, side => side.Table.NameHeader is { } own && Same(own, header)).Name ?? header;
    }

    private List<Property> DetailsWhere(Predicate<DetailColumn> test) =>
        _details.FindAll(test).ConvertAll(detail => new Property(detail.Name, detail));

    private static List<Property> Standard(IEnumerable<string> names, string pattern) =>
        [.. names.Where(name => Same(name, pattern)).Select(name => new Property(name, null))];

    private FairAllocException Unknown(string pattern, string parameter)
    {
        string advice =
            _details.Count > 0
                ? $"The columns are {Wording.List(Names)}."
                : "It has no details: import it with the tables that hold them. "
                    + "JSON keeps only those that were exported with -Property.";
        return new FairAllocException(
            ErrorId.InvalidArgument,
            $"-{parameter} {Wording.Quote(pattern)} matches no column of this round.{NearestName.Hint(pattern, Names)} "
                + advice
        );
    }
}

/// <summary>A column that was asked for.</summary>
/// <param name="Detail">Null for a standard column, such as Choice.</param>
internal sealed record Property(string Name, DetailColumn? Detail);
