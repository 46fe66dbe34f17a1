using FairAlloc.Measures;
using FairAlloc.Model;
using static System.FormattableString;

namespace FairAlloc.Results.Reasons;

/// <summary>
/// Answers "why did I not get a better choice?" with a sentence for each house that the agent put above her own.
/// Each sentence is checked against the allocation.
/// </summary>
internal sealed class Explainer
{
    private readonly Allocation _allocation;
    private readonly AllocationInstance _instance;
    private readonly Market _market;
    private readonly int _mostChoices;
    private readonly bool _isShared;
    private readonly Seats _seats;
    private readonly FullHouses _fullHouses;
    private readonly FreeSeats _freeSeats;

    /// <summary>Null if the round has no priorities.</summary>
    private readonly Cutoffs? _cutoffs;

    // By agent: the general rules in whose breach she is involved. Only a given allocation has any.
    private readonly ILookup<int, GeneralRule> _brokenBy;

    // By house: who listed it and has nothing as good elsewhere; who is pinned to it; and who has it without having
    // listed it.
    private readonly int[] _wanting;
    private readonly int[] _pinned;
    private readonly int[] _unlisted;

    /// <param name="mostChoices">An agent's better choices past this many are counted and not named.</param>
    /// <param name="isShared">Whether people read each other's reasons, which then omit their priorities.</param>
    public Explainer(Allocation allocation, int mostChoices, bool isShared = false)
    {
        _isShared = isShared;
        _allocation = allocation;
        _instance = allocation.Instance;
        _market = _instance.Market;
        _mostChoices = mostChoices;
        _seats = new Seats(_market, allocation.HouseOf);
        _cutoffs = _market.Priorities.Exist ? new Cutoffs(allocation) : null;
        _fullHouses = new FullHouses(allocation);
        _freeSeats = new FreeSeats(allocation, _seats, Contest);
        _brokenBy = _market
            .Rules.General.SelectMany(rule => Involved(rule).Select(agent => (Agent: agent, Rule: rule)))
            .ToLookup(pair => pair.Agent, pair => pair.Rule);
        _wanting = new int[_market.HouseCount];
        _pinned = new int[_market.HouseCount];
        _unlisted = new int[_market.HouseCount];
        for (int agent = 0; agent < _market.AgentCount; agent++)
        {
            Count(agent);
        }
    }

    /// <summary>A row an agent, in the instance's order.</summary>
    public static IEnumerable<ExplainedAssignment> RowsOf(
        Allocation allocation,
        int mostChoices = 200,
        bool isShared = false
    )
    {
        var explainer = new Explainer(allocation, mostChoices, isShared);
        return Assignment
            .RowsOf(allocation)
            .Select((row, agent) => new ExplainedAssignment(row, explainer.Explain(agent)));
    }

    /// <summary>One or more sentences.</summary>
    public string Explain(int agent) => string.Join(' ', OnOwnPlace(agent).Concat(OnBetterChoices(agent)));

    private IEnumerable<int> Involved(Rule rule) =>
        rule.Breaches(_seats).SelectMany(breach => breach.Agents).Distinct();

    private void Count(int agent)
    {
        // Any listed house, even one worth 0, is more than no house or an unlisted one.
        int own = _allocation.HouseOf[agent];
        bool isListed = _market.Lists(agent, own);
        foreach (int entry in _market.EntriesAbove(agent, isListed ? _market.Value(agent, own) : -1))
        {
            _wanting[_market.ListHouse[entry]]++;
        }

        if (own == Market.Nowhere)
        {
            return;
        }
        if (isListed)
        {
            _wanting[own]++;
        }
        if (_market.Bounds.FixedHouse[agent] == own)
        {
            _pinned[own]++;
        }
        else if (!isListed)
        {
            _unlisted[own]++;
        }
    }

    private IEnumerable<string> OnOwnPlace(int agent)
    {
        int own = _allocation.HouseOf[agent];
        int pin = _market.Bounds.FixedHouse[agent];
        if (pin != own && _market.Bounds.RuleFixing(agent) is { } fixing)
        {
            yield return Breaks(fixing);
        }
        foreach (Rule general in _brokenBy[agent])
        {
            yield return Breaks(general);
        }
        if (WithParty(agent) is { } party)
        {
            yield return party;
        }

        if (own == Market.Nowhere)
        {
            yield return _market.Houses(agent).IsEmpty
                ? "Not placed: the list has no acceptable house."
                : "Not placed.";
        }
        else if (pin == own)
        {
            yield return $"Pinned to {_instance.HouseNames[own]}.";
        }
        else if (_market.Bounds.RuleBarring(agent, own) is { } barring)
        {
            yield return Breaks(barring);
        }
        else if (_market.Bounds.Homes.GetValueOrDefault(agent, Market.Nowhere) == own)
        {
            yield return $"Keeps {_instance.HouseNames[own]} as its tenant.";
        }
        else if (!_instance.Answers.Of(agent).Any())
        {
            yield return $"Listed no house, and was given a seat in {_instance.HouseNames[own]}.";
        }
        else if (!_market.Lists(agent, own))
        {
            yield return $"{_instance.HouseNames[own]} is not on the list.";
        }
        else if (_instance.Answers.Choice(agent, own) == 1)
        {
            yield return "Got a first choice.";
        }
        else if (_market.Rank(agent, own) == 1)
        {
            yield return "Got the best choice that the rules allow.";
        }
    }

