using FairAlloc.Bench.Rounds;

namespace FairAlloc.Bench.Peers;

/// <summary>
/// Claims by cut-offs. For each tier of a house's priorities, a variable says that this tier and those before it fill
/// the house. Whoever prefers the house has a claim unless that holds for her tier.
/// </summary>
internal sealed class ClaimRows(AllocationModel model)
{
    private readonly LinearModel _program = model.Program;

    /// <summary>Adds the rows, and gives a sum whose least value is the number of people with a claim.</summary>
    public Sum Claimants()
    {
        Dictionary<Person, Sum> hasClaim = model.Round.People.ToDictionary(person => person, _ => _program.Integer());
        foreach (House house in model.Round.Houses)
        {
            AddHouse(house, hasClaim);
        }

        return Sum.Of(hasClaim.Values);
    }

    private void AddHouse(House house, Dictionary<Person, Sum> hasClaim)
    {
        IEnumerable<IGrouping<decimal, Option>> tiers = model
            .Entering[house]
            .GroupBy(option => model.Round.Standing(option.Unit.Single(), house))
            .OrderByDescending(tier => tier.Key);
        Sum seatedBefore = 0;
        Sum filledBefore = 0;
        foreach (IGrouping<decimal, Option> tier in tiers)
        {
            Sum seated = _program.Implied(house.Capacity);
            Sum filled = _program.Integer();
            _program.Equal(seatedBefore + Sum.Of(tier.Select(option => option.Taken)), seated);
            _program.AtMost(house.Capacity * filled, seated);
            _program.AtMost(filledBefore, filled);
            foreach (Option option in tier)
            {
                Person person = option.Unit[0];
                _program.AtMost(option.Taken + filledBefore, 1);
                _program.AtMost(model.Below(person, person.Value(house)) - filled, hasClaim[person]);
            }

            (seatedBefore, filledBefore) = (seated, filled);
        }
    }
}
