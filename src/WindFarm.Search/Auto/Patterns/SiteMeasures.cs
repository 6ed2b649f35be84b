using WindFarm.Physics.Geometry;
using WindFarm.Physics.Sites;

namespace WindFarm.Search.Auto.Patterns;

/// <summary>The measures of a site that patterns are drawn from.</summary>
internal sealed class SiteMeasures
{
    private readonly (Point From, Point To)[] rim;
    private readonly double[] walked;

    public SiteMeasures(Problem problem)
    {
        var scenario = problem.Scenario;
        (Site, Bounds) = (scenario.Site, problem.Bounds);
        Spacing = Math.Max(1, Site.Spacing.Least(scenario.Fleet.Max(group => group.Type.RotorDiameter))) * (1 + 1e-9);
        Area = Math.Max(Spacing * Spacing, SiteCapacity.UsableArea(Site) ?? Site.MaxArea ?? Bounds.Width * Bounds.Height);
        rim = [.. from shape in Site.Boundary
                  from polygon in shape.Outline()
                  from i in Enumerable.Range(0, polygon.Shell.Length)
                  select (polygon.Shell[i], polygon.Shell[(i + 1) % polygon.Shell.Length])];
        double length = 0;
        walked = [0, .. rim.Select(edge => length += edge.From.DistanceTo(edge.To))];
    }

    public Site Site { get; }

    public Box Bounds { get; }

    /// <summary>The least distance between turbines, and a hair more.</summary>
    public double Spacing { get; }

    public double Area { get; }

    /// <summary>The length of the boundary; zero if there is none.</summary>
    public double Perimeter => walked[^1];

    /// <summary>The point at a share of the way round the boundary.</summary>
    public Point OnRim(double share)
    {
        double distance = share % 1 * Perimeter;
        int found = Array.BinarySearch(walked, distance), edge = Math.Min(found >= 0 ? found : ~found - 1, rim.Length - 1);
        return rim[edge].From + (rim[edge].To - rim[edge].From) * ((distance - walked[edge]) / (walked[edge + 1] - walked[edge]));
    }
}
