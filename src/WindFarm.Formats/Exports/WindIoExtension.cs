using WindFarm.Formats.Scenarios.Keys;
using WindFarm.Formats.Text;
using WindFarm.Formats.Yaml;
using WindFarm.Physics;
using WindFarm.Physics.Geometry;
using WindFarm.Physics.Sites;
using WindFarm.Physics.Turbines;
using WindFarm.Physics.Wakes;
using WindFarm.Physics.Wind;

namespace WindFarm.Formats.Exports;

/// <summary>
/// The scenario keys that make an exported windIO system read back as the same problem. They override the standard parts,
/// so each is written only where those cannot say it.
/// </summary>
internal sealed class WindIoExtension(LayoutExport export)
{
    private readonly Scenario scenario = export.File.Scenario;

    public object Keys() => new
    {
        crs = export.File.Frame.Plane?.Definition,
        turbines = scenario.Fleet.Index().ToDictionary(group => group.Index, group => Turbine(group.Item)),
        wind = new
        {
            height = (scenario.Wind.Shear as LogShear)?.ReferenceHeight,
            shear = scenario.Wind.Shear is LogShear log ? new { roughness = log.Roughness } : null,
            terrain = scenario.Wind.Terrain?.Sectors.Select(sector => Terrain(scenario.Wind.Terrain.Grid, sector)),
        },
        wake = scenario.Wake is GaussianWake or JensenWake { Decay: not null } ? null : Stated(scenario.Wake),
        site = Site(scenario.Site),
        @fixed = Standing(scenario.Fixed, export.Turbines.Where(turbine => turbine.Result.IsFixed).Select(turbine => turbine.Name)),
        neighbours = Standing(scenario.Neighbours, null),
        evaluation = Stated(export.File.Keys.Evaluation),
        search = Stated(export.File.Keys.Search),
        objectives = scenario.Objectives.Select(metric => metric.Name),
        utility = scenario.Utility?.Name,
        costs = Stated(scenario.Costs),
    };

    private static Node? Stated<T>(T? value) => value is null ? null : ScenarioKeys.Binder.ToNode(value, typeof(T));

    private static double[] Pair(Point p) => [p.X, p.Y];

    private static IEnumerable<T[]> NorthFirst<T>(Lattice grid, IEnumerable<T> values) => values.Chunk(grid.Columns).Reverse();

    private static object Turbine(TurbineGroup group)
    {
        var (count, power) = (new { min = group.MinCount, max = group.MaxCount }, group.Type.Power);
        double? density = group.Type.AirDensity == TurbineType.StandardAirDensity ? null : group.Type.AirDensity;
        return power.Pieces switch
        {
            [{ Cube: > 0 } law] => new { count, air_density = density, curve = CurveShape.CubeLaw, cube_coefficient = law.Cube },
            _ when !power.IsTable() && power.Pieces.All(piece => piece.IsFlat) => new
            {
                count,
                air_density = density,
                curve = CurveShape.Steps,
                speeds = power.Pieces.Select(piece => piece.From),
                power_kw = power.Pieces.Select(piece => piece.Value),
                cut_out = double.IsFinite(power.To) ? power.To : (double?)null,
            },
            _ => new { count, air_density = density },
        };
    }

    private static object Terrain(Lattice grid, TerrainSector sector) => new
    {
        direction = sector.Direction,
        origin = Pair(grid.Origin),
        step = new[] { grid.StepX, grid.StepY },
        values = NorthFirst(grid, sector.SpeedUps),
        frequency_factors = sector.FrequencyFactors.IsEmpty ? null : NorthFirst(grid, sector.FrequencyFactors),
    };

    private static IEnumerable<object> Area(Shape shape, string? name = null, double? setback = null) => shape is Circle circle
        ? [new { name, setback, circle = new { centre = Pair(circle.Centre), radius = circle.Radius } }]
        : shape.Outline()
            .Select(part => new { name, setback, polygon = part.Shell.Select(Pair), holes = part.Holes.Select(hole => hole.Select(Pair)) });

    private static object Site(Site site)
    {
        static bool IsStandard(Shape[] shapes) => shapes is [Circle] || shapes.All(shape => shape is Polygon { Holes: [] });
        string Distance(double value) => Numbers.Format(value) + (site.Spacing.InDiameters ? "D" : "");
        bool standard = !site.Boundary.IsEmpty && IsStandard([.. site.Boundary])
            && IsStandard([.. site.Exclusions.Select(each => each.Zone)]) && site.Exclusions.All(each => each.Setback == 0);
        return new
        {
            boundary = standard ? null : site.Boundary.SelectMany(shape => Area(shape)),
            exclusions = standard ? null : site.Exclusions.SelectMany(each => Area(each.Zone, each.Name, each.Setback)),
            template = site.Template is not { Cells: var cells } template ? null : new
            {
                origin = Pair(cells.Origin),
                step = new[] { cells.StepX, cells.StepY },
                cells = NorthFirst(cells, template.Flags).Select(row => string.Concat(row.Select(flag => flag ? '#' : '.'))),
            },
            grid = site.Grid is { } grid
                ? new { step = new[] { grid.StepX, grid.StepY }, origin = Pair(grid.Origin), columns = grid.Columns, rows = grid.Rows }
                : null,
            spacing = site.Spacing.IsCircle
                ? (object)Distance(site.Spacing.Along)
                : new { along = Distance(site.Spacing.Along), across = Distance(site.Spacing.Across), direction = site.Spacing.Direction },
            max_area_km2 = site.MaxArea / 1e6,
            max_length_km = site.MaxLength / 1000,
            tolerance = site.Tolerance,
        };
    }

    private object? Standing(Layout layout, IEnumerable<string>? names) => layout.Count == 0 ? null : new
    {
        x = layout.Turbines.Select(turbine => turbine.X),
        y = layout.Turbines.Select(turbine => turbine.Y),
        types = layout.Turbines.Select(turbine => scenario.Fleet[turbine.Type].Type.Name),
        names,
    };
}
