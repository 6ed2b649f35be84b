using WindFarm.Physics;
using WindFarm.Physics.Geometry;
using WindFarm.Physics.Sites;
using Nts = NetTopologySuite.Geometries;

namespace WindFarm.Reports.Runs;

/// <summary>A site as polygons to draw.</summary>
internal sealed class SiteShapes(Scenario scenario)
{
    private readonly Site site = scenario.Site;

    /// <summary>A site that is only a grid ends half a cell beyond its outermost points.</summary>
    public Polygon[] Boundary { get; } = scenario.Site is { Boundary: [], Template: null, Grid: { } grid }
        ? [Polygon.Rectangle(grid.Bounds.Grow(Math.Min(grid.StepX, grid.StepY) / 2))]
        : [.. scenario.Site.Boundary.SelectMany(shape => shape.Outline())];

    public Polygon[] Template { get; } = [.. scenario.Site.Template?.Outline() ?? []];

    public Polygon[] Exclusions { get; } = [.. scenario.Site.Exclusions.SelectMany(exclusion => exclusion.Zone.Outline())];

    /// <summary>In metres: how near two turbines may stand.</summary>
    public double Spacing => site.Spacing.Most(scenario.Fleet.Min(group => group.Type.RotorDiameter));

    /// <summary>The outer edge of each exclusion's setback.</summary>
    public IEnumerable<IEnumerable<Point>> Setbacks => site.Exclusions.Where(exclusion => exclusion.Setback > 0).SelectMany(Setback);

    /// <summary>The site, the layout and the neighbours, with room for a lone turbine or a single row.</summary>
    public Box Around(ShownLayout layout) => Boundary.Concat(Template).Select(polygon => polygon.Bounds)
        .Concat(layout.Placements.Concat(scenario.Neighbours.Turbines).Select(t => new Box(t.Position, t.Position).Grow(Spacing / 2 + 1)))
        .Aggregate((a, b) => a.Union(b));

    private static IEnumerable<IEnumerable<Point>> Setback(Exclusion exclusion)
    {
        var grown = new Nts.MultiPolygon([.. exclusion.Zone.Outline().Select(part => part.ToNts())]).Buffer(exclusion.Setback);
        return Nts.Utilities.LinearComponentExtracter.GetLines(grown).Select(line => line.Coordinates.Select(c => new Point(c.X, c.Y)));
    }
}
