namespace WindFarm.Reports.Fronts;

/// <summary>Takes each minimised objective to 0 at the best of some points and 1 at their worst, so that units do not matter.</summary>
internal sealed class ObjectiveScale(IReadOnlyList<double[]> points)
{
    /// <summary>Beyond the worst, so that a front's extreme members add volume too.</summary>
    private const double Reference = 1.1;

    private readonly (double Best, double Worst)[] ranges =
        [.. (points.Count == 0 ? [] : points[0]).Select((_, m) => (points.Min(point => point[m]), points.Max(point => point[m])))];

    public double[] Apply(double[] point) =>
        [.. ranges.Select((range, m) => (point[m] - range.Best) / (range.Worst > range.Best ? range.Worst - range.Best : 1))];

    /// <summary>As a share of the box between the best values and the reference point.</summary>
    public double HypervolumeOf(IEnumerable<double[]> front) => ranges.Length == 0
        ? 0
        : Hypervolume.Of(front.Select(Apply), [.. ranges.Select(_ => Reference)]) / Math.Pow(Reference, ranges.Length);
}
