using WindFarm.Formats.Tables;
using WindFarm.Formats.Text;
using WindFarm.Formats.Yaml;
using WindFarm.Physics.Geometry;

namespace WindFarm.Formats.Geo;

/// <summary>GeoJSON of any geometry, with the older <c>crs</c> member that GIS programs still write.</summary>
internal static class GeoJsonReader
{
    public static Drawing Read(string path)
    {
        var root = JsonFile.Read(path);
        var drawing = new Drawing(new Source(path), null, [.. Features(root, null)]);
        if (root["crs"] is { } crs)
        {
            var name = crs["properties"]?["name"] ?? crs["properties"]?["code"] ?? crs;
            return drawing with { System = CrsParser.Parse(name.Text(), name.At) };
        }

        // The standard says degrees, but local metres have no other way to be written.
        Point[] points = [.. drawing.Features.SelectMany(feature => feature.Rings).SelectMany(ring => ring)];
        bool degrees = points.Length > 0 && Box.Around(points) is var box && Frame.LooksLikeDegrees(box.Grow(1e-9));
        return degrees ? drawing with { System = CoordinateSystem.Degrees } : drawing;
    }

    private static IEnumerable<Feature> Features(Node node, Node? properties)
    {
        var type = node.Require("type");
        return type.Text().ToLowerInvariant() switch
        {
            "featurecollection" => node.Require("features").Items().SelectMany(feature => Features(feature, null)),
            "feature" => Features(node["geometry"] ?? throw node.At.Error("this feature has no geometry; remove it"), node["properties"]),
            "geometrycollection" => node.Require("geometries").Items().SelectMany(geometry => Features(geometry, properties)),
            "point" => [Shape(FeatureKind.Point, node.Require("coordinates"))],
            "linestring" => [Shape(FeatureKind.Line, node.Require("coordinates"))],
            "polygon" => [Shape(FeatureKind.Area, node.Require("coordinates"))],
            "multipoint" => Several(FeatureKind.Point),
            "multilinestring" => Several(FeatureKind.Line),
            "multipolygon" => Several(FeatureKind.Area),
            _ => throw type.At.Error($"{type.Kind} is not a type of GeoJSON"),
        };

        IEnumerable<Feature> Several(FeatureKind kind) => node.Require("coordinates").Items().Select(part => Shape(kind, part));

        Feature Shape(FeatureKind kind, Node coordinates) => new(coordinates.At, kind, kind switch
        {
            FeatureKind.Point => [[Position(coordinates)]],
            FeatureKind.Line => [Ring(coordinates)],
            _ => [.. coordinates.Items().Select(Ring)],
        })
        {
            Name = Property(properties, "name", "turbinename", "label", "turbine", "turbineid", "wtg", "id"),
            Type = Property(properties, "turbinetype", "type", "model"),
            Moves = Property(properties, "fixed") == "false",
        };
    }

    private static string? Property(Node? properties, params string[] keys) => keys
        .Select(key => (properties as MapNode)?.Entries.FirstOrDefault(entry => Column.Squash(entry.Key) == key)?.Value)
        .OfType<ScalarNode>().FirstOrDefault(value => !value.IsNull)?.Value;

    private static ImmutableArray<Point> Ring(Node ring) => [.. ring.Items().Select(Position)];

    private static Point Position(Node position) => position.Items() is [var x, var y, ..]
        ? new Point(x.Number(), y.Number())
        : throw position.At.Error("a position needs two numbers");
}
