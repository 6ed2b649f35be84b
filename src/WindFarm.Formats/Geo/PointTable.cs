using WindFarm.Formats.Scenarios.Keys;
using WindFarm.Formats.Tables;
using WindFarm.Formats.Text;
using WindFarm.Physics.Geometry;

namespace WindFarm.Formats.Geo;

/// <summary>A table with a point in each row: a layout, or the corners of outlines.</summary>
internal static class PointTable
{
    private static readonly Role X =
        new("x", "^(x|east(ing)?|e|rechtswert|utm(x|e|east(ing)?)|(pos|point|layout|coord)x|x(coord(inate)?|pos|utm))(m|km|ft)?$");
    private static readonly Role Y =
        new("y", "^(y|north(ing)?|n|hochwert|utm(y|n|north(ing)?)|(pos|point|layout|coord)y|y(coord(inate)?|pos|utm))(m|km|ft)?$");
    private static readonly Role Longitude = new("x", "^(lon|long|lng|longitude)(deg|dd|wgs84)?$");
    private static readonly Role Latitude = new("y", "^(lat|latitude)(deg|dd|wgs84)?$");
    private static readonly Role Type = new("type", "^(turbine|wtg)?(type|model)$");
    private static readonly Role Name = new("name", "^(turbine|wtg|wt)?(name|label)$");
    private static readonly Role Id = new("name", "^(turbine|wtg|wt)(id|no|nr|number)?$|^(id|no|nr|number)$");
    private static readonly Role Fixed = new("fixed", "^fixed$");
    private static readonly Role Part = new("part", "^(part|ring|polygon|parcel|zone|shape|region)(id|name)?$");

    /// <summary>A point a row, with its name and type.</summary>
    public static Drawing Points(string path, PointColumns chosen)
    {
        var (table, rows, positions, system) = Read(path, chosen, Limits.Turbines);
        var name = table.Find(Name with { Chosen = chosen.Name }) ?? table.Columns.FirstOrDefault(Id.Matches)
            ?? (table.HasHeader ? null : table.Columns.FirstOrDefault(column => rows.All(row => row.TryNumber(column) is null)));
        var (type, isFixed) = (table.Find(Type with { Chosen = chosen.Type }), table.Find(Fixed));
        return new Drawing(new Source(path), system,
        [
            .. rows.Zip(positions, (row, position) => Feature.Spot(row.At, position) with
            {
                Name = Cell(row, name),
                Type = Cell(row, type),
                Moves = "false".Equals(Cell(row, isFixed), StringComparison.OrdinalIgnoreCase),
            }),
        ]);
    }

    /// <summary>A corner a row. A new outline starts where the part column changes, or after a ring has closed.</summary>
    public static Drawing Outlines(string path, PointColumns chosen)
    {
        var (table, rows, positions, system) = Read(path, chosen, Limits.Corners);
        var part = table.Find(Part with { Chosen = chosen.Name }) ?? table.Columns.FirstOrDefault(column =>
            (Name.Matches(column) || Id.Matches(column)) && rows.CountBy(row => row.Text(column)).All(same => same.Value >= 3));
        List<Feature> areas = [];
        for (int first = 0, last = 0; last < rows.Count; last++)
        {
            bool closed = last >= first + 3 && positions[last] == positions[first]
                && positions.ElementAtOrDefault(last + 1) != positions[last];
            if (closed || last == rows.Count - 1 || Cell(rows[last + 1], part) != Cell(rows[last], part))
            {
                areas.Add(
                    new Feature(rows[first].At, FeatureKind.Area, [[.. positions[first..(last + 1)]]]) { Name = Cell(rows[first], part) });
                first = last + 1;
            }
        }

        return new Drawing(new Source(path), system, [.. areas]);
    }

    private static string? Cell(Row row, Column? column) =>
        column is not null && row.Text(column) is { Length: > 0 } text ? Csv.Unguard(text) : null;

    private static (Table Table, List<Row> Rows, Point[] Positions, CoordinateSystem? System) Read(
        string path, PointColumns chosen, int limit)
    {
        Role east = X with { Chosen = chosen.X }, north = Y with { Chosen = chosen.Y };
        var table = new Table(path, east, north, Longitude, Latitude, Name, Id, Type);
        var rows = table.AllRows(limit);
        bool degrees = table.Find(east) is null && table.Find(Longitude) is not null;
        bool plain = !table.HasHeader && chosen.X is null;
        var (x, y) = plain ? Plain(table, rows) : (table.Require(degrees ? Longitude : east), table.Require(degrees ? Latitude : north));
        Point[] positions = [.. rows.Select(row => new Point(row.Number(x) * Metres(x), row.Number(y) * Metres(y)))];
        return plain && Frame.LooksLikeDegrees(Box.Around(positions))
            ? throw table.At.Error("these look like degrees, and no header says which is the latitude; add the line `lon,lat` or `lat,lon`")
            : (table, rows, positions, degrees || Longitude.Matches(x) ? CoordinateSystem.Degrees : null);
    }

    private static double Metres(Column column) =>
        Column.Squash(column.Text) is var text && text.EndsWith("km", StringComparison.Ordinal) ? 1000
        : text.EndsWith("ft", StringComparison.Ordinal) || text.EndsWith("feet", StringComparison.Ordinal) ? 0.3048 : 1;

    /// <summary>With no header: the only two numeric columns, but for a first one that counts the rows.</summary>
    private static (Column X, Column Y) Plain(Table table, List<Row> rows)
    {
        Column[] numeric = [.. table.Columns.Where(column => rows.Any(row => table.Dialect.IsNumeric(row.Text(column))))];
        bool counts = numeric.Length == 3 && rows.Count > 1 && rows[0].TryNumber(numeric[0]) is 0 or 1
            && rows.Index().All(row => row.Item.TryNumber(numeric[0]) == rows[0].TryNumber(numeric[0]) + row.Index);
        return numeric[(counts ? 1 : 0)..] is [var x, var y]
            ? (x, y)
            : throw table.At.Error(
                $"with {numeric.Length} columns of numbers and no header, x and y are not plain; add a header that names them");
    }
}
