using WindFarm.Physics.Geometry;
using static System.FormattableString;

namespace WindFarm.Physics.Sites;

/// <summary>A scenario's constraints, applied to layouts. Safe to share between threads.</summary>
public sealed class Constraints
{
    /// <summary>What a turbine too many or too few weighs in <see cref="Shortfall"/>, in metres.</summary>
    private const double MetresPerTurbine = 1000;

    private readonly Scenario scenario;
    private readonly Site site;
    private readonly double[] diameters;
    private readonly Placement[] standing;
    private readonly double clearOfAll;

    // Grid points one spacing apart may come out a rounding error closer.
    private readonly double rounding;

    public Constraints(Scenario scenario)
    {
        this.scenario = scenario;
        site = scenario.Site;
        diameters = [.. scenario.Fleet.Select(group => group.Type.RotorDiameter)];
        standing = [.. scenario.Fixed.Turbines, .. scenario.Neighbours.Turbines];
        clearOfAll = Math.Pow(site.Spacing.Most(diameters.Max()), 2);
        rounding = site.Grid is null ? 0 : Math.Min(site.Tolerance, 1e-7);
    }

    /// <summary>Whether two turbines break the spacing, with no tolerance.</summary>
    public bool TooClose(Placement a, Placement b) => a.Position.SquaredDistanceTo(b.Position) < clearOfAll && Gap(a, b) > rounding;

    /// <summary>Whether the turbine keeps its spacing from the others, and from fixed and neighbouring turbines.</summary>
    /// <param name="skip">The index among the others of the turbine itself, if it is there.</param>
    public bool IsClear(Placement turbine, ReadOnlySpan<Placement> others, int skip = -1) =>
        FirstTooClose(turbine, others, skip) < 0 && FirstTooClose(turbine, standing, -1) < 0;

    /// <summary>The turbine's own position if it is clear, else the nearest that is just clear of one turbine in its way.</summary>
    public Point ClearOf(Placement turbine, ReadOnlySpan<Placement> others)
    {
        int near = FirstTooClose(turbine, others, -1);
        if (near < 0 && (near = FirstTooClose(turbine, others = standing, -1)) < 0)
        {
            return turbine.Position;
        }

        var offset = turbine.Position - others[near].Position;
        var away = offset == default ? new Point(1, 0) : offset * (1 / offset.Length);
        return turbine.Position + away * (Gap(turbine, others[near]) + 1e-6);
    }

    /// <summary>Whether the turbine may stand here beside the others. The limits on area, length and count are left aside.</summary>
    public bool Fits(Placement turbine, ReadOnlySpan<Placement> others, int skip = -1) =>
        site.Allows(turbine.Position) && IsClear(turbine, others, skip);

    /// <summary>What a search ranks by: 0 for a layout that is legal with no tolerance, else the metres by which it is not.</summary>
    public double Shortfall(ReadOnlySpan<Placement> layout) => Check(layout, 0, null);

    /// <summary>Each constraint that the layout misses by more than the site's tolerance.</summary>
    public ImmutableArray<Violation> Violations(Layout layout)
    {
        List<Violation> found = [];
        Check(layout.AsSpan(), site.Tolerance, found);
        return [.. found];
    }

    private int FirstTooClose(Placement turbine, ReadOnlySpan<Placement> others, int skip)
    {
        var (position, clear) = (turbine.Position, clearOfAll);
        for (int i = 0; i < others.Length; i++)
        {
            if (others[i].Position.SquaredDistanceTo(position) < clear && i != skip && TooClose(turbine, others[i]))
            {
                return i;
            }
        }

        return -1;
    }

    private double Gap(Placement a, Placement b)
    {
        var offset = a.Position - b.Position;
        return site.Spacing.Required(offset, Math.Max(diameters[a.Type], diameters[b.Type])) - offset.Length;
    }

