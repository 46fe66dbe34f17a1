using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// The moves of <see cref="RuledAnnealer"/>: ejection chains (Glover, Ejection chains, reference structures and
/// alternating path methods for traveling salesman problems, 1996). A unit takes an option and puts out whoever is in
/// its way. Those look for room in turn, and seats that come free are offered to others who would gain.
/// </summary>
/// <param name="appeal">By option: about what it adds to the energy. It only steers the choice of moves.</param>
internal sealed class UnitChains(
    UnitChoices choices,
    UnitSeating seating,
    double[] appeal,
    ClaimLedger? ledger,
    SeededRandom random
) : IUnitMoves
{
    private const int None = UnitChoices.None;

    // A longer chain is seldom accepted.
    private const int MostEjections = 4;
    private const int MostRefills = 3;

    // So many are looked at for a free seat, and for being put out. Looking at all would be slow and always the same.
    private const int RefillSample = 12;
    private const int VictimSample = 2;

    /// <summary>The share of chains that begin with someone who is badly off.</summary>
    private const double Troubled = 0.3;

    /// <summary>How often someone who was put out takes a free seat, and does not put out another.</summary>
    private const double Settle = 0.8;

    private readonly Stack<(int Unit, int From)> _ejected = [];
    private readonly List<int> _toRefill = [];
    private int _ejectionsLeft;

    /// <inheritdoc />
    public long Work => 0;

    /// <inheritdoc />
    public void Undo() => seating.Undo();

    /// <inheritdoc />
    public bool Propose()
    {
        _ejected.Clear();
        _toRefill.Clear();
        _ejectionsLeft = 1 + random.Next(MostEjections);

        int unit = FirstUnit();
        int from = seating.Held[unit];
        int option = RandomOption(unit);
        if (option == from || option == None)
        {
            return false;
        }

        seating.Move(choices.WaitingOption(unit));
        _toRefill.Add(choices.House[from]);
        _toRefill.Add(choices.House[option]);
        if (!Force(option))
        {
            return false;
        }

        while (_ejected.TryPop(out (int Unit, int From) next))
        {
            if (!Reseat(next.Unit, next.From))
            {
                return false;
            }
        }

        int refills = random.Next(MostRefills + 1);
        for (int index = 0; index < _toRefill.Count && refills > 0; index++)
        {
            while (refills > 0 && Refill(_toRefill[index]))
            {
                refills--;
            }
        }

        return true;
    }

    // Those who wait, have no house or have a claim are the likeliest to gain.
    private int FirstUnit()
    {
        int unit = None;
        if (random.NextDouble() < Troubled)
        {
            unit = random.Next(3) switch
            {
                0 => seating.RandomUser(choices.Waiting, random),
                1 => seating.RandomUser(choices.Market.HouseCount, random),
                _ => ledger is { Claiming: { IsEmpty: false } claiming }
                    ? claiming[random.Next(claiming.Length)]
                    : None,
            };
        }

        return unit == None ? random.Next(choices.Members.Length) : unit;
    }

    // The more appealing of two.
    private int RandomOption(int unit)
    {
        int first = choices.Start[unit];
        int count = choices.WaitingOption(unit) - first;
        if (count == 0)
        {
            return None;
        }

        int one = first + random.Next(count);
        int other = first + random.Next(count);
        return other != seating.Held[unit] && (appeal[other] < appeal[one] || one == seating.Held[unit]) ? other : one;
    }

    private bool Force(int option)
    {
        _ejectionsLeft--;
        for (int obstacle = seating.Obstacle(option); obstacle != None; obstacle = seating.Obstacle(option))
        {
            int victim = Victim(obstacle);
            if (choices.WaitingOption(victim) - choices.Start[victim] == 1)
            {
                return false;
            }
            _ejected.Push((victim, seating.Held[victim]));
            seating.Move(choices.WaitingOption(victim));
        }

        seating.Move(option);
        return true;
    }

    // Under priorities, putting out someone low creates the fewest claims.
    private int Victim(int resource)
    {
        int victim = seating.RandomUser(resource, random);
        for (int tries = ledger is null ? 0 : random.Next(VictimSample); tries > 0; tries--)
        {
            int other = seating.RandomUser(resource, random);
            if (ledger!.Standing(seating.Held[other]) < ledger.Standing(seating.Held[victim]))
            {
                victim = other;
            }
        }

        return victim;
    }

    private bool Reseat(int unit, int from)
    {
        int free = choices.WaitingOption(unit);
        int ties = 0;
        for (int option = choices.Start[unit]; option < choices.WaitingOption(unit); option++)
        {
            if (option == from || appeal[option] > appeal[free] || seating.Obstacle(option) != None)
            {
                continue;
            }
            ties = appeal[option] < appeal[free] ? 1 : ties + 1;
            if (ties == 1 || random.Next(ties) == 0)
            {
                free = option;
            }
        }

        bool settles = choices.House[free] != Market.Nowhere && random.NextDouble() < Settle;
        int taken = _ejectionsLeft > 0 && !settles ? RandomOption(unit) : from;
        if (taken != from)
        {
            return Force(taken);
        }

        seating.Move(free);
        return true;
    }

    private bool Refill(int house)
    {
        if (house == Market.Nowhere || !seating.HasRoom(house) || choices.OptionsInto[house].Length == 0)
        {
            return false;
        }

        int[] options = choices.OptionsInto[house];
        int best = None;
        double bestGain = 0;
        int position = random.Next(options.Length);
        for (int tries = Math.Min(RefillSample, options.Length); tries > 0; tries--)
        {
            position = position + 1 == options.Length ? 0 : position + 1;
            int option = options[position];
            double gain = appeal[seating.Held[choices.Unit[option]]] - appeal[option];
            if (gain > bestGain && seating.Obstacle(option) == None)
            {
                best = option;
                bestGain = gain;
            }
        }

        if (best == None)
        {
            return false;
        }
        _toRefill.Add(choices.House[seating.Held[choices.Unit[best]]]);
        seating.Move(best);
        return true;
    }
}
