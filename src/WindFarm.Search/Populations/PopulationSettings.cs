using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace WindFarm.Search.Populations;

/// <summary>What every algorithm that breeds a population has in common.</summary>
public abstract record PopulationSettings : AlgorithmSettings
{
    protected PopulationSettings(string name, int population)
        : base(name) => Population = population;

    [Description("The individuals in each deme.")]
    [Range(2, 1_000_000)]
    public int Population { get; init; }

    [Description("The known layouts with which the first generation starts. The rest of it is random.")]
    public Seeding Seeding { get; init; } = new();

    public sealed override int DemeSize => Population;

    public sealed override bool CanBreed => true;
}