    private double Check(ReadOnlySpan<Placement> layout, double tolerance, List<Violation>? found)
    {
        double total = CheckCounts(layout, found);
        for (int i = 0; i < layout.Length; i++)
        {
            if (!double.IsFinite(layout[i].X + layout[i].Y))
            {
                found?.Add(new Violation("position", i + 1, null, 0, Invariant($"turbine {i + 1} has no finite position")));
                return double.PositiveInfinity;
            }

            total += site.Allows(layout[i].Position) ? 0 : CheckGround(layout[i].Position, i + 1, tolerance, found);
            total += IsClear(layout[i], layout[(i + 1)..]) ? 0 : CheckSpacing(layout, i, Math.Max(tolerance, rounding), found);
        }

        return total + CheckExtent(layout, tolerance, found);
    }

    private double CheckCounts(ReadOnlySpan<Placement> layout, List<Violation>? found)
    {
        double total = 0;
        for (int type = 0; type < diameters.Length; type++)
        {
            var (turbine, least, most) = scenario.Fleet[type];
            int count = 0;
            foreach (var placement in layout)
            {
                count += placement.Type == type ? 1 : 0;
            }

            if (count < least || count > most)
            {
                total += MetresPerTurbine * Math.Max(least - count, count - most);
                string wanted = least == most ? Invariant($"{least}") : Invariant($"{least} to {most}");
                found?.Add(new Violation(
                    "count", null, null, 0, Invariant($"the layout has {count} of {turbine.Name}, and the scenario asks for {wanted}")));
            }
        }

        return total;
    }

    private double CheckGround(Point p, int number, double tolerance, List<Violation>? found)
    {
        double total = 0;
        Add("boundary", site.InBoundary(p) ? 0 : site.NearestBoundaryPoint(p).DistanceTo(p), "outside the boundary");
        Add("template", site.Template?.SignedDistance(p) ?? 0, "outside the template's cells");
        Add("grid", site.Grid?.At(site.Grid.NearestIndex(p)).DistanceTo(p) ?? 0, "from the nearest grid point");
        foreach (var (index, (zone, setback, name)) in site.Exclusions.Index().Where(pair => pair.Item.Forbids(p)))
        {
            Add("exclusion", setback - zone.SignedDistance(p),
                Invariant($"inside exclusion zone {name ?? (object)(index + 1)}{(setback > 0 ? " with its setback" : "")}"));
        }

        return total;

        void Add(string constraint, double distance, string where)
        {
            if (distance > tolerance)
            {
                total += distance;
                found?.Add(
                    new Violation(constraint, number, null, distance, Invariant($"turbine {number} is {distance:0.####} m {where}")));
            }
        }
    }

    /// <summary>Turbines are numbered through the layout, then the fixed ones, then the neighbours.</summary>
    private double CheckSpacing(ReadOnlySpan<Placement> layout, int i, double tolerance, List<Violation>? found)
    {
        double total = 0;
        for (int j = i + 1; j < layout.Length + standing.Length; j++)
        {
            double gap = Gap(layout[i], j < layout.Length ? layout[j] : standing[j - layout.Length]);
            if (gap > tolerance)
            {
                total += gap;
                string kind = j < layout.Length ? "" : j < layout.Length + scenario.Fixed.Count ? "fixed " : "neighbouring ";
                found?.Add(new Violation(
                    "spacing", i + 1, j + 1, gap, Invariant($"turbine {i + 1} is {gap:0.####} m too close to {kind}turbine {j + 1}")));
            }
        }

        return total;
    }

    private double CheckExtent(ReadOnlySpan<Placement> layout, double tolerance, List<Violation>? found)
    {
        if (site is { MaxArea: null, MaxLength: null })
        {
            return 0;
        }

        var (area, span) = ConvexHull.Measure(scenario.Fixed.Count == 0 ? layout : [.. layout, .. scenario.Fixed.AsSpan()]);
        double total = 0, wider = Math.Sqrt(area) - Math.Sqrt(site.MaxArea ?? area), longer = span - (site.MaxLength ?? span);
        if (wider > tolerance)
        {
            total += wider;
            found?.Add(new Violation(
                "area",
                null,
                null,
                wider,
                Invariant($"the farm covers {area / 1e6:0.######} km², and the limit is {site.MaxArea / 1e6:0.######} km²")));
        }

        if (longer > tolerance)
        {
            total += longer;
            found?.Add(new Violation(
                "length",
                null,
                null,
                longer,
                Invariant($"the farm is {longer:0.####} m longer than the limit of {site.MaxLength:0.##} m")));
        }

        return total;
    }
}
