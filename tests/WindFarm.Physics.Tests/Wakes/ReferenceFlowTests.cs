using System.Globalization;
using WindFarm.Physics.Turbines;
using WindFarm.Physics.Wakes;
using WindFarm.Physics.Wind;

namespace WindFarm.Physics.Tests.Wakes;

public class ReferenceFlowTests
{
    private const int GaussianSpeed = 3, GaussianTurbulence = 4, JensenSpeed = 5;

    private static readonly PowerLawShear NoShear = new(70, 0), MixedShear = new(70, 0.14);

    private static Placement[] MixedFarm =>
        [.. Rows("mixed-layout.csv").Select(row => new Placement(Number(row[0]), Number(row[1]), row[2] == "V80" ? 0 : 1))];

    [Test]
    public void GaussianMatchesPyWakeOnHornsRev()
    {
        var solved = Solve("horns-rev-flow.csv", new GaussianWake(), HornsRev.AsBuilt.Turbines, 0.076, NoShear);
        Assert.That(solved.Select(s => s.Turbine.Speed), Is.EqualTo(solved.Select(s => s.Row[GaussianSpeed])).Within(1e-6));
        Assert.That(solved.Select(s => s.Turbine.Turbulence), Is.EqualTo(solved.Select(s => s.Row[GaussianTurbulence])).Within(1e-6));
    }

    [Test]
    public void JensenMatchesPyWakeOnHornsRev()
    {
        var solved = Solve("horns-rev-flow.csv", new JensenWake { Decay = 0.04 }, HornsRev.AsBuilt.Turbines, 0.076, NoShear);
        Assert.That(solved.Select(s => s.Turbine.Speed), Is.EqualTo(solved.Select(s => s.Row[JensenSpeed])).Within(1e-6));
    }

    [Test]
    public void GaussianMatchesPyWakeOnMixedTurbinesInShear()
    {
        var solved = Solve("mixed-flow.csv", new GaussianWake(), MixedFarm, 0.1, MixedShear);
        Assert.That(solved.Select(s => s.Turbine.Speed), Is.EqualTo(solved.Select(s => s.Row[GaussianSpeed])).Within(1e-6));
        Assert.That(solved.Select(s => s.Turbine.Turbulence), Is.EqualTo(solved.Select(s => s.Row[GaussianTurbulence])).Within(1e-6));
    }

    [Test]
    public void JensenMatchesPyWakeOnMixedTurbinesInShear()
    {
        var solved = Solve("mixed-flow.csv", new JensenWake { Decay = 0.075 }, MixedFarm, 0.1, MixedShear);
        Assert.That(solved.Select(s => s.Turbine.Speed), Is.EqualTo(solved.Select(s => s.Row[JensenSpeed])).Within(1e-6));
    }

    private static List<(double[] Row, TurbineInFlow Turbine)> Solve(
        string file, WakeModel wake, IReadOnlyList<Placement> farm, double turbulence, Shear shear)
    {
        TurbineType[] types = [HornsRev.V80, HornsRev.S50];
        List<(double[], TurbineInFlow)> solved = [];
        foreach (var rows in Rows(file).Select(row => row.Select(Number).ToArray()).GroupBy(row => (Direction: row[0], Speed: row[1])))
        {
            var flow = new Flow(farm, types, rows.Key.Direction, turbulence);
            foreach (var turbine in flow.Turbines)
            {
                turbine.FreeSpeed = rows.Key.Speed * shear.Factor(turbine.Type.HubHeight);
            }

            wake.Solve(flow);
            solved.AddRange(rows.Zip(flow.Turbines.ToArray().OrderBy(turbine => turbine.Index)));
        }

        Assert.That(solved, Has.Count.GreaterThan(farm.Count));
        return solved;
    }

    private static IEnumerable<string[]> Rows(string file) =>
        File.ReadLines(Repository.PathOf($"tests/WindFarm.Physics.Tests/Reference/{file}")).Skip(1).Select(line => line.Split(','));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
