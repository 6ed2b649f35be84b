using WindFarm.Physics.Geometry;

namespace WindFarm.Formats.Geo;

/// <summary>A coordinate reference system.</summary>
/// <param name="Name">EPSG:number where that is known.</param>
/// <param name="Projection">Null for a plane that we cannot relate to the globe: it can be used, but not converted.</param>
/// <param name="Unit">The metres in one unit of a plane.</param>
internal sealed record CoordinateSystem(string Name, Projection? Projection, double Unit = 1)
{
    /// <summary>A UTM zone is true to 0.1%, and wind engineers take its metres as they are.</summary>
    private const double TrueEnough = 0.002;

    public static CoordinateSystem Degrees { get; } = new("EPSG:4326", new Geographic());

    public bool IsDegrees => Projection is Geographic;

    public bool HasCode => Name.StartsWith("EPSG:", StringComparison.Ordinal);

    /// <summary>Text that reads back as this system.</summary>
    public string Definition => HasCode || Projection is null ? Name
        : Projection.Proj + (Unit == 1 ? "" : FormattableString.Invariant($" +to_meter={Unit}"));

    public bool SameAs(CoordinateSystem other) =>
        Unit == other.Unit && (Projection is null ? Name == other.Name : Projection == other.Projection);

    /// <summary>Whether a unit here is a metre on the ground, east and north alike.</summary>
    public bool IsTrueAt(Point p)
    {
        if (Projection is null || IsDegrees || Unit != 1)
        {
            return !IsDegrees && Unit == 1;
        }

        var local = new TransverseMercator(Projection.Inverse(p));
        return new[] { new Point(1, 0), new Point(0, 1) }
            .All(step => Math.Abs(local.Forward(Projection.Inverse(p + step)).Length - 1) < TrueEnough);
    }

    public bool CanConvertTo(CoordinateSystem other) => Name == other.Name || (Projection is not null && other.Projection is not null);

    public Point ConvertTo(CoordinateSystem other, Point p) => SameAs(other) ? p
        : (Projection is null || other.Projection is null ? p * Unit
            : other.Projection.Forward(Projection.Inverse(p * Unit))) * (1 / other.Unit);
}
