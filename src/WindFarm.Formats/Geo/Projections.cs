using System.Numerics;
using WindFarm.Physics.Geometry;
using static System.FormattableString;

namespace WindFarm.Formats.Geo;

/// <summary>A map of WGS 84 longitude (x) and latitude (y), in degrees, onto a plane.</summary>
internal abstract record Projection
{
    protected const double Radius = 6_378_137, Flattening = 1 / 298.257223563;

    protected static readonly double Eccentricity = Math.Sqrt(Flattening * (2 - Flattening));

    /// <summary>Its definition for PROJ.</summary>
    public abstract string Proj { get; }

    public abstract Point Forward(Point degrees);

    public abstract Point Inverse(Point plane);

    /// <summary>The isometric latitude of a latitude in degrees.</summary>
    protected static double Isometric(double latitude, double e)
    {
        double sin = double.SinPi(latitude / 180);
        return Math.Atanh(sin) - e * Math.Atanh(e * sin);
    }

    /// <summary>Each step gains a factor of e², so eight reach double precision.</summary>
    protected static double Latitude(double isometric, double e)
    {
        double spherical = isometric;
        for (int step = 0; step < 8; step++)
        {
            spherical = isometric + e * Math.Atanh(e * Math.Tanh(spherical));
        }

        return double.RadiansToDegrees(Math.Atan(Math.Sinh(spherical)));
    }

    protected static double EastOf(double longitude, double meridian) =>
        double.DegreesToRadians(Math.IEEERemainder(longitude - meridian, 360));

    protected static double Longitude(double east, double meridian) => Math.IEEERemainder(meridian + double.RadiansToDegrees(east), 360);
}

/// <summary>Longitude and latitude as they are.</summary>
internal sealed record Geographic : Projection
{
    public override string Proj => "+proj=longlat +datum=WGS84";

    public override Point Forward(Point degrees) => degrees;

    public override Point Inverse(Point plane) => plane;
}

/// <param name="IsWeb">Whether it uses the sphere's formulas, as web maps do.</param>
internal sealed record Mercator(bool IsWeb, double Meridian = 0, double Scale = 1, Point FalseOrigin = default) : Projection
{
    public override string Proj =>
        Invariant(
            $"+proj={(IsWeb ? "webmerc" : "merc")} +lon_0={Meridian} +k={Scale} +x_0={FalseOrigin.X} +y_0={FalseOrigin.Y} +datum=WGS84");

    private double E => IsWeb ? 0 : Eccentricity;

    /// <summary>The scale at the equator that makes this latitude true.</summary>
    public static double ScaleFor(double latitude) =>
        double.CosPi(latitude / 180) / Math.Sqrt(1 - Math.Pow(Eccentricity * double.SinPi(latitude / 180), 2));

    public override Point Forward(Point degrees) =>
        FalseOrigin + new Point(EastOf(degrees.X, Meridian), Isometric(degrees.Y, E)) * (Radius * Scale);

    public override Point Inverse(Point plane)
    {
        var unit = (plane - FalseOrigin) * (1 / (Radius * Scale));
        return new Point(Longitude(unit.X, Meridian), Latitude(unit.Y, E));
    }
}

/// <summary>Krüger's series to the fourth power of the third flattening, good to a micrometre within a zone.</summary>
internal sealed record TransverseMercator(Point Origin, double Scale = 1, Point FalseOrigin = default) : Projection
{
    private const double N = Flattening / (2 - Flattening), N2 = N * N, N3 = N2 * N, N4 = N2 * N2;
    private const double RectifyingRadius = Radius / (1 + N) * (1 + N2 / 4 + N4 / 64);

    private static readonly double[] Alpha =
    [
        N / 2 - 2 * N2 / 3 + 5 * N3 / 16 + 41 * N4 / 180,
        13 * N2 / 48 - 3 * N3 / 5 + 557 * N4 / 1440,
        61 * N3 / 240 - 103 * N4 / 140,
        49561 * N4 / 161280,
    ];

    public override string Proj =>
        Invariant($"+proj=tmerc +lat_0={Origin.Y} +lon_0={Origin.X} +k={Scale} +x_0={FalseOrigin.X} +y_0={FalseOrigin.Y} +datum=WGS84");

    private Complex Equator { get; } = Rectified(0, Origin.Y);

    public static TransverseMercator Utm(int zone, bool south) =>
        new(new Point(6 * zone - 183, 0), 0.9996, new Point(5e5, south ? 1e7 : 0));

    public override Point Forward(Point degrees)
    {
        var z = (Rectified(EastOf(degrees.X, Origin.X), degrees.Y) - Equator) * (RectifyingRadius * Scale);
        return FalseOrigin + new Point(z.Imaginary, z.Real);
    }

    /// <summary>Solves the forward series, so that a round trip returns to rounding error.</summary>
    public override Point Inverse(Point plane)
    {
        var target = new Complex(plane.Y - FalseOrigin.Y, plane.X - FalseOrigin.X) / (RectifyingRadius * Scale) + Equator;
        var z = target;
        for (int step = 0; step < 7; step++)
        {
            z = target - Series(z);
        }

        double sinh = Math.Sinh(z.Imaginary), cos = Math.Cos(z.Real);
        return new Point(
            Longitude(Math.Atan2(sinh, cos), Origin.X), Latitude(Math.Asinh(Math.Sin(z.Real) / double.Hypot(sinh, cos)), Eccentricity));
    }

    private static Complex Rectified(double east, double latitude)
    {
        double tan = Math.Sinh(Isometric(latitude, Eccentricity)), cos = Math.Cos(east);
        var z = new Complex(Math.Atan2(tan, cos), Math.Asinh(Math.Sin(east) / double.Hypot(tan, cos)));
        return z + Series(z);
    }

    private static Complex Series(Complex z)
    {
        var sum = Complex.Zero;
        for (int j = 0; j < Alpha.Length; j++)
        {
            sum += Alpha[j] * Complex.Sin(2 * (j + 1) * z);
        }

        return sum;
    }
}
