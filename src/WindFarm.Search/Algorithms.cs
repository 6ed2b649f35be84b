using WindFarm.Search.Annealing;
using WindFarm.Search.Auto;
using WindFarm.Search.Constructive;
using WindFarm.Search.Evolutionary;
using WindFarm.Search.Genetic;
using WindFarm.Search.MultiObjective;

namespace WindFarm.Search;

/// <summary>The one table of algorithms. A new algorithm is one line here.</summary>
public static class Algorithms
{
    /// <summary>Every algorithm, with its default settings.</summary>
    public static ImmutableArray<AlgorithmSettings> All { get; } =
    [
        new AutoSettings(),
        new GaSettings(),
        new AnnealingSettings(),
        new GreedySettings(),
        .. EaSettings.Presets,
        .. MoeaSettings.Presets,
    ];

    /// <summary>What a job that names no algorithm runs.</summary>
    public static AlgorithmSettings Default => Named("auto");

    public static AlgorithmSettings Named(string name) =>
        All.FirstOrDefault(algorithm => algorithm.Name == name)
            ?? throw new ArgumentException($"No algorithm is called {name}.", nameof(name));
}
