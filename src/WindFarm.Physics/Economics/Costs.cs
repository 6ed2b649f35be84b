namespace WindFarm.Physics.Economics;

/// <summary>The cost models that a scenario states. An objective whose model is not stated uses the paper's constants.</summary>
public sealed record Costs
{
    public GeccoCost? CostOfEnergy { get; init; }

    public MosettiCost? CostPerPower { get; init; }

    public ProfitModel? Profit { get; init; }

    public LevelisedCost? Lcoe { get; init; }
}
