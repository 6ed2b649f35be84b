using WindFarm.Physics;
using WindFarm.Physics.Geometry;
using WindFarm.Physics.Sites;

namespace WindFarm.Search.Auto;

/// <summary>Tells from a farm's hull alone whether one more turbine keeps it within the limits on area and length.</summary>
internal sealed class ExtentLimit(Site site)
{
    /// <summary>The share of a limit that is left unused, since the constraints add up the same hull in another order.</summary>
    public const double Margin = 1e-9;

    private Point[] corners = [];
    private int count;
    private double twiceArea;

    public bool Applies => site is not { MaxArea: null, MaxLength: null };

    public void Prepare(ReadOnlySpan<Placement> turbines)
    {
        corners = corners.Length > turbines.Length ? corners : new Point[2 * turbines.Length + 1];
        count = ConvexHull.Corners(turbines, corners);
        twiceArea = 0;
        for (int i = 2; i < count; i++)
        {
            twiceArea += (corners[i - 1] - corners[0]).Cross(corners[i] - corners[0]);
        }
    }

    public bool Allows(Point added)
    {
        double twice = twiceArea, farthest = 0;
        for (int i = 0, before = count - 1; i < count; before = i++)
        {
            // Each edge that faces the point adds a triangle.
            twice += Math.Max(0, (added - corners[before]).Cross(corners[i] - corners[before]));
            farthest = Math.Max(farthest, added.SquaredDistanceTo(corners[i]));
        }

        return !(twice / 2 > site.MaxArea * (1 - Margin)) && !(Math.Sqrt(farthest) > site.MaxLength * (1 - Margin));
    }
}