    // Null if she has no party, or it is split.
    private string? WithParty(int agent)
    {
        int own = _allocation.HouseOf[agent];
        if (
            _market.Parties.Of(agent) is not { } party
            || Array.Exists(party.Members, member => _allocation.HouseOf[member] != own)
        )
        {
            return null;
        }

        string others = Wording.Join(party.Members.Where(member => member != agent).Select(_instance.Names.Agent));
        return own == Market.Nowhere ? $"Can be placed only with {others}." : $"Placed with {others}.";
    }

    private string Breaks(Rule rule) => $"This breaks {rule.Mention(_instance.Names)}.";

    private IEnumerable<string> OnBetterChoices(int agent)
    {
        int own = _instance.Answers.Choice(agent, _allocation.HouseOf[agent]) ?? int.MaxValue;
        List<(int House, int Choice)> better =
        [
            .. _instance.Answers.Of(agent).TakeWhile(answer => answer.Choice < own),
        ];
        foreach ((int house, int choice) in better.Take(_mostChoices))
        {
            yield return Invariant($"{_instance.HouseNames[house]} (choice {choice}) {WhyNot(agent, house)}.");
        }

        if (better.Count > _mostChoices)
        {
            int full = better
                .Skip(_mostChoices)
                .Count(answer => _seats.Occupancy[answer.House] >= _market.Capacity[answer.House]);
            yield return Invariant(
                $"Further better choices: {better.Count - _mostChoices}, of which {full} without a free seat."
            );
        }
    }

    private string WhyNot(int agent, int house)
    {
        if (_market.Bounds.RuleBarring(agent, house) is { } barring)
        {
            return barring.WhyNot(_seats, agent, house, _instance.Names);
        }
        if (_market.Capacity[house] == 0)
        {
            return "is closed";
        }
        if (_market.Bounds.RuleFixing(agent) is { } fixing)
        {
            return fixing.WhyNot(_seats, agent, house, _instance.Names);
        }
        if (_market.Parties.Of(agent) is { } party && !_market.Accepts(agent, house))
        {
            return party.Rule.WhyNot(_seats, agent, house, _instance.Names);
        }
        if (_seats.Occupancy[house] < _market.Capacity[house])
        {
            return _freeSeats.WhyNot(agent, house);
        }

        Allocation settled = _fullHouses.SettledBy(agent, house);
        bool isOutranked = settled.HeedsClaims && _cutoffs?.AllComeBefore(agent, house) == true;
        Decider decider = isOutranked ? Decider.Priority : _fullHouses.Against(agent, house);
        string pinned =
            _pinned[house] > 0 && decider != Decider.Pins ? Invariant($", {_pinned[house]} went by a pin") : "";
        string unlisted =
            _unlisted[house] > 0 ? Invariant($", {_unlisted[house]} went to someone who did not list it") : "";
        string standing = _cutoffs?.Against(agent, house, tellsOwn: !_isShared) is { } sentence ? $". {sentence}" : "";
        string decided = Decided(decider, settled);
        return $"is full: {Contest(house)}{pinned}{unlisted}, and {decided}{AlsoAgainst(agent, house)}{standing}";
    }

    // What a rule would have against her even if the house had a free seat. Her party has been named already.
    private string AlsoAgainst(int agent, int house)
    {
        if (_market.Parties.Of(agent) is not null)
        {
            return "";
        }

        GeneralRule? rule = _market.Rules.General.FirstOrDefault(general => general.Forbids(_seats, agent, house));
        return rule is null ? "" : $"; it also {rule.WhyNot(_seats, agent, house, _instance.Names)}";
    }

    private string Contest(int house) =>
        Invariant($"{_wanting[house]} wanted it for {Wording.Count(_market.Capacity[house], "seat")}");

    private string Decided(Decider decider, Allocation settled) =>
        decider switch
        {
            Decider.Unknown => "whoever supplied the allocation decided",
            Decider.Pins => "a pin decided",
            Decider.Tenants => "a tenant may keep it",
            Decider.Priority => "priority decided",
            Decider.HeldBefore => "those who had it before kept it",
            Decider.Seniority => "seniority decided",
            Decider.Placing => "giving it to others let someone else be placed",
            Decider.MinimumSize => "a minimum size decided",
            Decider.BestChoices => "giving it to others let more people have their best choice",
            Decider.Envy => "giving it to others kept envy lower",
            Decider.Welfare => "others had more to lose",
            Decider.EvenFilling => "filling the houses evenly decided",
            Decider.Draw => "the draw decided",
            Decider.GoalWithinRules => $"within the rules, {Aim(settled)}",
            _ => Aim(settled),
        };

    private string Aim(Allocation settled) =>
        settled.Provenance.Job switch
        {
            Job.Serial => "it went to others under the rules of choosing in turn",
            Job.Completion => "it went to others so as to place the most people with the fewest moves",
            Job.Refinement => "it went to others so as to lower envy with the fewest moves",
            Job.ParetoImprovement => "it went to others so as to gain the most at nobody's cost",
            Job.Fair when settled.HeedsClaims =>
                "the aim of the most places, fewest claims and best choices decided, with the draw between equals",
            Job.Stable when settled.Method == nameof(StableMethod.DeferredAcceptance) => "the draw decided",
            Job.Stable =>
                "the aim of placing the most without passing anyone over decided, with the draw between equals",
            Job.LeastEnvy when settled.HeedsClaims =>
                "the aim of the most places and fewest claims decided, with the draw between equals",
            Job.Fair when !_market.Rules.AreWithin(GoalFilter.Honoured) =>
                "the aim of the most places and best choices decided, with the draw between equals",
            Job.Welfare => "the aim of the most points decided, with the draw between equals",
            _ => "the aim of the least envy decided, with the draw between equals",
        };
}
