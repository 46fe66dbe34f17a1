using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Report;

/// <summary>What the user asked a report to show. By default it shows no detail, since details are personal.</summary>
internal sealed record ReportOptions
{
    /// <summary>The day on which the report is written, by the local clock.</summary>
    public DateOnly Date { get; init; } = DateOnly.FromDateTime(DateTime.Now);

    /// <summary>Null leaves the word to the headers.</summary>
    public Noun? AgentNoun { get; init; }

    /// <summary>Null leaves the word to the headers.</summary>
    public Noun? HouseNoun { get; init; }

    /// <summary>The details that are columns in the list of people.</summary>
    public IReadOnlyList<DetailColumn> Listed { get; init; } = [];

    /// <summary>The details that get a table of results, however many values they have.</summary>
    public IReadOnlyList<DetailColumn> GroupedBy { get; init; } = [];

    /// <summary>With the details of -Property and -GroupBy. A pattern that names none is InvalidArgument.</summary>
    public static ReportOptions Asking(AllocationInstance instance, string[] property, string[] groupBy)
    {
        var catalog = PropertyCatalog.Of(instance);
        return new ReportOptions
        {
            Listed = catalog.SelectDetails(property, "Property"),
            GroupedBy = catalog.SelectDetails(groupBy, "GroupBy"),
        };
    }
}
