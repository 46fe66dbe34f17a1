using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Report;

/// <summary>
/// The report is read by people who never saw a cmdlet, so it has its own words for counts and measures.
/// </summary>
internal static class Words
{
    /// <summary>"1 person" or "2 people".</summary>
    public static Html People(int count) => Count(count, "person", "people");

    /// <summary>The number, with the singular or the plural after it.</summary>
    public static Html Count(long count, string one, string many) => $"{count} {(count == 1 ? one : many)}";

    /// <summary>The measure as a heading.</summary>
    public static string Label(EnvyMeasure measure) => Measure.Named(measure).Label;

    /// <summary>The measure as it reads inside a sentence.</summary>
    public static string Phrase(EnvyMeasure measure) => Measure.Named(measure).Phrase;

    /// <summary>The house's name, or "not placed" for null.</summary>
    public static Html House(string? name) => name is null ? Html.Of($"<i>not placed</i>") : Name(name);

    /// <summary>Isolated, so that a right-to-left name does not reorder the words around it.</summary>
    public static Html Name(string name) => $"<bdi>{name}</bdi>";
}
