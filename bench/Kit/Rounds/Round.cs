namespace FairAlloc.Bench.Rounds;

/// <summary>A round under a job's rules, read from its folder with none of the module's code.</summary>
internal sealed class Round
{
    private readonly Dictionary<string, Person> _people = [];
    private readonly Dictionary<string, House> _houses;

    public Round(string folder, Job job)
    {
        string Table(string name) => Path.Combine(folder, $"{name}.csv");

        Job = job;
        IsScored = Csv.Header(Table("prefs"))[^1] == "Score";
        _houses = ReadHouses(Table("houses"));
        if (job.UsesRoster)
        {
            ReadRoster(Table("people"));
        }

        ReadPreferences(Table("prefs"));
        foreach (string[] row in job.PriorityTable ? Csv.Rows(Table("priorities")) : [])
        {
            _houses[row[0]].Ranks[_people[row[1]]] = Csv.Number(row[2]);
        }

        bool hasMinimums = Houses.Any(house => house.Minimum > 1);
        if ((job.HasPriorities && hasMinimums) || ((job.HasPriorities || job.NoWaste) && job.HasRulesFromColumns))
        {
            throw new NotSupportedException("The benchmark does not define claims or waste under these rules.");
        }
    }

    public Job Job { get; }
    public bool IsScored { get; }
    public IReadOnlyCollection<Person> People => _people.Values;
    public IReadOnlyCollection<House> Houses => _houses.Values;

    /// <summary>The parties, and everyone else alone.</summary>
    public IEnumerable<Person[]> Units =>
        People.GroupBy(person => person.Detail(Job.Together) ?? (object)person).Select(unit => unit.ToArray());

    public Person PersonNamed(string name) => _people[name];

    public House HouseNamed(string name) => _houses[name];

    /// <summary>The houses that all members who answered have listed, or failing that those that any has.</summary>
    public House[] Options(Person[] unit)
    {
        House[] open =
        [
            .. unit.SelectMany(member => member.Values.Keys)
                .Distinct()
                .Where(house => house.Capacity >= unit.Length && unit.All(member => Admits(house, member))),
        ];
        Person[] answered = [.. unit.Where(member => member.Values.Count > 0)];
        House[] shared = [.. open.Where(house => answered.All(member => member.Values.ContainsKey(house)))];
        return shared.Length > 0 ? shared : open;
    }

    /// <summary>The higher goes first.</summary>
    public decimal Standing(Person person, House house) =>
        person.Detail(Job.Priority) is { } cell
            ? Csv.Number(cell)
            : -house.Ranks.GetValueOrDefault(person, decimal.MaxValue);

    private bool Admits(House house, Person person) =>
        house.Admitted.Length == 0 || house.Admitted.Contains(person.Detail(Job.Admit));

    private Dictionary<string, House> ReadHouses(string path)
    {
        Dictionary<string, string> minimums = Csv.Column(path, "Minimum");
        Dictionary<string, string> admitted = Job.Admit is null ? [] : Csv.Column(path, Job.Admit);
        return Csv.Rows(path)
            .Select(row => new House(row[0], (int)Csv.Number(row[1]))
            {
                Minimum = (int)Csv.Number(minimums.GetValueOrDefault(row[0], "0")),
                Admitted = admitted.GetValueOrDefault(row[0], "").Split(';', StringSplitOptions.RemoveEmptyEntries),
            })
            .ToDictionary(house => house.Name);
    }

    private void ReadRoster(string path)
    {
        string[] headers = Csv.Header(path);
        foreach (string[] row in Csv.Rows(path))
        {
            Person person = Enrol(row[0]);
            foreach ((string header, string cell) in headers.Zip(row).Where(pair => pair.Second.Length > 0))
            {
                person.Details[header] = cell;
            }
        }
    }

    /// <summary>Ranks are strict in every round here. A first choice is worth the length of the longest list.</summary>
    private void ReadPreferences(string path)
    {
        foreach (string[] row in Csv.Rows(path))
        {
            Person person = Enrol(row[0]);
            if (Admits(_houses[row[1]], person))
            {
                person.Values[_houses[row[1]]] = Csv.Number(row[2]);
            }
        }

        decimal depth = People.Max(person => person.Values.Count);
        foreach (Person person in IsScored ? [] : People)
        {
            person.Values = person
                .Values.OrderBy(pair => pair.Value)
                .Select((pair, better) => (pair.Key, depth - better))
                .ToDictionary();
        }
    }

    private Person Enrol(string name)
    {
        if (!_people.TryGetValue(name, out Person? person))
        {
            _people[name] = person = new Person(name);
        }

        return person;
    }
}
