using WindFarm.Formats.WindIo;
using WindFarm.Formats.Yaml;
using WindFarm.Physics;
using WindFarm.Physics.Geometry;
using WindFarm.Physics.Turbines;
using WindFarm.Physics.Wakes;
using WindFarm.Physics.Wind;

namespace WindFarm.Formats.Exports;

/// <summary>
/// A whole windIO system in one file, in true metres. What windIO has no words for goes under <c>attributes.windfarm</c>.
/// </summary>
internal sealed class WindIoExport(LayoutExport export)
{
    private readonly Scenario scenario = export.File.Scenario;
    private readonly string? crs = export.File.Frame.Plane?.Definition;

    public string Text() => YamlWriter.Write(Nodes.From(new
    {
        name = scenario.Name,
        site = new
        {
            name = scenario.Name,
            boundaries = Areas(scenario.Site.Boundary.IsEmpty ? [Polygon.Rectangle(Extent())] : [.. scenario.Site.Boundary]),
            exclusions = Areas(
            [
                .. scenario.Site.Exclusions.Select(exclusion => exclusion.Zone),
                .. scenario.Site.Boundary.OfType<Polygon>().SelectMany(area => area.Holes).Select(hole => new Polygon(hole)),
            ]),
            energy_resource = new { name = scenario.Name, wind_resource = Resource(scenario.Wind) },
        },
        wind_farm = new
        {
            name = scenario.Name,
            layouts = new[]
            {
                new
                {
                    coordinates = Coordinates(export.Turbines.Select(turbine => turbine.Result.Placement.Position)),
                    turbine_types = export.Turbines.Select(turbine => turbine.Result.Placement.Type),
                    turbine_identifiers = export.Turbines.Select(turbine => turbine.Name),
                },
            },
            turbine_types = scenario.Fleet.Index().ToDictionary(group => group.Index, group => Turbine(group.Item.Type)),
        },
        attributes = new Dictionary<string, object?>
        {
            ["analysis"] = Analysis(),
            [WindIoSystem.Extension] = new WindIoExtension(export).Keys(),
        },
    }));

    private static object Turbine(TurbineType type)
    {
        var (power, thrust) = (type.Power, type.Thrust);
        var ct = new { Ct_values = thrust.Speeds().Select(thrust.At), Ct_wind_speeds = thrust.Speeds() };
        object performance = power.Pieces is [{ Cube: > 0 } rise, { IsFlat: true } plateau]
            ? new
            {
                rated_power = 1000 * plateau.Value,
                rated_wind_speed = plateau.From,
                cutin_wind_speed = rise.From,
                cutout_wind_speed = Math.Min(Math.BitIncrement(plateau.To), Limits.Speed),
                Ct_curve = ct,
            }
            : new
            {
                power_curve = new
                {
                    power_values = power.Speeds().Select(speed => 1000 * power.At(speed)),
                    power_wind_speeds = power.Speeds()
                },
                Ct_curve = ct,
            };
        return new { name = type.Name, performance, hub_height = type.HubHeight, rotor_diameter = type.RotorDiameter };
    }

    private static object Along(object data, params string[] dims) => new { data, dims };

    private static Dictionary<string, object?> Resource(WindResource wind)
    {
        const string Direction = "wind_direction";
        var sectors = wind.Rose.Sectors;
        var resource = new Dictionary<string, object?>
        {
            [Direction] = sectors.Select(sector => sector.Direction),
            ["sector_probability"] = Along(sectors.Select(sector => sector.Frequency), Direction),
            ["turbulence_intensity"] = Along(wind.Turbulence),
            ["density"] = wind.AirDensity is { } density ? Along(density) : null,
            ["shear"] = wind.Shear is PowerLawShear shear ? new { alpha = shear.Exponent, h_ref = shear.ReferenceHeight } : null,
        };
        if (sectors.All(sector => sector.Speeds is WeibullSpeeds || sector.Frequency == 0))
        {
            WeibullSpeeds[] speeds = [.. sectors.Select(sector => sector.Speeds as WeibullSpeeds ?? new WeibullSpeeds(1, 2))];
            resource["weibull_a"] = Along(speeds.Select(each => each.Scale), Direction);
            resource["weibull_k"] = Along(speeds.Select(each => each.Shape), Direction);
            return resource;
        }

        // What a sector's probabilities lack of 1 is calm.
        var tables = sectors.Select(sector => sector.Speeds.Bins(1, Limits.Speed).ToList())
            .Select(bins => bins.Append(new SpeedBin(0, Math.Max(0, 1 - bins.Sum(bin => bin.Probability))))
                .ToLookup(bin => bin.Speed, bin => bin.Probability))
            .ToList();
        double[] columns = [.. tables.SelectMany(table => table.Where(bin => bin.Sum() > 1e-14).Select(bin => bin.Key)).Distinct().Order()];
        resource["wind_speed"] = columns;
        resource["probability"] = Along(tables.Select(table => columns.Select(speed => table[speed].Sum())), Direction, "wind_speed");
        return resource;
    }

    private Box Extent() => scenario.SearchBounds().Union(Box.Around(export.Turbines.Select(turbine => turbine.Result.Placement.Position)));

    private object Coordinates(IEnumerable<Point> points) => new { x = points.Select(p => p.X), y = points.Select(p => p.Y), crs };

    private object? Areas(Shape[] shapes) => shapes switch
    {
        [] => null,
        [Circle circle] => new { circle = new { center = new { x = circle.Centre.X, y = circle.Centre.Y }, radius = circle.Radius } },
        _ => new { polygons = shapes.SelectMany(shape => shape.Outline()).Select(polygon => Coordinates(polygon.Shell)) },
    };

    /// <summary>Only for the models that windIO can describe.</summary>
    private object? Analysis() => scenario.Wake switch
    {
        JensenWake { Decay: { } decay } => new
        {
            wind_deficit_model = new { name = "Jensen", wake_expansion_coefficient = new { k_a = decay } },
            superposition_model = new { ws_superposition = "Squared" },
        },
        GaussianWake => new
        {
            wind_deficit_model = new
            {
                name = "Bastankhah2014",
                wake_expansion_coefficient = new { k_a = WindIoWake.GrowthA, k_b = WindIoWake.GrowthB },
                ceps = WindIoWake.Ceps,
                use_effective_ws = true,
            },
            turbulence_model = new { name = "CrespoHernandez" },
            superposition_model = new { ws_superposition = "Linear", ti_superposition = "Max" },
        },
        _ => null,
    };
}
