using FairAlloc.Bench.Rounds;

namespace FairAlloc.Bench.Peers;

/// <summary>
/// The rows of -NoWaste. Someone has less than a house only if it is full, if she could not open it alone, or if her
/// own house is at its minimum.
/// </summary>
internal sealed class WasteRows(AllocationModel model)
{
    private readonly LinearModel _program = model.Program;

    public void Add()
    {
        Dictionary<House, Sum> isShut = model.Round.Houses.ToDictionary(house => house, IsShut);
        Dictionary<Option, Sum> isNeeded = model.Round.Houses.SelectMany(Needed).ToDictionary();
        foreach (Person person in model.Round.People)
        {
            foreach ((House house, decimal value) in person.Values)
            {
                Sum excused = Sum.Of(
                    model.OptionsBelow(person, value).Select(own => isNeeded.GetValueOrDefault(own, 0))
                );
                _program.AtMost(model.Below(person, value) - excused, isShut[house]);
            }
        }
    }

    private Sum IsShut(House house)
    {
        Sum isFull = _program.Integer();
        _program.AtMost(house.Capacity * isFull, model.Count(house));
        return house.Minimum > 1 ? isFull + 1 - model.Occupied(house) : isFull;
    }

    /// <summary>For each way into the house, what can be 1 only if it is taken and nobody can be spared.</summary>
    private IEnumerable<(Option, Sum)> Needed(House house)
    {
        if (house.Minimum <= 1)
        {
            yield break;
        }

        Sum isAtMinimum = _program.Integer();
        int spare = house.Capacity - house.Minimum;
        _program.AtMost(model.Count(house) + (spare * isAtMinimum), house.Capacity * model.Occupied(house));
        List<Sum> all = [];
        foreach (Option option in model.Entering[house])
        {
            Sum isNeeded = _program.Implied();
            _program.AtMost(isNeeded, option.Taken);
            _program.AtMost(isNeeded, isAtMinimum);
            all.Add(isNeeded);
            yield return (option, isNeeded);
        }

        _program.AtMost(Sum.Of(all), house.Minimum * isAtMinimum);
    }
}
