using System.Globalization;
using System.Text;

namespace FairAlloc.Formats.Tables;

/// <summary>What a header can be a usual name for.</summary>
[Flags]
internal enum Role
{
    None = 0,
    Agent = 1 << 0,
    Name = 1 << 1,
    GivenName = 1 << 2,
    FamilyName = 1 << 3,

    /// <summary>An address or number that identifies a person.</summary>
    Identifier = 1 << 4,

    /// <summary>What a form adds by itself, such as a timestamp.</summary>
    Bookkeeping = 1 << 5,
    Remark = 1 << 6,

    /// <summary>A fact about an agent or a house that no round uses, such as her year or its rent.</summary>
    Detail = 1 << 7,
    House = 1 << 8,
    Rank = 1 << 9,
    Score = 1 << 10,
    Choice = 1 << 11,

    /// <summary>A word of a question that asks for an order.</summary>
    Ordering = 1 << 12,
    Capacity = 1 << 13,
    Minimum = 1 << 14,
    Group = 1 << 15,
    Total = 1 << 16,
    Person = Agent | Name | GivenName | FamilyName | Identifier,
}

/// <summary>
/// The usual headers, in English and the larger languages of Western Europe. Case, accents and punctuation do not
/// count.
/// </summary>
internal static class Vocabulary
{
    private const int LongestHeader = 400;
    private const int LongestIndifference = 30;

    private static readonly HashSet<string> Indifference =
    [
        .. (
            "any anything anywhere anyone either whatever whichever dontmind idontmind dontcare idontcare "
            + "dontknow idontknow doesntmatter notfussed notsure unsure undecided indifferent flexible nopref "
            + "nopreferences tbc tbd anyroom anyproject anyother anyofthem anyisfine allfine other"
            + " egal  miregal  istmiregal beliebig keinepraferenz keinwunsch peuimporte indifferente "
            + "sanspreference nimporte cualquiera medaigual indiferente qualsiasi tantofaz qualquer "
            + "maaktnietuit geenvoorkeur"
        ).Split(' '),
    ];

    private static readonly Dictionary<string, Role> RoleOfPhrase = Index(
        (
            Role.Agent,
            "agent agents student students person people participant participants applicant applicants candidate "
                + "resident employee staff member pupil "
                + "user voter reviewer respondent tenant guest child camper attendee volunteer worker who learner "
                + "bidder "
                + "etudiant etudiante eleve schuler schulerin teilnehmer teilnehmerin studierende mitarbeiter alumno "
                + "alumna estudiante studente aluno leerling deelnemer"
        ),
        (
            Role.Name,
            "name names fullname yourname yourfullname whatisyourname whoareyou wieheißensie wieheißtdu displayname "
                + "firstandlastname nom votrenom nomcomplet nombre nombrecompleto nome naam namn navn nimi ihrname "
                + "deinname"
        ),
        (Role.GivenName, "firstname givenname forename recipientfirstname vorname prenom voornaam"),
        (
            Role.FamilyName,
            "lastname surname familyname recipientlastname nachname familienname nomdefamille apellido apellidos "
                + "cognome sobrenome achternaam"
        ),
        (
            Role.Identifier,
            "id email emailaddress mail username login userid studentid studentnumber studentno employeeid "
                + "employeenumber staffid netid matric matriculationnumber "
                + "externalreference externaldatareference recipientemail matrikelnummer emailadresse adresseemail "
                + "courriel correo correoelectronico"
        ),
        (
            Role.Bookkeeping,
            "timestamp time date starttime completiontime lastmodifiedtime startdate enddate recordeddate submitted "
                + "submittedat submittedon submitdate submissiondate "
                + "submissionid datesubmitted datestarted datelastaction responseid respondentid collectorid "
                + "responsetype ipaddress progress duration durationinseconds finished "
                + "status locationlatitude locationlongitude distributionchannel userlanguage lastpage startlanguage "
                + "seed token customdata1 totalpoints quizfeedback "
                + "zeitstempel startzeit fertigstellungszeit horodateur heurededebut heuredefin marcatemporal "
                + "tijdstempel"
        ),
        (
            Role.Remark,
            "comment comments note notes remark remarks reason reasons why explain explanation feedback anythingelse "
                + "description motivation justification "
                + "kommentar bemerkung bemerkungen anmerkungen commentaire commentaires remarques comentario "
                + "comentarios opmerking opmerkingen"
        ),
        (
            Role.Detail,
            "year yearofstudy age gender sex phone phonenumber telephone mobile grade gpa cohort semester seniority "
                + "nr no number row index postcode zip "
                + "floor price rent cost area credits level jahr alter etage preis"
        ),
        (
            Role.House,
            "house houses room rooms project projects course courses shift shifts option options item items topic "
                + "topics alternative module elective seminar workshop "
                + "activity class section session slot dorm hall apartment flat office desk site placement paper "
                + "school team object resource assignment allocation assigned allocated "
                + "zimmer raum haus projekt kurs thema chambre salle maison projet cours sujet habitacion casa "
                + "proyecto curso stanza progetto corso quarto projeto kamer"
        ),
        (
            Role.Rank,
            "rank ranks ranking position order place rang platz rangfolge reihenfolge classement ordre rango orden "
                + "posicion posizione ordem volgorde"
        ),
        (
            Role.Score,
            "score scores rating ratings points value utility weight stars rate punkte bewertung wert valeur puntos "
                + "puntuacion valor punteggio pontos punten"
        ),
        (
            Role.Choice,
            "choice choices preference preferences pref prefs priority priorities prio wish wishes pick picks "
                + "favourite favorite selection "
                + "wahl wunsch wunsche prioritat praferenz choix voeu voeux priorite opcion eleccion preferencia "
                + "prioridad scelta preferenza escolha opcao keuze voorkeur val valg"
        ),
        (
            Role.Ordering,
            "ranked rankings ordered sort arrange drag preferred prefer prioritise prioritize top best list ordne "
                + "ordnen sortiere classez ordena ordene"
        ),
        (
            Role.Capacity,
            "capacity capacities cap seats seat places spaces spots slots beds size max maximum quota limit load "
                + "vacancies openings positions occupancy quantity qty count available "
                + "kapazitat platze plaetze betten anzahl capacite lits capacidad plazas cupo cupos capacita posti "
                + "capacidade vagas capaciteit plaatsen"
        ),
        (Role.Minimum, "minimum min least lower mindestens mindestzahl mindestgrosse minimo"),
        (
            Role.Group,
            "group groups supervisor supervisors lecturer advisor adviser tutor teacher department building gruppe "
                + "betreuer groupe grupo gruppo groep"
        ),
        (Role.Total, "total totals grandtotal sum average mean summe gesamt totaal totale")
    );

