using NetTopologySuite.Operation.Union;
using WindFarm.Physics.Geometry;
using Nts = NetTopologySuite.Geometries;

namespace WindFarm.Physics.Sites;

/// <summary>How much a site can hold, found without a search.</summary>
public static class SiteCapacity
{
    /// <summary>The square metres inside the boundary and template and outside the exclusions; null if the site is unbounded.</summary>
    public static double? UsableArea(Site site) => Usable(site)?.Area;

    /// <summary>
    /// A number of turbines that certainly cannot be exceeded; <see cref="int.MaxValue"/> if nothing limits it. A count
    /// somewhat below it may still not fit.
    /// </summary>
    /// <param name="diameter">The smallest rotor.</param>
    public static int UpperBound(Site site, double diameter)
    {
        double least = site.Spacing.Least(diameter), most = site.Spacing.Most(diameter);
        double bound = site.Grid is null ? int.MaxValue : site.LegalCells(site.Grid).Length;
        if (least <= 0)
        {
            return (int)bound;
        }

        // Oler's inequality for points in a convex region. Squeezing the spacing ellipse to a circle lengthens no perimeter.
        double Oler(double area, double perimeter) => 2 * area / (Math.Sqrt(3) * least * most) + perimeter / (2 * least) + 1;
        if (site.MaxLength is { } length)
        {
            bound = Math.Min(bound, Oler(Math.Min(site.MaxArea ?? double.MaxValue, Math.PI * length * length / 4), Math.PI * length));
        }

        // An edge is legal ground, so the region is grown a little to keep what has no area.
        if (Usable(site, 0.01) is { } region)
        {
            var hulls = Enumerable.Range(0, region.NumGeometries).Select(i => region.GetGeometryN(i).ConvexHull());
            bound = Math.Min(bound, region.IsEmpty ? 0 : hulls.Sum(hull => Math.Floor(Oler(hull.Area, hull.Length))));
            bound = Math.Min(bound, Oler(region.ConvexHull().Area, region.ConvexHull().Length));

            // Discs of half the spacing do not overlap; 1% allows for the buffer's straight edges.
            bound = Math.Min(bound, 1.01 * region.Buffer(least / 2).Area / (Math.PI * least * least / 4));
        }

        return (int)Math.Min(bound, int.MaxValue);
    }

    private static Nts.Geometry? Usable(Site site, double margin = 0)
    {
        if (site.Bounds is not { } bounds)
        {
            return null;
        }

        var region = (site.Boundary.IsEmpty
            ? Polygon.Rectangle(site.Template?.Bounds ?? bounds.Grow(0.01)).ToNts()
            : Union(site.Boundary)).Buffer(margin);
        region = site.Template is null ? region : region.Intersection(Union([site.Template]).Buffer(margin)).Buffer(0);
        return site.Exclusions.Aggregate(
            region, (rest, exclusion) => rest.Difference(Union([exclusion.Zone]).Buffer(exclusion.Setback - margin)));
    }

    private static Nts.Geometry Union(IEnumerable<Shape> shapes) =>
        UnaryUnionOp.Union([.. shapes.SelectMany(shape => shape.Outline()).Select(polygon => (Nts.Geometry)polygon.ToNts())]);
}
