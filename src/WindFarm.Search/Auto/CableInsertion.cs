using WindFarm.Physics;
using WindFarm.Physics.Geometry;

namespace WindFarm.Search.Auto;

/// <summary>The length of a farm's spanning tree with one more turbine, in one pass over the tree (Chin and Houck, 1978).</summary>
internal sealed class CableInsertion
{
    private Point[] points = [];
    private (int Parent, int Child, double Length)[] edges = [];
    private double[] bottleneck = [];

    public double Length { get; private set; }

    public void Prepare(ReadOnlySpan<Placement> turbines)
    {
        if (points.Length != turbines.Length)
        {
            (points, bottleneck, edges) =
                (new Point[turbines.Length], new double[turbines.Length], new (int, int, double)[Math.Max(0, turbines.Length - 1)]);
        }

        for (int i = 0; i < points.Length; i++)
        {
            points[i] = turbines[i].Position;
        }

        var tree = SpanningTree.Edges(turbines);
        Length = 0;
        for (int i = 0; i < edges.Length; i++)
        {
            var (parent, child) = tree[i];
            edges[i] = (parent, child, points[parent].DistanceTo(points[child]));
            Length += edges[i].Length;
        }
    }

    /// <summary>Adds the gradient of the length, times a weight, for the last few of the turbines.</summary>
    public void AddSlopes(Span<Point> slopes, double weight)
    {
        var all = new Point[points.Length];
        foreach (var (parent, child, length) in edges)
        {
            var pull = (points[child] - points[parent]) * (weight / Math.Max(length, 1e-9));
            (all[child], all[parent]) = (all[child] + pull, all[parent] - pull);
        }

        for (int i = 1; i <= slopes.Length; i++)
        {
            slopes[^i] += all[^i];
        }
    }

    /// <summary>Joins the point to every turbine, then from the leaves up breaks each cycle at its longest edge.</summary>
    public double With(Point added)
    {
        double total = Length;
        for (int i = 0; i < points.Length; i++)
        {
            total += bottleneck[i] = points[i].DistanceTo(added);
        }

        for (int i = edges.Length - 1; i >= 0; i--)
        {
            var (parent, child, length) = edges[i];
            double viaChild = double.MaxNative(bottleneck[child], length);
            total -= double.MaxNative(viaChild, bottleneck[parent]);
            bottleneck[parent] = double.MinNative(viaChild, bottleneck[parent]);
        }

        return total;
    }
}
