using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>Notices answers such as "Don't mind" among the houses that cells name.</summary>
internal static class HouseChecks
{
    // A name is doubted if a real house would end every list that it is in less often than this.
    private const double LeastChance = 0.002;

    // With so many houses that all have a number, a name without one stands out.
    private const int LeastNumberedHouses = 4;

    // A real house is seldom chosen twice by more than one agent.
    private const int LeastRepeaters = 2;

    // A longer answer is a sentence.
    private const int MostWordsInPair = 15;

    /// <summary>Warns of such answers, or refuses them where the house table shows that they are no houses.</summary>
    public static void Warn(PreferenceTable source, Reading reading)
    {
        List<List<string>> lists = Lists(source, reading);
        List<string> names =
        [
            .. lists
                .SelectMany(list => list)
                .Distinct()
                .DistinctBy(NameTable.Key)
                .Where(name => !source.Houses.IsInTable(name) && !Annotations.IsDitto(name)),
        ];
        List<string> doubtful = names.FindAll(SaysNoHouse);
        if (reading.Layout != TableLayout.Long && source.Options.NoAnswer.Count == 0)
        {
            doubtful = [.. doubtful.Union(BehaveAsNoAnswer(lists, names.FindAll(name => !CellText.IsFailure(name))))];
        }

        if (!source.Houses.HasTable && reading.Layout == TableLayout.Choices)
        {
            doubtful = [.. doubtful.Union(Notes(lists, names)).Union(Padding(lists, names))];
            WarnOfAlternatives(source, names);
        }

        if (doubtful.Count == 0)
        {
            return;
        }

        var remedy = new Argument(nameof(Reading.NoAnswer), (string[])[.. source.Options.NoAnswer, .. doubtful]);
        if (!source.Houses.HasTable)
        {
            source.Warn(
                WarningId.HouseNameDoubtful,
                $"{Wording.List(doubtful)} may be no house, but was read as one. "
                    + $"If it stands for no answer, add {remedy}; "
                    + "if it is a house, list the houses in a table for -HousePath."
            );
        }
        else if (doubtful.Count == names.Count && doubtful.TrueForAll(SaysNoHouse))
        {
            throw source.Table.Error(
                ErrorId.UnknownHouse,
                $"{Wording.List(doubtful)} is not in {source.Houses.TableName}. "
                    + $"If it stands for no answer, add {remedy}; -Unlisted TiedLast lets everyone take any house.",
                remedy
            );
        }
    }

    /// <summary>The houses that each row of the sample names, best first. A grid names none.</summary>
    public static List<List<string>> Lists(PreferenceTable source, Reading reading)
    {
        List<Row> rows = source.Table.Sample;
        List<Column> choices = [.. reading.Of(ColumnRole.Choice).OrderBy(use => use.Rank).Select(use => use.Column)];
        List<Column> houses = reading.Columns(ColumnRole.House);
        Column? list = reading.One(ColumnRole.List);
        ListCells? cells = list is null
            ? null
            : new ListCells(reading.ListSeparator, source.Answers(list), source.Marks, source.Houses);
        IEnumerable<string> Named(Row row) =>
            cells?.Houses(row[list!]) ?? choices.Select(column => row[column]).Append(row.Join(houses));
        return rows.ConvertAll(row =>
            Named(row)
                .Where(name => !source.Marks.IsNoHouse(name) && (name != "0" || reading.Zero != ZeroMeaning.NoAnswer))
                .ToList()
        );
    }

    private static bool SaysNoHouse(string name) =>
        Vocabulary.IsIndifference(name) || Annotations.IsPrompt(name) || Annotations.SaysAway(name);

    /// <summary>A note stands alone in the place of a list, and has no capital though every house has one.</summary>
    private static List<string> Notes(List<List<string>> lists, List<string> names)
    {
        HashSet<string> listed =
        [
            .. lists.Where(list => list.Count > 1).SelectMany(list => list).Select(NameTable.Key),
        ];
        ILookup<bool, string> byListed = names.ToLookup(name => listed.Contains(NameTable.Key(name)));
        bool haveCapitals = listed.Count > 2 && !byListed[true].Any(name => char.IsLower(name[0]));
        return [.. byListed[false].Where(name => haveCapitals && char.IsLower(name[0]))];
    }

    /// <summary>A 0 that only ever ends a list is no house, unless the houses are counted up from it.</summary>
    private static string[] Padding(List<List<string>> lists, List<string> names) =>
        names.Contains("0")
        && !names.Contains("1")
        && lists.TrueForAll(list => list.SkipWhile(name => name != "0").All(name => name == "0"))
            ? ["0"]
            : [];

    /// <summary>Two houses with one word between them, as in "Chess or Drama".</summary>
    private static void WarnOfAlternatives(PreferenceTable source, List<string> names)
    {
        HashSet<string> keys = [.. names.Select(NameTable.Key)];
        bool IsHouse(string[] words) => keys.Contains(NameTable.Key(string.Join(' ', words)));
        bool JoinsTwo(string[] words) =>
            words.Length is > 2 and <= MostWordsInPair
            && Enumerable.Range(1, words.Length - 2).Any(at => IsHouse(words[..at]) && IsHouse(words[(at + 1)..]));
        if (names.FindAll(name => JoinsTwo(name.Split(' '))) is [_, ..] pairs)
        {
            source.Warn(
                WarningId.HouseNameDoubtful,
                $"{Wording.List(pairs)} was read as one house, but names two. If they are tied, write only = "
                    + "between them; if it is a house, list the houses in a table for -HousePath."
            );
        }
    }

    /// <summary>Nobody names another house after "Don't mind", and some fill the rest of the form with it.</summary>
    private static IEnumerable<string> BehaveAsNoAnswer(List<List<string>> lists, List<string> names)
    {
        List<string> all = [.. lists.SelectMany(list => list)];
        HashSet<string> followed =
        [
            .. lists
                .SelectMany(list => list.Where((name, at) => at + 1 < list.Count && list[at + 1] != name))
                .Select(NameTable.Key),
        ];
        ILookup<string, string> uses = all.ToLookup(NameTable.Key);
        ILookup<string, bool> repeaters = lists
            .Where(list => list.Count > 1 && list[^1] == list[^2])
            .ToLookup(list => NameTable.Key(list[^1]), _ => true);

        // Where everyone ranks all the houses, the least liked may well end every list.
        bool rankAll = lists.Count(list => list.Distinct().Count() == uses.Count) * 2 > lists.Count;
        double shareOfEnds = (double)lists.Count(list => list.Count > 0) / Math.Max(1, all.Count);
        int unnumbered = uses.Count(use => !use.Key.Any(char.IsAsciiDigit));
        bool IsDoubtful(string key) =>
            repeaters[key].Count() >= LeastRepeaters
            || (!rankAll && Math.Pow(shareOfEnds, uses[key].Count()) * uses.Count < LeastChance)
            || (
                !rankAll
                && unnumbered == 1
                && uses.Count > LeastNumberedHouses
                && !key.Any(char.IsAsciiDigit)
                && uses[key].Count() > 1
            );
        return followed.Count == 0
            ? []
            : names.Where(name => !followed.Contains(NameTable.Key(name)) && IsDoubtful(NameTable.Key(name)));
    }
}
