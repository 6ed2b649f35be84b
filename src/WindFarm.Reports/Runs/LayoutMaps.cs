using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using WindFarm.Physics;
using WindFarm.Physics.Geometry;
using WindFarm.Physics.Scoring;
using WindFarm.Physics.Wind;
using WindFarm.Reports.Charts;

namespace WindFarm.Reports.Runs;

/// <summary>The chosen and the starting layout on their site, to one scale and in one range of colours.</summary>
internal sealed class LayoutMaps(RunResults run, SiteShapes site)
{
    private const int TerrainCells = 20_000;

    private static readonly OxyColor Forbidden = OxyColor.FromAColor(64, Colours.Red);

    private readonly Scenario scenario = run.Scenario;

    public IEnumerable<Chart> Charts() => run.Layouts.Select(layout => layout == run.Chosen
        ? Draw(layout, "map", "Chosen layout")
        : Draw(layout, "map-start", "Starting layout"));

    private Chart Draw(ShownLayout layout, string name, string title)
    {
        var chart = new Chart(name, title, run.Start is null ? 820 : Chart.HalfWidth, run.Start is null ? 680 : 520);
        var boxes = run.Layouts.Select(site.Around).ToArray();
        var (centre, half) = (site.Around(layout).Centre, new Point(boxes.Max(box => box.Width), boxes.Max(box => box.Height)) * 0.5);
        var map = new MapFrame(chart, new Box(centre - half, centre + half), scenario.Wind.Terrain is null ? 10 : 78, 84);
        var loss = chart.AddScale(
            AxisPosition.Right, "Wake loss (%)", Colours.Loss, 0, Math.Max(1, 100 * run.Layouts.Max(l => l[Metric.WorstLoss])));
        if (scenario.Wind.Terrain is { } terrain)
        {
            AddTerrain(chart, map, terrain);
        }

        AddGround(chart, map);
        chart.Model.Series.Add(new LineSeries
        {
            Title = "Cable",
            Color = Colours.Muted,
            StrokeThickness = 1,
            ItemsSource = layout.Cables.SelectMany(cable => new[] { At(cable.From), At(cable.To), DataPoint.Undefined }),
        });
        AddTurbines(chart, layout, loss, Math.Clamp(0.45 * site.Spacing / map.MetresPerPixel, layout.Turbines.Length > 200 ? 2.5 : 3.5, 6));
        chart.AddLegend();
        chart.Caption = $"{Display.Count(layout.Turbines.Length, "turbine")}, {Display.Number(layout[Metric.Energy])} GWh a year, "
            + $"{Display.Number(layout[Metric.CableLength], 4)} km of cable (the minimum spanning tree).";
        return chart;

        DataPoint At(int turbine) => MapFrame.InKm(layout.Placements[turbine].Position);
    }

    private void AddTerrain(Chart chart, MapFrame map, Terrain terrain)
    {
        var cells = map.Cells(TerrainCells);
        var weights =
            scenario.Wind.Rose.Sectors.AggregateBy(s => terrain.SectorOf(s.Direction), 0.0, (sum, s) => sum + s.Frequency).ToArray();
        double[] speedUps =
            [.. Enumerable.Range(0, cells.Count).Select(i => weights.Sum(w => w.Value * terrain.SpeedUp(w.Key, cells.At(i))))];
        double least = speedUps.Min(), range = Math.Max(0.01, speedUps.Max() - least);
        map.AddBackdrop(IndexedImage.Encode(cells, [.. speedUps.Select(value => (value - least) / range)], Colours.Terrain));
        chart.AddScale(AxisPosition.Top, "Terrain: mean speed-up (×)", Colours.Terrain, least, least + range);
    }

    private void AddGround(Chart chart, MapFrame map)
    {
        bool flat = scenario.Wind.Terrain is null;
        Add("Boundary", site.Boundary, flat ? Colours.Ground : OxyColors.Transparent, Colours.Ink);
        Add("Allowed cells", site.Template, OxyColor.FromAColor(40, Colours.Blue), OxyColors.Transparent);
        Add("Exclusion", site.Exclusions, Forbidden, Colours.Red);
        foreach (var ring in site.Setbacks)
        {
            map.AddRing(ring, OxyColors.Transparent, Colours.Red, LineStyle.Dash);
        }

        void Add(string key, Polygon[] polygons, OxyColor fill, OxyColor edge)
        {
            foreach (var polygon in polygons)
            {
                map.AddRing(polygon.Shell, fill, edge);
                foreach (var hole in polygon.Holes)
                {
                    map.AddRing(hole, OxyColors.White, edge);
                }
            }

            // Annotations have no entry in a legend, so an empty series stands for them.
            chart.Model.Series.Add(
                new RectangleBarSeries { Title = polygons.Length > 0 ? key : null, FillColor = fill, StrokeColor = edge });
        }
    }

    private void AddTurbines(Chart chart, ShownLayout layout, LinearColorAxis loss, double size)
    {
        foreach (var kind in layout.Turbines.GroupBy(t => (t.Result.Placement.Type, t.Result.IsFixed)).OrderBy(kind => kind.Key))
        {
            chart.Model.Series.Add(new ScatterSeries
            {
                Title = Chart.Label(kind.First().Type + (kind.Key.IsFixed ? " (fixed)" : "")),
                MarkerType = Colours.Marker(kind.Key.Type),
                MarkerSize = size,
                MarkerStroke = kind.Key.IsFixed ? Colours.Red : Colours.Ink,
                MarkerStrokeThickness = kind.Key.IsFixed ? 1.5 : 0.3,
                ColorAxisKey = loss.Key,
                ItemsSource = kind.Select(t => t.Result)
                    .Select(t => new ScatterPoint(t.Placement.X / 1000, t.Placement.Y / 1000, value: 100 * t.Energy.WakeLoss)),
            });
        }

        chart.Model.Series.Add(new LineSeries
        {
            Title = scenario.Neighbours.Count > 0 ? "Neighbour" : null,
            LineStyle = LineStyle.None,
            MarkerType = MarkerType.Cross,
            MarkerStroke = Colours.Muted,
            ItemsSource = scenario.Neighbours.Turbines.Select(t => MapFrame.InKm(t.Position)),
        });
        chart.Hotspots.AddRange(layout.Turbines.Select(t => new Hotspot(t.Result.Placement.X / 1000, t.Result.Placement.Y / 1000,
            $"{t.Name} ({t.Type}): {Display.Number(t.Result.Energy.Net, 4)} GWh a year, {t.Result.Energy.WakeLoss:0.0%} lost")));
    }
}
