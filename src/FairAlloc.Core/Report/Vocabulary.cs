using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Report;

/// <summary>The office's own words, such as "pupil" and "room", in place of "person" and "house".</summary>
internal sealed class Vocabulary
{
    private static readonly Noun Person = Noun.Of("person");
    private static readonly Noun AnyHouse = Noun.Of("house");
    private static readonly Noun AnyGroup = Noun.Of("group");

    private static readonly Noun[] KnownAgents = Nouns(
        """
        applicant apprentice athlete attendee camper candidate child colleague couple delegate doctor employee family
        freshman graduate guest household intern learner member nurse participant patient player pupil researcher
        resident reviewer scholar scout student teacher team tenant trainee tutor visitor volunteer worker
        """
    );

    private static readonly Noun[] KnownHouses = Nouns(
        """
        activity allotment apartment bed bedroom cabin class classroom clinic club company course department desk dorm
        dormitory elective event excursion flat group hall home hospital internship job lab laboratory locker mentor
        module office option placement plot position programme program project role room rotation school section
        seminar session shift site slot sport studio subject suite supervisor table task team thesis topic track trip
        tutorial unit ward workshop
        """
    );

    private static readonly Noun[] KnownGroups = Nouns(
        """
        adviser advisor block building campus company department faculty floor hall lecturer mentor professor school
        site sponsor supervisor teacher tutor wing
        """
    );

    private readonly (string Plain, string Own)[] _reasonPhrases;

    /// <summary>A noun that is not given is taken from the header over the names, if that holds one.</summary>
    public Vocabulary(AllocationInstance instance, Noun? agent = null, Noun? house = null)
    {
        Details details = instance.Details;
        Agent = agent
            ?? Noun.InHeader(details.Agents.NameHeader, KnownAgents)
            ?? Noun.InHeader(instance.Source.AgentColumn, KnownAgents)
            ?? Person;
        House = house ?? Noun.InHeader(details.Houses.NameHeader, KnownHouses) ?? AnyHouse;
        Group = Noun.InHeader(details.Groups.NameHeader, KnownGroups) ?? AnyGroup;
        _reasonPhrases =
        [
            ("the list has no acceptable house.", $"the list has no acceptable {House.One}."),
            ("filling the houses evenly decided", $"filling the {House.Many} evenly decided"),
            ("keep other houses at their minimum", $"keep other {House.Many} at their minimum"),
            ("let more people have their best", $"let more {Agent.Many} have their best"),
            ("place the most people with", $"place the most {Agent.Many} with"),
            ("Listed no house, and", $"Listed no {House.One}, and"),
            ("holds people of another", $"holds {Agent.Many} of another"),
        ];
    }

    /// <summary>"Person" unless the office has a word.</summary>
    public Noun Agent { get; }

    /// <summary>"House" unless the office has a word.</summary>
    public Noun House { get; }

    /// <summary>What houses that share a quota belong to, such as "supervisor".</summary>
    public Noun Group { get; }

    /// <summary>Whether readers must be told what a house is.</summary>
    public bool LacksHouseWord => House == AnyHouse;

    /// <summary>The measure as a heading.</summary>
    public string Label(EnvyMeasure measure) => WithOwnAgent(Measure.Named(measure).Label);

    /// <summary>The measure as it reads inside a sentence.</summary>
    public string Phrase(EnvyMeasure measure) => WithOwnAgent(Measure.Named(measure).Phrase);

    /// <summary>Only whole phrases are exchanged, so that a name such as "Boat house" stays as it is.</summary>
    public string Reason(string reason)
    {
        foreach ((string plain, string own) in _reasonPhrases)
        {
            reason = reason.Replace(plain, own, StringComparison.Ordinal);
        }
        return reason;
    }

    /// <summary>A rule's clause as the start of a sentence. Only its own words change, never a column's.</summary>
    public string Rule(string clause)
    {
        (string Plain, string Own)[] openings =
        [
            ("a house ", $"each {House.One} "),
            ("each group ", $"each {Group.One} "),
            ("those ", $"{Agent.Many} "),
        ];
        foreach ((string plain, string own) in openings)
        {
            if (clause.StartsWith(plain, StringComparison.Ordinal))
            {
                clause = own + clause[plain.Length..];
                break;
            }
        }

        clause = clause.Replace(
            " that its people ask for",
            $" that its {Agent.Many} ask for",
            StringComparison.Ordinal
        );
        return char.ToUpperInvariant(clause[0]) + clause[1..];
    }

    private static Noun[] Nouns(string singulars) =>
        [.. singulars.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(Noun.Of)];

    private string WithOwnAgent(string text)
    {
        string Own(string word) =>
            word switch
            {
                "People" => Agent.ManyTitle,
                "people" => Agent.Many,
                "person" => Agent.One,
                _ => word,
            };
        return string.Join(' ', text.Split(' ').Select(Own));
    }
}
