using WindFarm.Formats.Jobs;
using WindFarm.Formats.Runs;

namespace WindFarm.Formats.Studies;

/// <summary>The contents of study.json: a study whose run folders have all been made.</summary>
/// <param name="Runs">Relative to the study's folder.</param>
public sealed record StudyFolder(int Format, string Name, ImmutableArray<string> Metrics, ImmutableArray<string> Runs)
{
    private const int Newest = 1;
    private const string FileName = "study.json";

    /// <summary>Null if the folder holds no study.</summary>
    public static StudyFolder? Open(string root) => RunJson.TryRead<StudyFolder>(Path.Combine(root, FileName)) is not { } study ? null
        : study.Format <= Newest ? study
        : throw new Source(root).Error($"study folder format {study.Format} is newer than {Newest}, which this reads; update windfarm");

    /// <summary>Makes the folder of each run that has none. Its name ends in its job's fingerprint, so a changed job runs afresh.</summary>
    public static StudyFolder Prepare(Study study, IEnumerable<Job> jobs, string root)
    {
        string index = Path.Combine(root, FileName);
        if (File.Exists(root) || (Directory.Exists(root) && Directory.EnumerateFileSystemEntries(root).Any() && Open(root) is null))
        {
            throw new Source(root).Error("this is neither empty nor a study's folder; name another with --out");
        }

        var prepared = new StudyFolder(Newest, study.Name, study.Settings.Metrics, []);
        RunJson.Write(index, Open(root) ?? prepared);
        foreach (var job in jobs)
        {
            string name =
                $"{RunFolder.Plain($"{job.Scenario.Scenario.Name}_{job.Settings.Label}")}_{job.Settings.Seed}_{job.Fingerprint()[..8]}";
            prepared = prepared with { Runs = prepared.Runs.Add($"runs/{name}") };
            if (new RunFolder(Path.Combine(root, prepared.Runs[^1])) is var folder && !File.Exists(folder.Job))
            {
                job.Store(folder);
            }
        }

        RunJson.Write(index, prepared, durable: true);
        return prepared;
    }

    public IEnumerable<RunFolder> Folders(string root) => Runs.Select(run => new RunFolder(Path.Combine(root, run)));
}
