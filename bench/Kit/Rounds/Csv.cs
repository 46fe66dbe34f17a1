using System.Globalization;

namespace FairAlloc.Bench.Rounds;

/// <summary>The benchmark's own tables, none of whose cells is quoted.</summary>
internal static class Csv
{
    public static string[] Header(string path) => File.ReadLines(path).First().Split(',');

    public static IEnumerable<string[]> Rows(string path) =>
        File.ReadLines(path).Skip(1).Select(line => line.Split(','));

    /// <summary>The cells of a column, by the name in the first one. Empty if there is no such column.</summary>
    public static Dictionary<string, string> Column(string path, string header)
    {
        int column = Array.IndexOf(Header(path), header);
        return column < 0 ? [] : Rows(path).ToDictionary(row => row[0], row => row[column]);
    }

    public static decimal Number(string cell) => decimal.Parse(cell, NumberStyles.Float, CultureInfo.InvariantCulture);

    /// <summary>The file appears whole or not at all, since a run may be ended at any time.</summary>
    public static void WriteLines(string path, IEnumerable<string> lines)
    {
        string partial = $"{path}.partial";
        using (var writer = new StreamWriter(partial) { NewLine = "\n" })
        {
            foreach (string line in lines)
            {
                writer.WriteLine(line);
            }
        }

        File.Move(partial, path, overwrite: true);
    }
}
