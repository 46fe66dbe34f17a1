using System.Text.Json;
using System.Text.Json.Serialization;
using FairAlloc.Bench.Judging;
using FairAlloc.Bench.Rounds;

namespace FairAlloc.Bench;

/// <summary>
/// The folder of one job on one round. It holds job.json, start.csv if the job needs one, and for each contender an
/// allocation, its own report and the referee's outcome.
/// </summary>
public sealed class Trial(string folder)
{
    private static readonly JsonSerializerOptions Json = new()
    {
        Converters = { new JsonStringEnumConverter() },
        WriteIndented = true,
    };

    public string Folder => folder;
    public Job Job { get; } = Read<Job>(Path.Combine(folder, "job.json")) ?? throw new FileNotFoundException(folder);
    public string RoundFolder => Path.GetFullPath(Path.Combine(folder, Job.Round));
    public string StartPath => Path.Combine(folder, "start.csv");

    /// <summary>Keeps what the folder holds only if it is of the same job.</summary>
    public static Trial Open(string folder, Job job)
    {
        string path = Path.Combine(folder, "job.json");
        if (Read<Job>(path) != job)
        {
            if (Directory.Exists(folder))
            {
                Directory.Delete(folder, recursive: true);
            }

            Directory.CreateDirectory(folder);
            Write(path, job);
        }

        return new Trial(folder);
    }

    /// <summary>Null until the contender has run and been judged.</summary>
    public Outcome? OutcomeOf(string contender) => Read<Outcome>(OutcomePath(contender));

    /// <summary>Checks what the contender left behind, and stores the outcome.</summary>
    /// <param name="contender">FairAlloc or a peer.</param>
    /// <param name="mishap">Why its process ended early, if it did.</param>
    public Outcome Judge(string contender, string? mishap)
    {
        Outcome outcome = Read<Report>(ReportPath(contender)) is { } report
            ? Referee.Judge(this, contender, report)
            : new Outcome { Contender = contender, Seconds = Job.Limit };
        outcome = outcome with { Mishap = string.IsNullOrEmpty(mishap) ? null : mishap };
        Write(OutcomePath(contender), outcome);
        return outcome;
    }

    /// <summary>Deletes the contender's files.</summary>
    public void Forget(string contender) => Array.ForEach(Directory.GetFiles(folder, $"{contender}.*"), File.Delete);

    internal Round ReadRound() => new(RoundFolder, Job);

    internal string AllocationPath(string contender) => Path.Combine(folder, $"{contender}.csv");

    internal void Save(string contender, Report report) => Write(ReportPath(contender), report);

    private string ReportPath(string contender) => Path.Combine(folder, $"{contender}.report.json");

    private string OutcomePath(string contender) => Path.Combine(folder, $"{contender}.outcome.json");

    private static T? Read<T>(string path)
        where T : class => File.Exists(path) ? JsonSerializer.Deserialize<T>(File.ReadAllText(path), Json) : null;

    private static void Write<T>(string path, T value) => Csv.WriteLines(path, [JsonSerializer.Serialize(value, Json)]);
}