    /// <summary>
    /// The words and numbers of a header, in lower case without accents. "ProjectID_2" gives project, id, 2.
    /// </summary>
    public static string[] Words(string header)
    {
        var words = new List<string>();
        var word = new StringBuilder();
        char previous = ' ';
        foreach (char letter in WithoutAccents(header.Length > LongestHeader ? header[^LongestHeader..] : header) + " ")
        {
            bool continues = char.IsAsciiDigit(letter)
                ? char.IsAsciiDigit(previous)
                : char.IsLetter(letter) && char.IsLetter(previous) && !(char.IsUpper(letter) && char.IsLower(previous));
            if (!continues && word.Length > 0)
            {
                words.Add(word.ToString());
                word.Clear();
            }

            if (char.IsLetter(letter) || char.IsAsciiDigit(letter))
                word.Append(char.ToLowerInvariant(letter));
            previous = letter;
        }

        return [.. words];
    }

    /// <summary>
    /// The role of the whole header. "Room name" and "Project ID" are as good as "Room" and "Project".
    /// </summary>
    public static Role RoleOf(string[] words)
    {
        if (
            RoleOfPhrase.TryGetValue(string.Concat(words), out Role role)
            || words is not [var thing, "name" or "id" or "number" or "no" or "code" or "title"]
        )
        {
            return role;
        }

        role = RoleOfWord(thing) & (Role.Agent | Role.House | Role.Group);
        return role == Role.Agent && words[1] != "name" ? Role.Identifier : role;
    }

    /// <summary>Whether a name is the label of a row of totals. "Sum" and "Mean" are also people's names.</summary>
    public static bool IsTotal(string name) =>
        name.Length is >= 5 and <= 12 && char.IsAsciiLetter(name[^2]) && RoleOf(Words(name)) == Role.Total;

    /// <summary>Programs run a bound and what it bounds together, as in "maxsize".</summary>
    public static Role RoleOfWord(string word)
    {
        if (RoleOfPhrase.TryGetValue(word, out Role role) || word is not ['m', _, _, _, ..])
        {
            return role;
        }

        bool isCount = (RoleOfPhrase.GetValueOrDefault(word[3..]) & (Role.Capacity | Role.Agent)) != 0;
        return isCount ? RoleOfPhrase.GetValueOrDefault(word[..3]) : Role.None;
    }

    public static bool Mentions(string[] words, Role role) =>
        Array.Exists(words, word => (RoleOfWord(word) & role) != 0);

    /// <summary>Whether an answer says that any house will do, or none of those offered.</summary>
    public static bool IsIndifference(string answer) =>
        answer.Length <= LongestIndifference && Indifference.Contains(string.Concat(Words(answer)));

    public static string WithoutAccents(string text)
    {
        if (Ascii.IsValid(text))
            return text;

        string whole = string.Concat(text.Where(letter => !char.IsSurrogate(letter) && letter < '\uFFFE'))
            .Replace("œ", "oe", StringComparison.Ordinal);
        return string.Concat(
            whole
                .Normalize(NormalizationForm.FormKD)
                .Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark)
        );
    }

    private static Dictionary<string, Role> Index(params (Role Role, string Phrases)[] lists)
    {
        var index = new Dictionary<string, Role>(StringComparer.Ordinal);
        foreach ((Role role, string phrases) in lists)
        {
            foreach (string phrase in phrases.Split(' '))
                index.Add(phrase, role);
        }

        return index;
    }
}
