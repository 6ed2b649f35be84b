using WindFarm.Reports.Fronts;

namespace WindFarm.Reports.Tests.Fronts;

/// <summary>Every expected value is worked out on paper.</summary>
public class FrontMeasureTests
{
    [Test]
    public void AStaircaseCoversItsSteps()
    {
        // Strips of 1 × 1, 1 × 2 and 1 × 3. A copy, a dominated point and one beyond the reference add nothing.
        double[][] points = [[1, 3], [2, 2], [3, 1], [2, 2], [3, 3], [0, 5]];
        Assert.That(Hypervolume.Of(points, [4, 4]), Is.EqualTo(6));
        Assert.That(Hypervolume.Of([], [4, 4]), Is.Zero);
    }

    [Test]
    public void ThreeBoxesCountTheirOverlapOnce()
    {
        // Three boxes of 2 × 1 × 1 that share one unit cube: 3 × 2 − 3 × 1 + 1.
        Assert.That(Hypervolume.Of([[0, 1, 1], [1, 0, 1], [1, 1, 0]], [2, 2, 2]), Is.EqualTo(4));
    }

    [Test]
    public void TheVolumeOfWholeNumberedPointsIsTheCountOfTheCellsBehindThem([Range(2, 4)] int objectives, [Range(1, 5)] int seed)
    {
        const int Side = 6;
        var random = new Random(seed);
        double[][] points =
            [.. Enumerable.Range(0, 12).Select(_ => new double[objectives].Select(_ => (double)random.Next(Side)).ToArray())];
        int cells = Enumerable.Range(0, (int)Math.Pow(Side, objectives))
            .Count(cell => points.Any(point => point.Index().All(x => x.Item <= cell / (int)Math.Pow(Side, x.Index) % Side)));

        Assert.That(Hypervolume.Of(points, [.. Enumerable.Repeat<double>(Side, objectives)]), Is.EqualTo(cells));
    }

    [Test]
    public void TheScaledVolumeIsAShareOfTheReferenceBox()
    {
        // The points become (0, 1), (0.5, 0.5) and (1, 0): 0.5 × 0.1 + 0.5 × 0.6 + 0.1 × 1.1 of 1.1².
        double[][] front = [[-700, 40], [-650, 30], [-600, 20]];
        Assert.That(new ObjectiveScale(front).HypervolumeOf(front), Is.EqualTo(0.46 / 1.21).Within(1e-12));
    }

    [Test]
    public void EachMethodOwnsTheLengthBetweenItsMembersMidpoints([Values(1, 1000)] double unit)
    {
        // The front spans 21 each way, in segments of 13, √32 and 13. The first member owns half of the first.
        var front = new AggregatedFront(
            [("a", [0, 21 * unit]), ("b", [5, 9 * unit]), ("b", [9, 5 * unit]), ("c", [10, 17 * unit]), ("b", [21, 0])]);

        Assert.That(front.Points.Select(point => point[0]), Is.EqualTo([0, 5, 9, 21]));
        Assert.That(front.ShareOf("a"), Is.EqualTo(6.5 / (26 + Math.Sqrt(32))).Within(1e-12));
        Assert.That(front.ShareOf("b"), Is.EqualTo((19.5 + Math.Sqrt(32)) / (26 + Math.Sqrt(32))).Within(1e-12));
        Assert.That(front.ShareOf("c"), Is.Zero);
    }

    [Test]
    public void MethodsThatFindTheSamePointSplitIt()
    {
        var front = new AggregatedFront([("a", [0, 1]), ("a", [0, 1]), ("b", [0, 1]), ("b", [1, 0])]);
        Assert.That((front.ShareOf("a"), front.ShareOf("b")), Is.EqualTo((0.25, 0.75)));
    }

    [Test]
    public void ALonePointOrThreeObjectivesAreSharedByCount()
    {
        Assert.That(new AggregatedFront([("a", [0, 0]), ("b", [1, 1])]).ShareOf("a"), Is.EqualTo(1));
        Assert.That(new AggregatedFront([("a", [0, 1, 9]), ("a", [1, 0, 1]), ("b", [1, 1, 0])]).ShareOf("b"), Is.EqualTo(1.0 / 3));
        Assert.That(new AggregatedFront([]).ShareOf("a"), Is.Zero);
    }
}
