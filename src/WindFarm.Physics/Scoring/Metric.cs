using WindFarm.Physics.Economics;
using WindFarm.Physics.Geometry;

namespace WindFarm.Physics.Scoring;

/// <summary>A figure of a farm. One definition serves the search and the report.</summary>
public sealed class Metric
{
    private static readonly GeccoCost PaperCostOfEnergy = new();
    private static readonly MosettiCost PaperCostPerPower = new();
    private static readonly ProfitModel PaperProfit = new();
    private static readonly LevelisedCost PaperLcoe = new();

    private readonly Formula formula;
    private readonly Func<Costs, object?>? model;

    private Metric(string name, string key, string label, bool maximised, Formula formula, Func<Costs, object?>? model = null)
    {
        (Name, Key, Label, IsMaximised) = (name, key, label, maximised);
        this.formula = formula;
        this.model = model;
    }

    private delegate double Formula(FarmPower farm, Costs costs);

    public static Metric Energy { get; } = new("energy", "aep_gwh", "Net energy (GWh/year)", true,
        (farm, _) => Annuity.GwhPerYear(farm.TotalNet));

    public static Metric GrossEnergy { get; } = new("gross_energy", "gross_aep_gwh", "Gross energy (GWh/year)", true,
        (farm, _) => Annuity.GwhPerYear(farm.TotalGross));

    public static Metric WakeLoss { get; } = new("wake_loss", "wake_loss", "Wake loss", false,
        (farm, _) => FarmPower.Loss(farm.TotalGross, farm.TotalNet));

    public static Metric Efficiency { get; } = new("efficiency", "efficiency", "Efficiency", true,
        (farm, _) => 1 - FarmPower.Loss(farm.TotalGross, farm.TotalNet));

    public static Metric Uniformity { get; } = new("uniformity", "uniformity", "Wake uniformity", true,
        (farm, _) => 1 - farm.LossDeviation);

    public static Metric WorstLoss { get; } = new("worst_loss", "worst_wake_loss", "Worst turbine's wake loss", false,
        (farm, _) => farm.WorstLoss);

    public static Metric CableLength { get; } = new("cable_length", "cable_length_km", "Cable length (km)", false,
        (farm, _) => farm.CableLength / 1000);

    public static Metric Area { get; } = new("area", "area_km2", "Area (km²)", false,
        (farm, _) => ConvexHull.Measure(farm.Turbines).Area / 1e6);

    public static Metric Length { get; } = new("length", "length_km", "Length (km)", false,
        (farm, _) => ConvexHull.Measure(farm.Turbines).Span / 1000);

    public static Metric CostOfEnergy { get; } = new("cost_of_energy", "cost_of_energy", "GECCO cost of energy", false,
        (farm, costs) => (costs.CostOfEnergy ?? PaperCostOfEnergy).Of(farm.Turbines.Length, farm.TotalNet), costs => costs.CostOfEnergy);

    public static Metric WakeFreeRatio { get; } = new("wake_free_ratio", "wake_free_ratio", "GECCO wake-free ratio", true,
        (farm, costs) => costs.CostOfEnergy is { WakeFreeEnergy: { } lone } cost
            ? cost.PowerScale * farm.TotalNet / (lone * farm.Turbines.Length)
            : farm.TotalNet / farm.TotalGross,
        costs => costs.CostOfEnergy);

    public static Metric CostPerPower { get; } = new("cost_per_power", "cost_per_power", "Cost per power (1/kW)", false,
        (farm, costs) => (costs.CostPerPower ?? PaperCostPerPower).Of(farm.Turbines.Length, farm.TotalNet), costs => costs.CostPerPower);

    public static Metric Profit { get; } = new("profit", "profit", "Profit (EUR)", true,
        (farm, costs) => (costs.Profit ?? PaperProfit).Of(farm.Turbines, farm.TotalNet), costs => costs.Profit);

    public static Metric Lcoe { get; } = new("lcoe", "lcoe", "LCOE (EUR/kWh)", false,
        (farm, costs) => (costs.Lcoe ?? PaperLcoe).Of(farm.Turbines.Length, farm.TotalNet, farm.CableLength), costs => costs.Lcoe);

    /// <summary>Every metric, in the order of reports. Any can be an objective or the utility.</summary>
    public static ImmutableArray<Metric> All { get; } =
    [
        Energy, GrossEnergy, WakeLoss, Efficiency, Uniformity, WorstLoss, CableLength, Area, Length,
        CostOfEnergy, WakeFreeRatio, CostPerPower, Profit, Lcoe,
    ];

    /// <summary>What a scenario or job calls it.</summary>
    public string Name { get; }

    /// <summary>Its JSON key and CSV column.</summary>
    public string Key { get; }

    /// <summary>Its heading for people, with the unit.</summary>
    public string Label { get; }

    public bool IsMaximised { get; }

    /// <summary>Whether it reads each turbine's own power, and not only the farm's.</summary>
    public bool ReadsEachTurbine => this == Uniformity || this == WorstLoss;

    public bool ReadsCable => this == CableLength || this == Lcoe;

    /// <summary>The metric with this name or key.</summary>
    public static Metric? Find(string name) => All.FirstOrDefault(metric => metric.Name == name || metric.Key == name);

    /// <summary>A cost is reported where the scenario states its model or optimises it; the other metrics always.</summary>
    public bool AppliesTo(Scenario scenario) =>
        model is null || model(scenario.Costs) is not null || scenario.Objectives.Contains(this) || scenario.Utility == this;

    /// <summary>The value in its own unit. A cost for each unit of power is infinite for a farm that makes none.</summary>
    public double Of(FarmPower farm, Costs costs) =>
        model is not null && !IsMaximised && farm.TotalNet <= 0 ? double.PositiveInfinity : formula(farm, costs);

    /// <summary>The value with the sign that makes lower better, and back again.</summary>
    public double Minimised(double value) => IsMaximised ? -value : value;

    public override string ToString() => Name;
}
