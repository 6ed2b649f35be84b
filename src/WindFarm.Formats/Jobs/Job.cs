using System.IO.Hashing;
using WindFarm.Formats.Layouts;
using WindFarm.Formats.Runs;
using WindFarm.Formats.Scenarios;
using WindFarm.Formats.Yaml;
using WindFarm.Parallel.Running;
using WindFarm.Search;

namespace WindFarm.Formats.Jobs;

/// <summary>A valid job, with the files that it names.</summary>
public sealed record Job(JobSettings Settings, ScenarioFile Scenario, ImmutableArray<NamedLayout> Seeds)
{
    public ImmutableArray<string> Warnings { get; init; } = [];

    public string Name => Settings.Name ?? Scenario.Scenario.Name;

    public ImmutableArray<AlgorithmSettings> Algorithms => Settings.Model.Algorithms(Settings.Algorithm);

    /// <summary>The job with its demes fixed for these resources, if it leaves them open.</summary>
    public Job Decided(int ranks, int threads) =>
        this with { Settings = Settings with { Model = Settings.Model.Decided(Settings.Algorithm, Settings.Stop, ranks, threads) } };

    public SearchPlan Plan() => new(
        Problem.For(Scenario.Scenario, Algorithms, Seeds.Select(seed => seed.Layout)), Settings.Algorithm,
        Settings.Model, Settings.Stop, Settings.Seed)
    {
        CheckpointInterval = Settings.Checkpoint.Every,
        FrontSize = Settings.FrontSize,
        Identity = Identity(),
    };

    /// <summary>Copies the inputs into a new run folder and then writes the job, which makes the folder a run.</summary>
    public void Store(RunFolder folder)
    {
        string Copy(InputFiles files, string to) => Path.GetRelativePath(folder.Root, files.CopyTo(to));
        Write(folder, Settings with
        {
            Name = Name,
            Scenario = Copy(Scenario.Inputs, folder.Inputs),
            SeedLayouts = [.. Seeds.Select((seed, i) => Copy(seed.Inputs!, Path.Combine(folder.Inputs, $"seed-layout-{i + 1}")))],
        });
    }

    /// <summary>Gives a stored job another stop rule.</summary>
    public Job Extend(RunFolder folder, StopRule rule)
    {
        var extended = this with { Settings = Settings with { Stop = rule } };
        Write(folder, extended.Settings);
        return extended;
    }

    /// <summary>The same for two jobs only if they run the same search on the same files.</summary>
    public string Fingerprint() => Checksum(System.Text.Encoding.UTF8.GetBytes(
        JobSettings.Binder.Write(Settings with { Scenario = "", SeedLayouts = [], Threads = null, Checkpoint = new(), Slurm = new() })
        + string.Concat(Identity().OrderBy(pair => pair.Key, StringComparer.Ordinal))));

    /// <summary>The algorithm and the model with all their settings.</summary>
    public string MethodText() => JobSettings.Binder.Write(Settings.Algorithm) + JobSettings.Binder.Write(Settings.Model);

    private static void Write(RunFolder folder, JobSettings settings) =>
        AtomicFile.Write(folder.Job, JobSettings.Binder.Write(settings), durable: true);

    private static string Checksum(byte[] bytes) => Convert.ToHexStringLower(XxHash64.Hash(bytes));

    /// <summary>It holds no text that a later release, with more keys, would write differently.</summary>
    private ImmutableDictionary<string, string> Identity() => ImmutableDictionary<string, string>.Empty
        .SetItems(Scenario.Inputs.Paths.Select(path =>
            KeyValuePair.Create($"the scenario's file inputs/{Path.GetFileName(path)}", Checksum(File.ReadAllBytes(path)))))
        .Add("the scenario's `overrides` in job.yaml", Settings.Overrides is { } overrides ? YamlWriter.Write(overrides) : "")
        .Add("`objectives` in job.yaml", string.Join(',', Scenario.Scenario.Objectives))
        .Add("`algorithm` in job.yaml", string.Join(',', Algorithms.Select(algorithm => $"{algorithm.Name} {algorithm.DemeSize}")))
        .Add("`model` in job.yaml", Settings.Model.Shape)
        .Add("`seed` in job.yaml", $"{Settings.Seed}");
}
