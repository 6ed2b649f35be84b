using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;
using WindFarm.Formats.Geo;
using WindFarm.Formats.Layouts;
using WindFarm.Formats.Text;
using WindFarm.Physics.Geometry;

namespace WindFarm.Formats.Exports;

/// <summary>Turbines and cables for maps. Both formats want longitude and latitude.</summary>
internal static class MapExports
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };
    private static readonly XNamespace Namespace = "http://www.opengis.net/kml/2.2";

    /// <summary>A scenario that is not placed on the globe keeps its own coordinates. Each turbine also has them as properties.</summary>
    public static string GeoJson(LayoutExport export)
    {
        JsonArray Position(ReportedTurbine turbine) => (Degrees(export, turbine) ?? turbine.Position) is var p ? [p.X, p.Y] : [];
        static JsonObject Feature(string kind, JsonArray coordinates, JsonObject properties) => new()
        {
            ["type"] = "Feature",
            ["geometry"] = new JsonObject { ["type"] = kind, ["coordinates"] = coordinates },
            ["properties"] = properties,
        };
        JsonArray features =
        [
            .. export.Turbines.Select(t => Feature("Point", Position(t), AssessmentJson.WithEnergy(t.Result.Energy, new JsonObject
            {
                ["name"] = t.Name, ["type"] = t.Type, ["fixed"] = t.Result.IsFixed, ["x"] = t.Position.X, ["y"] = t.Position.Y,
            }))),
            .. export.Cables.Select(cable => Feature(
                "LineString",
                [Position(cable.From), Position(cable.To)],
                new JsonObject { ["kind"] = "cable", ["from"] = cable.From.Name, ["to"] = cable.To.Name, ["length_m"] = cable.Metres })),
        ];
        return new JsonObject
        {
            ["type"] = "FeatureCollection",
            ["name"] = export.File.Scenario.Name,
            ["features"] = features
        }.ToJsonString(Indented) + "\n";
    }

    public static string Kml(LayoutExport export)
    {
        string Position(ReportedTurbine turbine) => Degrees(export, turbine) is { } p
            ? $"{Numbers.Format(p.X)},{Numbers.Format(p.Y)}"
            : throw new Source("--format kml").Error(
                "KML needs longitude and latitude; give the scenario a `crs`, as with --set crs=EPSG:32632");
        static XElement Element(string name, params object[] content) => new(Namespace + name, content);
        static XElement Name(string text) =>
            Element("name", string.Concat(text.Select(c => XmlConvert.IsXmlChar(c) || char.IsSurrogate(c) ? c : ' ')));

        // A description would be shown as HTML, so the figures go in as data.
        static XElement Data(string name, object value) => Element("Data", new XAttribute("name", name), Element("value", value));
        var turbines = export.Turbines.Select(t => Element(
            "Placemark",
            Name(t.Name),
            Element("ExtendedData", Data("aep_gwh", t.Result.Energy.Net), Data("wake_loss", t.Result.Energy.WakeLoss)),
            Element("Point", Element("coordinates", Position(t)))));
        var cables = export.Cables.Select(cable => Element(
            "Placemark",
            Name($"{cable.From.Name} – {cable.To.Name}"),
            Element("LineString", Element("tessellate", 1), Element("coordinates", $"{Position(cable.From)} {Position(cable.To)}"))));
        var document = Element(
            "Document",
            Name(export.File.Scenario.Name),
            Element("Folder", Name("Turbines"), turbines),
            Element("Folder", Name("Cables"), cables));
        return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{Element("kml", document)}\n";
    }

    private static Point? Degrees(LayoutExport export, ReportedTurbine turbine) =>
        export.File.Frame.User is { Projection: not null } user ? user.ConvertTo(CoordinateSystem.Degrees, turbine.Position) : null;
}
