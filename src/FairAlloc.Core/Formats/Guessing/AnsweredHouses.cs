using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>The houses that the answers name, found by trial, to test a reading of the house table against.</summary>
/// <param name="answers">Null if the preferences are no table.</param>
internal sealed class AnsweredHouses(RowSample? answers, ImportContext context)
{
    private List<string>? _names;

    /// <summary>The different names, as the answers give them without a house table.</summary>
    public List<string> Names => _names ??= Under(new HouseResolver(new NameTable("houses"), null));

    /// <summary>Whether the answers name this house.</summary>
    public bool Has(string name) => Names.Exists(other => NameTable.Key(other) == NameTable.Key(name));

    /// <summary>The share of <see cref="Names"/> that are among these.</summary>
    public double ShareAmong(IEnumerable<string> houses) => Share(Names, Resolver(houses));

    /// <summary>The same share, but of the answers as they would be read beside a table of these houses.</summary>
    public double ShareBeside(IEnumerable<string> houses)
    {
        HouseResolver resolver = Resolver(houses);
        return Share(Under(resolver), resolver);
    }

    private static double Share(List<string> names, HouseResolver houses) =>
        names.Count == 0 ? 0 : (double)names.Count(houses.IsInTable) / names.Count;

    private HouseResolver Resolver(IEnumerable<string> houses)
    {
        var names = new NameTable("houses");
        foreach (string house in houses.Where(house => house.Length > 0))
            names.Add(house);
        return new HouseResolver(names, "the house table") { Source = answers?.Source };
    }

    private List<string> Under(HouseResolver houses)
    {
        try
        {
            return answers is null
                ? []
                : [.. PreferenceGuesser.Houses(answers, houses, context.Trial()).Distinct().DistinctBy(NameTable.Key)];
        }
        catch (FairAllocException error) when (error.Id != ErrorId.TooLarge)
        {
            // The refusal comes again, and is shown, when the answers are read in earnest.
            return [];
        }
    }
}
