using WindFarm.Physics;
using WindFarm.Physics.Geometry;

namespace WindFarm.Search.Auto.Patterns;

/// <summary>
/// One line or a few rows, as long and as far apart as the limits allow: the shapes that suit a free outline or a short cable.
/// </summary>
/// <param name="regular">Keeps the rows straight, parallel and evenly spaced.</param>
internal sealed class RowsPattern(SiteMeasures ground, Scenario scenario, bool regular, int fewestRows) : Pattern
{
    private const int Bearing = 0, Rows = 1, Length = 2, Width = 3, Stagger = 4, Count = 5, East = 6, North = 7;
    private const int Taper = 8, Bow = 9, Crowding = 10, Lean = 11;

    public override int Parameters => regular ? 8 : 12;

    public override bool NeedsJudge => true;

    public override void Draw(ReadOnlySpan<double> parameters, List<Point> places)
    {
        var (site, box) = (ground.Site, ground.Bounds);
        int count = Math.Max(1, (int)Math.Round(double.Lerp(scenario.MinCount, scenario.MaxCount, Sticky(parameters[Count]))));
        int rows = Math.Max(Math.Min(fewestRows, count), (int)Math.Pow(Math.Sqrt(count) + 1.999, parameters[Rows] * parameters[Rows]));
        int each = (count + rows - 1) / rows;
        double longest = Math.Min(site.MaxLength ?? double.MaxValue, (box.Max - box.Min).Length) * (1 - 2 * ExtentLimit.Margin);
        double stagger = rows == 1 ? 0 : parameters[Stagger],
        steps = Math.Max(1, each - 1 + Enumerable.Range(0, rows).Max(row => row * stagger % 1));
        double shortest = Math.Min(longest, steps * ground.Spacing), length = double.Lerp(shortest, longest, Sticky(parameters[Length]));

        // The shape on a unit width first: its area then says how wide it may be.
        double Free(ReadOnlySpan<double> all, int which) =>
            regular ? 0 : Math.CopySign(Math.Pow(Math.Max(0, Math.Abs(2 * all[which] - 1) - 0.2) / 0.8, 2), all[which] - 0.5);
        double taper = Free(parameters, Taper), bow = Free(parameters, Bow), lean = Free(parameters, Lean);
        double crowding = Free(parameters, Crowding) * (1 - shortest / length);
        var shape = new Placement[count];
        for (int i = 0; i < count; i++)
        {
            int row = i % rows;
            double t = 2 * (i / rows + row * stagger % 1) / steps - 1, side = rows == 1 ? 0 : (double)row / (rows - 1) - 0.5;
            t += crowding * Math.Sin(Math.PI * t) / Math.PI;
            shape[i] = new Placement(t * length / 2, side * (1 - 0.9 * taper * t * t) * (1 + 0.9 * lean * t) + bow * (t * t - 0.5));
        }

        double area = ConvexHull.Measure(shape).Area, narrowest = (rows - 1) * ground.Spacing * Math.Sqrt(3) / 2;
        double widest = Math.Min(longest / 2, area > 0 ? Math.Min(site.MaxArea ?? double.MaxValue, ground.Area) / area * (1 - 1e-6) : 0);
        double width = double.Lerp(Math.Min(narrowest, widest), widest, Sticky(parameters[Width]));
        for (int i = 0; i < count; i++)
        {
            shape[i] = new Placement(shape[i].X, shape[i].Y * width);
        }

        double shrink = Math.Min(1, longest / ConvexHull.Measure(shape).Span);
        var centre = site.Bounds is null ? box.Centre : box.Min + new Point(box.Width * parameters[East], box.Height * parameters[North]);
        Point along = Point.Towards(180 * parameters[Bearing]), across = new(along.Y, -along.X);
        places.AddRange(shape.Select(p => centre + (along * p.X + across * p.Y) * shrink));
    }
}
