using WindFarm.Physics;
using WindFarm.Physics.Geometry;
using WindFarm.Physics.Scoring;
using WindFarm.Physics.Sites;
using WindFarm.Physics.Turbines;
using WindFarm.Physics.Wakes;
using WindFarm.Physics.Wind;

namespace WindFarm.Testing;

/// <summary>Problems that score in microseconds, built without any reader.</summary>
public static class SmallScenarios
{
    /// <summary>Mosetti's 10 × 10 cells, with the wind from the north.</summary>
    public static Scenario MosettiA { get; } = new()
    {
        Name = "mosetti-a",
        Fleet = [new TurbineGroup(new TurbineType("mosetti", 40, 60, Curve.CubeLaw(0.3), Curve.Constant(0.88)), 1, 100)],
        Wind = new WindResource(new WindRose([new WindSector(0, 1, TabulatedSpeeds.Always(12))])),
        Wake = new MosettiWake(),
        Site = new Site(Spacing.Metres(200)) { Grid = new Lattice(new Point(100, 100), 200, 200, 10, 10) },
        Objectives = [Metric.CostPerPower],
    };

    /// <summary>The same with 36 equal directions.</summary>
    public static Scenario MosettiB { get; } = MosettiA with
    {
        Name = "mosetti-b",
        Wind = new WindResource(new WindRose(Enumerable.Range(0, 36).Select(i => new WindSector(10 * i, 1, TabulatedSpeeds.Always(12))))),
    };

    /// <summary>Eight V80s in a square of 1.5 km, for energy.</summary>
    public static Scenario Square { get; } = new()
    {
        Name = "square",
        Fleet = [new TurbineGroup(HornsRev.V80, 8)],
        Wind = new WindResource(HornsRev.Rose) { Turbulence = 0.076 },
        Wake = new GaussianWake(),
        Site = new Site(Spacing.Metres(200)) { Boundary = [Polygon.Rectangle(new Box(new Point(0, 0), new Point(1500, 1500)))] },
        Evaluation = new Resolution { Directions = 24, SpeedStep = 2 },
        Search = new Resolution { Directions = 24, Speeds = 1 },
    };

    /// <summary>The same turbines with a free shape, for energy against cable.</summary>
    public static Scenario FreeShape { get; } = Square with
    {
        Name = "free-shape",
        Site = new Site(Spacing.Metres(200)) { MaxArea = 1e6, MaxLength = 3000 },
        Objectives = [Metric.Energy, Metric.CableLength],
    };
}
