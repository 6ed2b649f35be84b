using System.Globalization;

namespace WindFarm.Formats.Runs;

/// <summary>Where a run keeps each of its files. Nothing in it depends on where the folder is.</summary>
public sealed record RunFolder(string Root)
{
    /// <summary>The version of the folder's layout, recorded in the summary.</summary>
    public const int Format = 1;

    public string Job => PathOf("job.yaml");

    public string Inputs => PathOf("inputs");

    public string Summary => PathOf("summary.json");

    public string Best => PathOf("best.csv");

    public string Front => PathOf("front.csv");

    public string Layouts => PathOf("layouts");

    public string History => PathOf("history.csv");

    public string FrontHistory => PathOf("front-history.csv");

    public string LeastViolation => PathOf("least-violation.csv");

    public string Report => PathOf("report.html");

    public string Ranks => PathOf("ranks.csv");

    public string Logs => PathOf("logs");

    public string Heartbeats => PathOf("heartbeats");

    public string Checkpoints => PathOf("checkpoints");

    public string Stop => PathOf("STOP");

    public string SlurmScript => PathOf("slurm.sh");

    internal string Allocations => PathOf("slurm.json");

    internal string Lock => PathOf(".windfarm.lock");

    internal string Owner => PathOf("owner.json");

    /// <summary>An existing run.</summary>
    public static RunFolder Open(string path)
    {
        var folder = new RunFolder(path);
        if (!File.Exists(folder.Job))
        {
            string cause = Directory.Exists(path) ? "not a run folder, for it has no job.yaml" : "no such run folder";
            throw new Source(path).Error($"{cause}; give the folder that `windfarm run` or `windfarm submit` printed");
        }

        if (RunJson.TryRead<Version>(folder.Summary) is { Format: > Format and var found })
        {
            throw new Source(folder.Summary).Error($"run folder format {found} is newer than {Format}, which this reads; update windfarm");
        }

        return folder;
    }

    /// <summary>The folder for a new run, not yet made: the one asked for, or else a fresh name under <c>runs/</c>.</summary>
    public static RunFolder ForNewRun(string? asked, string name)
    {
        if (asked is not null)
        {
            var folder = new RunFolder(asked);
            folder.RequireUnused();
            return folder;
        }

        string stem = Path.Combine("runs", $"{Plain(name)}-{DateTime.Now.ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture)}");
        return new RunFolder(Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? stem : $"{stem}-{n}").First(p => !Path.Exists(p)));
    }

    /// <summary>Makes the folder of a new run and locks it.</summary>
    public RunLock Create()
    {
        Directory.CreateDirectory(Root);
        var taken = RunLock.Take(this);
        if (File.Exists(Job))
        {
            // Another run came and went since the folder was chosen.
            taken.Dispose();
            RequireUnused();
        }

        return taken;
    }

    public RunSummary? ReadSummary() => RunJson.TryRead<RunSummary>(Summary);

    /// <summary>Who holds the folder, or held it when killed.</summary>
    public RunOwner? ReadOwner() => RunJson.TryRead<RunOwner>(Owner);

    /// <summary>A user's name for something, made fit to be part of a file's.</summary>
    public static string Plain(string name) => string.Concat(name.Take(60).Select(c => char.IsLetterOrDigit(c) || c == '_' ? c : '-'));

    /// <summary>A rank's file name without its extension.</summary>
    public static string RankName(int rank) => $"rank-{rank:D4}";

    private void RequireUnused()
    {
        if (string.IsNullOrWhiteSpace(Root) || File.Exists(Root))
        {
            throw new Source($"--out {Root}").Error("this is not a folder; name a new or empty one");
        }

        if (File.Exists(Job) && Directory.Exists(Inputs))
        {
            throw new Source(Root).Error("this already holds a run; choose another --out folder, or go on with it by `windfarm resume`");
        }

        // The job is written last, so a lock with no job marks a run that was killed before it had anything to lose.
        bool abandoned = File.Exists(Lock) && !File.Exists(Job);
        if (Directory.Exists(Root) && !abandoned && Directory.EnumerateFileSystemEntries(Root).Any())
        {
            throw new Source(Root).Error("this folder is not empty; name a new or empty one with --out");
        }
    }

    private string PathOf(string name) => Path.Combine(Root, name);

    private sealed record Version(int Format);
}
