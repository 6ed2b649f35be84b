using WindFarm.Physics.Sites;
using WindFarm.Physics.Wind;

namespace WindFarm.Physics.Scoring;

/// <summary>Scores layouts with the plain code and checks every constraint. Safe to share between threads.</summary>
public sealed class Assessor(Scenario scenario, Resolution resolution)
{
    private readonly PlainYield yield = new(new FlowCases(scenario, resolution));
    private readonly Constraints constraints = new(scenario);

    /// <summary>On the scenario's evaluation rose.</summary>
    public Assessor(Scenario scenario)
        : this(scenario, scenario.Evaluation)
    {
    }

    /// <summary>On a 1° rose, where a layout that hides between coarser directions shows itself; null for a wind from one direction.</summary>
    public static Assessor? ByDegree(Scenario scenario) =>
        scenario.Wind.Rose.CanResample ? new Assessor(scenario, scenario.Evaluation with { Directions = 360 }) : null;

    public Assessment Assess(Layout layout)
    {
        var directions = yield.ByDirection(layout);
        Placement[] turbines = [.. layout.Turbines, .. scenario.Fixed.Turbines];
        double[] gross = [.. turbines.Select((_, i) => directions.Sum(d => d.Gross[i]))];
        double[] net = [.. turbines.Select((_, i) => directions.Sum(d => d.Net[i]))];
        return new Assessment(
            layout,
            [.. Metric.All.Where(m => m.AppliesTo(scenario)).Select(m => (m, m.Of(new FarmPower(turbines, gross, net), scenario.Costs)))],
            [.. turbines.Select((t, i) => new TurbineResult(t, i >= layout.Count, Energy.FromPower(gross[i], net[i])))],
            [.. directions.Select(d => new DirectionResult(d.Direction, d.Frequency, Energy.FromPower(d.Gross.Sum(), d.Net.Sum())))],
            constraints.Violations(layout));
    }
}
