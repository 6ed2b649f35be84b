using WindFarm.Physics;
using WindFarm.Physics.Geometry;
using WindFarm.Physics.Sites;
using WindFarm.Physics.Turbines;
using WindFarm.Search.Repair;

namespace WindFarm.Search.Tests.Repair;

public sealed class LayoutRepairTests
{
    private static readonly Scenario[] Scenarios =
    [
        HornsRev.FreeShape,
        SmallScenarios.Square with { Fleet = [new TurbineGroup(HornsRev.V80, 55)] },
        SmallScenarios.MosettiA,
        SmallScenarios.Square with
        {
            Site = new Site(Spacing.Diameters(3)) { Boundary = [new Circle(default, 300), new Circle(new Point(5000, 0), 300)] },
        },
    ];

    [Test]
    public void AnyMessEndsLegal([Range(0, 3)] int index, [Values(0, 50, 3000, 1e6)] double spread)
    {
        var problem = new Problem(Scenarios[index]);
        for (int seed = 0; seed < 10; seed++)
        {
            var random = new RandomSource(seed);
            Placement[] mess = [.. Enumerable.Range(0, 1 + random.Next(100)).Select(_ =>
                new Placement(problem.Bounds.Centre + new Point(random.NextGaussian(), random.NextGaussian()) * spread))];
            Assert.That(problem.Constraints.Violations(LayoutRepair.For(problem).Repair(mess, random)!), Is.Empty);
        }
    }

    [Test]
    public void ALegalLayoutComesBackAsItIs() => Assert.That(
        LayoutRepair.For(new Problem(HornsRev.FreeShape)).Repair(HornsRev.AsBuilt.AsSpan(), new RandomSource(1)),
        Is.EqualTo(HornsRev.AsBuilt));

    [Test]
    public void WhereNothingFitsItSaysSo() => Assert.That(
        LayoutRepair.For(new Problem(SmallScenarios.Square with { Fleet = [new TurbineGroup(HornsRev.V80, 90)] }))
            .Random(new RandomSource(1)), Is.Null);
}
