using WindFarm.Physics.Geometry;
using WindFarm.Physics.Scoring;
using WindFarm.Physics.Wakes;

namespace WindFarm.Physics.Tests.Scoring;

public class WakeFieldTests
{
    /// <summary>From 400 m west of the turbine to 800 m east, on its axis and 300 m north of it.</summary>
    private static readonly Lattice Grid = new(new Point(-400, 0), 400, 300, 4, 2);

    [Test]
    public void AJensenWakeFadesDownwindAndProbesCastNone()
    {
        // (1 − √(1 − Ct)) · (D / (D + 2kx))², with the V80's Ct of 0.806 at 8 m/s.
        double initial = 1 - Math.Sqrt(1 - 0.806);
        double[] expected = [0, 0, initial * Math.Pow(80.0 / 120, 2), initial * Math.Pow(80.0 / 160, 2), 0, 0, 0, 0];

        Assert.That(Deficits(new JensenWake { Decay = 0.05 }, Grid), Is.EqualTo(expected).Within(1e-12));
    }

    [Test]
    public void APointsDeficitDoesNotDependOnTheOtherPoints()
    {
        foreach (var wake in WakeModel.All.Select(model => model is JensenWake ? new JensenWake { Decay = 0.05 } : model))
        {
            double alone = Deficits(wake, new Lattice(Grid.At(3), 1, 1, 1, 1))[0];
            Assert.That(Deficits(wake, Grid)[3], Is.EqualTo(alone).And.GreaterThan(0.01), wake.Name);
        }
    }

    private static double[] Deficits(WakeModel wake, Lattice grid) =>
        new WakeField(new FlowCases(SmallScenarios.Square with { Wake = wake }, new()), [new Placement(0, 0)]).Deficits(grid, 270, 8);
}
