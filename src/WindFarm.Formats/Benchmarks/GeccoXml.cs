using WindFarm.Formats.Scenarios.Keys;
using WindFarm.Formats.Text;
using WindFarm.Formats.Wind;
using WindFarm.Physics.Economics;
using WindFarm.Physics.Scoring;
using WindFarm.Physics.Wakes;
using WindFarm.Physics.Wind;

namespace WindFarm.Formats.Benchmarks;

/// <summary>
/// A scenario of the GECCO wind farm competition. Its turbine and spacing are not in the file, but in the competition's evaluator.
/// </summary>
internal static class GeccoXml
{
    private const int Sectors = 24, PowerBins = 21;
    private const double SectorWidth = 360.0 / Sectors, Radius = 38.5;

    public static ScenarioKeys Read(string path)
    {
        var root = XmlFile.Read(path, "WindField", "a GECCO scenario");
        var angles = root.All("angle");
        if (angles.Length != Sectors
            || angles.Where((angle, i) => angle.OptionalNumber("theta") is { } theta && theta != i * SectorWidth).Any())
        {
            throw root.At.Error($"a GECCO scenario has {Sectors} <angle> in order, with theta 0, 15, … 345; this has {angles.Length}");
        }

        // Sector n blows towards 15n + 7.5° anticlockwise from east.
        WindSector[] sectors =
        [
            .. angles.Select((angle, n) =>
                WindData.Weibull(
                    WindRose.Wrap(270 - (n + 0.5) * SectorWidth), angle.Number("omega"), angle.Number("c"), angle.Number("k"), angle.At)),
        ];
        double weight = sectors.Sum(sector => sector.Frequency) is > 0 and var sum ? sum : throw root.At.Error("every omega is 0");
        return new ScenarioKeys
        {
            Turbines = [Turbine()],
            Wind = new WindKeys
            {
                Directions = [.. sectors.Select(sector => sector.Direction)],
                Frequencies = [.. sectors.Select(sector => sector.Frequency / weight)],
                WeibullA = [.. angles.Select(angle => angle.Number("c"))],
                WeibullK = [.. angles.Select(angle => angle.Number("k"))],
            },
            Wake = new GeccoWake(),
            Site = new SiteKeys
            {
                Boundary = [new AreaKeys { Rectangle = [0, 0, Parameter(root, "Width"), Parameter(root, "Height")] }],
                Exclusions = [.. root.All("obstacle").Select(Obstacle)],
                Spacing = new SpacingKeys { Distance = Numbers.Format(8 * Radius) },
                Tolerance = 0,
            },
            Objectives = [Metric.CostOfEnergy],
            Costs = new Costs
            {
                CostOfEnergy = new GeccoCost { PowerScale = SectorWidth * weight, WakeFreeEnergy = Parameter(root, "WakeFreeEnergy") },
            },
        };
    }

    /// <summary>
    /// 140.86·v − 500 kW at the middle of each bin from 3.5 to 14 m/s, then 1500 kW with no cut-out. The hub height plays no part.
    /// </summary>
    private static TurbineKeys Turbine() => new()
    {
        Name = "gecco",
        Count = new CountKeys { Min = 1 },
        RotorDiameter = 2 * Radius,
        HubHeight = 80,
        Curve = CurveShape.Steps,
        Speeds = [.. Enumerable.Range(0, PowerBins + 1).Select(i => 3.5 + 0.5 * i)],
        PowerKw = [.. Enumerable.Range(0, PowerBins).Select(i => 140.86 * (3.75 + 0.5 * i) - 500), 1500],
        Thrust = [new GeccoWake().ThrustCoefficient],
    };

    private static ExclusionKeys Obstacle(XmlFile box) => box.Number("xmin") < box.Number("xmax") && box.Number("ymin") < box.Number("ymax")
        ? new ExclusionKeys { Rectangle = [box.Number("xmin"), box.Number("ymin"), box.Number("xmax"), box.Number("ymax")] }
        : throw box.At.Error("an obstacle's xmin and ymin must be below its xmax and ymax");

    private static double Parameter(XmlFile root, string name) =>
        root.First(name) is not { } element ? throw root.At.Error($"<{name}> is missing")
        : element.Number() is > 0 and var value ? value : throw element.At.Error($"<{name}> must be above 0");
}
