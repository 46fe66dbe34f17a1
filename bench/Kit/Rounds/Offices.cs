namespace FairAlloc.Bench.Rounds;

/// <summary>The families whose people have details, and come alone or in pairs of friends with one list.</summary>
internal static class Offices
{
    public static Dictionary<string, List<string>> School(Twister random, int agents, int houses)
    {
        int seats = Generator.Seats(agents, houses);
        List<string> table = ["House,Capacity,Minimum,Year"];
        for (int house = 0; house < houses; house++)
        {
            table.Add($"h{house},{seats},{seats * 2 / 5},{random.Choice("", "", "", "", "7;8", "9;10")}");
        }

        var popularity = new Popularity(houses, slope: 10);
        var people = new People("Year,Class", PairChance: 1.0 / 9)
        {
            Details = year => $"{year},{year}-{random.Below(Math.Max(1, agents / 100))}",
            List = () => popularity.List(random, 5),
            Answers = () => random.Fraction() >= 0.05,
        };
        return Tables(random, agents, people, table);
    }

    public static Dictionary<string, List<string>> Halls(Twister random, int agents)
    {
        List<string> table = ["House,Capacity"];
        int beds = 0;
        while (beds < 1.1 * agents)
        {
            int size = random.Choice(1, 1, 2, 2, 2, 4);
            table.Add($"h{table.Count - 1},{size}");
            beds += size;
        }

        var popularity = new Popularity(table.Count - 1, slope: 3);
        var people = new People("Gender,Seniority", PairChance: 1.0 / 7)
        {
            Details = _ => $"{random.Choice('F', 'M')},{random.Between(1, 4)}",
            List = () => popularity.List(random, 8),
            Answers = () => true,
        };
        return Tables(random, agents, people, table);
    }

    private static Dictionary<string, List<string>> Tables(
        Twister random,
        int agents,
        People people,
        List<string> houses
    )
    {
        List<string> roster = [$"Agent,Friends,{people.Headers}"];
        List<string> preferences = ["Agent,House,Rank"];
        while (roster.Count <= agents)
        {
            int first = roster.Count;
            bool isPair = first < agents && random.Fraction() < people.PairChance;
            string details = people.Details(random.Between(7, 10));
            int[] list = people.List();
            foreach (int agent in Enumerable.Range(first, isPair ? 2 : 1))
            {
                roster.Add($"a{agent},{(isPair ? $"pair {first}" : "")},{details}");
                if (people.Answers())
                {
                    preferences.AddRange(list.Select((house, position) => $"a{agent},h{house},{position + 1}"));
                }
            }
        }

        return new()
        {
            ["prefs"] = preferences,
            ["houses"] = houses,
            ["people"] = roster,
        };
    }

    /// <summary>How the people of a family are drawn.</summary>
    private sealed record People(string Headers, double PairChance)
    {
        /// <summary>The cells under the headers, given a school year.</summary>
        public required Func<int, string> Details { get; init; }

        public required Func<int[]> List { get; init; }
        public required Func<bool> Answers { get; init; }
    }
}
