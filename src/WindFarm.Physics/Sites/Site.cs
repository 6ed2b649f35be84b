using WindFarm.Physics.Geometry;

namespace WindFarm.Physics.Sites;

/// <summary>Ground that no turbine may stand in, nor within the setback of, in metres. Its very edge is allowed.</summary>
public sealed record Exclusion(Shape Zone, double Setback = 0, string? Name = null)
{
    public bool Forbids(Point p) =>
        Setback == 0 ? Zone.Locate(p) == Side.Inside : Zone.Bounds.Grow(Setback).Contains(p) && Zone.SignedDistance(p) < Setback;
}

/// <summary>Where turbines may stand. Every part that is given must hold at once.</summary>
public sealed record Site(Spacing Spacing)
{
    /// <summary>How far inside an edge, in metres, a point is put so that rounding cannot take it out again.</summary>
    private const double Inset = 1e-5;

    /// <summary>A turbine must be in one of these. With none, the farm's shape is free.</summary>
    public ImmutableArray<Shape> Boundary { get; init; } = [];

    public ImmutableArray<Exclusion> Exclusions { get; init; } = [];

    public CellTemplate? Template { get; init; }

    /// <summary>With a grid, turbines stand on its points only.</summary>
    public Lattice? Grid { get; init; }

    /// <summary>The largest convex hull of the farm, in square metres.</summary>
    public double? MaxArea { get; init; }

    /// <summary>The longest distance between two of the farm's turbines, in metres.</summary>
    public double? MaxLength { get; init; }

    /// <summary>
    /// The metres by which a given layout may miss a constraint, as its coordinates are rounded. A search uses none of it.
    /// </summary>
    public double Tolerance { get; init; } = 0.001;

    /// <summary>The box that holds every legal point, or null if the site is unbounded.</summary>
    public Box? Bounds
    {
        get
        {
            Box?[] limits =
                [Boundary.IsEmpty ? null : Boundary.Select(s => s.Bounds).Aggregate((a, b) => a.Union(b)), Template?.Bounds, Grid?.Bounds];
            return limits.Aggregate((a, b) => a is { } first && b is { } second ? first.Intersect(second) : a ?? b);
        }
    }

    /// <summary>Whether a turbine may stand here, with no tolerance and leaving other turbines aside.</summary>
    public bool Allows(Point p) => (Grid is null || Grid.At(Grid.NearestIndex(p)) == p) && OnLegalGround(p);

    /// <summary>
    /// The point itself if it is allowed, else an allowed point near it. Null if a few steps find none, as between
    /// zones that overlap.
    /// </summary>
    public Point? NearestAllowed(Point p) => Allows(p) ? p : Grid is null ? StepInside(p) : NearestCell(Grid, p);

    /// <summary>The site's own grid, or else one of this step from the south-west corner of the box.</summary>
    public Lattice GridOr(double step, Box box) =>
        Grid ?? new Lattice(box.Min, step, step, (int)(box.Width / step) + 1, (int)(box.Height / step) + 1);

    /// <summary>The points of a grid where a turbine may stand, in the grid's order.</summary>
    public ImmutableArray<Point> LegalCells(Lattice grid) => [.. Enumerable.Range(0, grid.Count).Select(i => grid.At(i)).Where(Allows)];

    internal bool InBoundary(Point p)
    {
        foreach (var shape in Boundary)
        {
            if (shape.Locate(p) != Side.Outside)
            {
                return true;
            }
        }

        return Boundary.IsEmpty;
    }

    internal Point NearestBoundaryPoint(Point p)
    {
        var nearest = Boundary[0].NearestEdgePoint(p);
        foreach (var shape in Boundary.AsSpan()[1..])
        {
            var edge = shape.NearestEdgePoint(p);
            nearest = edge.SquaredDistanceTo(p) < nearest.SquaredDistanceTo(p) ? edge : nearest;
        }

        return nearest;
    }

    private bool OnLegalGround(Point p)
    {
        if (!InBoundary(p) || Template?.Locate(p) == Side.Outside)
        {
            return false;
        }

        foreach (var exclusion in Exclusions)
        {
            if (exclusion.Forbids(p))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Steps onto legal ground first, or a point far outside a fine grid would have thousands of cells to rule out.</summary>
    private Point? NearestCell(Lattice grid, Point p) =>
        grid.NearestIndex(OnLegalGround(p) ? p : StepInside(p) ?? p, i => OnLegalGround(grid.At(i))) is >= 0 and var found
            ? grid.At(found)
            : null;

    private Point? StepInside(Point p)
    {
        for (int step = 0; step < 8; step++)
        {
            var edge = NearestLegalEdge(p);
            var beyond = edge == p ? p : edge + (edge - p) * (Inset / edge.DistanceTo(p));
            if (OnLegalGround(beyond))
            {
                return beyond;
            }

            // At a corner, straight on may lead out again.
            for (int bearing = 0; bearing < 360; bearing += 15)
            {
                var probe = edge + Point.Towards(bearing) * Inset;
                if (OnLegalGround(probe))
                {
                    return probe;
                }
            }

            p = beyond;
        }

        return null;
    }

    /// <summary>The nearest point at which the first constraint that the point breaks begins to hold.</summary>
    private Point NearestLegalEdge(Point p)
    {
        if (!InBoundary(p))
        {
            return NearestBoundaryPoint(p);
        }

        if (Template?.Locate(p) == Side.Outside)
        {
            return Template.NearestEdgePoint(p);
        }

        var (zone, setback, _) = Exclusions.First(exclusion => exclusion.Forbids(p));
        var edge = zone.NearestEdgePoint(p);
        double distance = zone.SignedDistance(p);
        return distance == 0 ? edge : edge + (p - edge) * (setback / distance);
    }
}
