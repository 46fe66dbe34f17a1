using FairAlloc.Bench.Rounds;

namespace FairAlloc.Bench.Peers;

/// <summary>
/// A variable for each party or single person and each house open to her, with the rows of the rules.
/// </summary>
internal sealed class AllocationModel
{
    private readonly Dictionary<Person, Option[]> _options = [];
    private readonly Dictionary<House, Sum> _counts = [];
    private readonly Dictionary<House, Sum> _occupied = [];

    public AllocationModel(Round round, Seating? start)
    {
        Round = round;
        Person[][] units = [.. round.Units];
        foreach (int index in new Twister(round.Job.Seed).Sample(units.Length, units.Length))
        {
            AddUnit(units[index], mustBePlaced: start?[units[index][0]] is not null);
        }

        Entering = Options.Where(option => option.House is not null).ToLookup(option => option.House!);
        foreach (House house in round.Houses)
        {
            AddHouse(house);
        }

        Moves = Sum.Of(Options.Where(option => option.House != start?[option.Unit[0]]).Select(option => option.Seats));
        if (start is not null)
        {
            Program.AtMost(Moves, round.Job.MaxMoves);
        }
    }

    public LinearModel Program { get; } = new();
    public Round Round { get; }
    public List<Option> Options { get; } = [];
    public ILookup<House, Option> Entering { get; }
    public Sum Moves { get; }

    public Sum Count(House house) => _counts[house];

    /// <summary>Is 1 if anyone is in the house. Its rows are added when it is first asked for.</summary>
    public Sum Occupied(House house)
    {
        if (!_occupied.TryGetValue(house, out Sum? occupied))
        {
            _occupied[house] = occupied = Program.Integer();
            Program.AtMost(Count(house), house.Capacity * occupied);
        }

        return occupied;
    }

    /// <summary>Her options that are worth less than the value, no house among them.</summary>
    public IEnumerable<Option> OptionsBelow(Person person, decimal value) =>
        _options[person].Where(option => person.Value(option.House) < value);

    /// <summary>
    /// Is 1 if she gets less than the value. Of the two ways to say so, it is the one with fewer terms.
    /// </summary>
    public Sum Below(Person person, decimal value)
    {
        Option[] below = [.. OptionsBelow(person, value)];
        return 2 * below.Length <= _options[person].Length
            ? Sum.Of(below.Select(option => option.Taken))
            : 1 - Sum.Of(_options[person].Except(below).Select(option => option.Taken));
    }

    /// <summary>The sum over the people of a cost that depends on one's own house alone.</summary>
    public Sum Total(Func<Person, House?, decimal> cost) =>
        Sum.Of(Options.Select(option => (double)option.Unit.Sum(member => cost(member, option.House)) * option.Taken));

    public Dictionary<int, double> Hint(Seating seating)
    {
        Dictionary<int, double> hint = Options.ToDictionary(
            option => option.Taken.Column,
            option => seating[option.Unit[0]] == option.House ? 1.0 : 0
        );
        foreach ((House house, Sum count) in _counts)
        {
            hint[count.Column] = seating.Count(house);
        }
        foreach ((House house, Sum occupied) in _occupied)
        {
            hint[occupied.Column] = Math.Min(seating.Count(house), 1);
        }

        return hint;
    }

    public Seating Read(double[] values) =>
        new(
            Options
                .Where(option => option.House is not null && values[option.Taken.Column] > 0.5)
                .SelectMany(option => option.Unit.Select(member => (member, option.House!)))
                .ToDictionary()
        );

    private void AddUnit(Person[] unit, bool mustBePlaced)
    {
        House?[] houses = mustBePlaced ? [.. Round.Options(unit)] : [.. Round.Options(unit), null];
        Option[] options = [.. houses.Select(house => new Option(unit, house, Program.Integer()))];
        Program.Equal(Sum.Of(options.Select(option => option.Taken)), 1);
        Options.AddRange(options);
        foreach (Person member in unit)
        {
            _options[member] = options;
        }
    }

    private void AddHouse(House house)
    {
        _counts[house] = Program.Integer(house.Capacity);
        Program.Equal(Sum.Of(Entering[house].Select(option => option.Seats)), Count(house));
        if (house.Minimum > 1)
        {
            Program.AtMost(house.Minimum * Occupied(house), Count(house));
        }

        foreach (Sum kind in Kinds(house, Round.Job.Mix))
        {
            Program.AtMost(kind, Round.Job.AtMost);
        }

        Sum[] separated = [.. Kinds(house, Round.Job.Separate)];
        if (house.Capacity > 1 && separated.Length > 1)
        {
            Separate(house, separated);
        }
    }

    private void Separate(House house, Sum[] kinds)
    {
        Sum[] isFor = [.. kinds.Select(_ => Program.Integer())];
        Program.Equal(Sum.Of(isFor), 1);
        foreach ((Sum kind, Sum isForKind) in kinds.Zip(isFor))
        {
            Program.AtMost(kind, house.Capacity * isForKind);

            // Implied for whole numbers, but they tighten the relaxation.
            foreach ((int column, _) in kind.Terms)
            {
                Program.AtMost(new Sum([(column, 1)]), isForKind);
            }
        }
    }

    /// <summary>For each value of the column, how many in the house have it.</summary>
    private IEnumerable<Sum> Kinds(House house, string? column) =>
        from option in Entering[house]
        from member in option.Unit
        where member.Detail(column) is not null
        group option.Taken by member.Detail(column) into kind
        select Sum.Of(kind).Merged();
}

/// <summary>A house for a party or one person, or no house, with the variable that says whether it is taken.</summary>
internal sealed record Option(Person[] Unit, House? House, Sum Taken)
{
    public Sum Seats => Unit.Length * Taken;
}
