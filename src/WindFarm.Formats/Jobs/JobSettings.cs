using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using WindFarm.Formats.Yaml;
using WindFarm.Parallel.Models;
using WindFarm.Search;

namespace WindFarm.Formats.Jobs;

/// <summary>The keys of a job file.</summary>
public sealed record JobSettings
{
    public const int Newest = 1, MostThreads = 4096;

    internal static SettingsBinder Binder { get; } = new SettingsBinder()
        .WithPresets(Algorithms.All, algorithm => algorithm.Name)
        .WithPresets(ModelSettings.All, model => model.Name);

    [Description("The version of the job format.")]
    [Range(1, Newest)]
    public int Version { get; init; } = Newest;

    [Description("What the run is called; by default the file's name.")]
    public string? Name { get; init; }

    [Description("What `compare` calls its method; by default the algorithm and the model.")]
    public string? Label { get; init; }

    [Description("The scenario's file, relative to this one.")]
    public required string Scenario { get; init; }

    [Description("Keys of the scenario to change for this job. A file that they name is relative to the scenario.")]
    public MapNode? Overrides { get; init; }

    [Description("What to optimise instead of the scenario's own objectives.")]
    public Node? Objectives { get; init; }

    [Description("Files of layouts to start from.")]
    public ImmutableArray<string> SeedLayouts { get; init; } = [];

    [Description("The search method.")]
    public AlgorithmSettings Algorithm { get; init; } = Algorithms.Default;

    [Description("Where individuals live, and who meets whom.")]
    public ModelSettings Model { get; init; } = ModelSettings.Named("island");

    [Description("When to stop; by default after a minute, or when an algorithm with a rule of its own ends.")]
    public StopRule Stop { get; init; } = new();

    [Description("When to save the search's state. It is also saved at every stop.")]
    public CheckpointSettings Checkpoint { get; init; } = new();

    [Description("The most layouts in the reported front.")]
    [Range(2, 10_000)]
    public int FrontSize { get; init; } = 100;

    [Description("Decides every random choice.")]
    public long Seed { get; init; } = 1;

    [Description("Threads for each rank; by default its share of the node's cores.")]
    [Range(1, MostThreads)]
    public int? Threads { get; init; }

    [Description("What `submit` asks the queue for.")]
    public SlurmSettings Slurm { get; init; } = new();
}

public sealed record CheckpointSettings
{
    [Description("The search time between two checkpoints.")]
    [Range(0.0, double.MaxValue)]
    public TimeSpan Every { get; init; } = TimeSpan.FromMinutes(10);
}
