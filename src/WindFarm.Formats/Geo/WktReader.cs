using System.Text.RegularExpressions;
using NetTopologySuite.IO;
using WindFarm.Physics.Geometry;
using Nts = NetTopologySuite.Geometries;

namespace WindFarm.Formats.Geo;

/// <summary>Well-known text: every geometry in a file, be it alone, one to a line, or a column of a CSV file.</summary>
internal static partial class WktReader
{
    public static bool Holds(string text) => Start().IsMatch(text);

    public static Drawing Read(string text, string path)
    {
        List<Feature> features = [];
        int line = 1, end = 0, counted = 0;
        for (var start = Start().Match(text); start.Success; start = Start().Match(text, end))
        {
            line += text.AsSpan(counted, start.Index - counted).Count('\n');
            var at = new Source(path, line);
            (counted, end) = (start.Index, End(text, start.Index, at));
            try
            {
                features.AddRange(Features(new WKTReader { FixStructure = true }.Read(text[start.Index..end]), at));
            }
            catch (Exception error)
                when (error is ParseException or ArgumentException or FormatException or OverflowException or IndexOutOfRangeException)
            {
                throw at.Error($"this is not valid WKT: {error.Message}");
            }
        }

        var whole = new Source(path);
        return new Drawing(whole, Srid().Match(text) is { Success: true } srid
            ? CrsParser.Parse(srid.Groups[1].Value, whole)
            : null, [.. features]);
    }

    public static IEnumerable<Feature> Features(Nts.Geometry geometry, Source at) => geometry switch
    {
        Nts.GeometryCollection parts => parts.Geometries.SelectMany(part => Features(part, at)),
        Nts.Polygon area => [new Feature(at, FeatureKind.Area, [.. area.InteriorRings.Prepend(area.ExteriorRing).Select(Points)])],
        _ => [new Feature(at, geometry is Nts.Point ? FeatureKind.Point : FeatureKind.Line, [Points(geometry)])],
    };

    private static ImmutableArray<Point> Points(Nts.Geometry geometry) => [.. geometry.Coordinates.Select(c => new Point(c.X, c.Y))];

    private static int End(string text, int start, Source at)
    {
        for (int i = start, depth = 0; i < text.Length && depth <= Limits.Nesting; i++)
        {
            depth += text[i] switch { '(' => 1, ')' => -1, _ => 0 };
            if (text[i] == ')' && depth == 0)
            {
                return i + 1;
            }
        }

        throw at.Error("this is not valid WKT: its brackets do not close, or are nested too deep");
    }

    [GeneratedRegex(
        @"\b((MULTI|CURVE|COMPOUND)?(POLYGON|LINESTRING|POINT|CURVE|SURFACE)|CIRCULARSTRING|GEOMETRYCOLLECTION)\s*(ZM|Z|M)?\s*\((?=\s*[-+.0-9(]|\s*[A-Z]+\s*[ZM]*\s*\()",
        RegexOptions.IgnoreCase)]
    private static partial Regex Start();

    [GeneratedRegex("SRID=([0-9]+);", RegexOptions.IgnoreCase)]
    private static partial Regex Srid();
}
