using WindFarm.Formats.Text;
using WindFarm.Physics.Geometry;

namespace WindFarm.Formats.Geo;

/// <summary>Surfer's text grid (.grd) and ESRI's (.asc), told apart by their first word.</summary>
internal static class RasterReader
{
    private const double SurferBlank = 1.70141e38;

    public static Raster Read(string path)
    {
        using (var stream = File.OpenRead(path))
        {
            byte[] mark = new byte[4];
            stream.ReadAtLeast(mark, mark.Length, throwOnEndOfStream: false);
            if (mark is [(byte)'D', (byte)'S', (byte)'B' or (byte)'R', (byte)'B'])
            {
                throw new InputException(path, null, "this is a binary Surfer grid; save it as a text grid (DSAA)");
            }
        }

        var lines = NumberLine.In(path);
        NumberLine[] head = [.. lines.Take(8)];
        return head is [{ Fields: ["DSAA" or "dsaa"] }, _, _, _, _, ..] ? Surfer(head, lines.Skip(5)) : Esri(path, head, lines);
    }

    /// <summary>The limits are those of the nodes, and rows run from south to north.</summary>
    private static Raster Surfer(NumberLine[] head, IEnumerable<NumberLine> body)
    {
        double[] size = head[1].Values(2, 2, "the columns and rows");
        double[] x = head[2].Values(2, 2, "the least and greatest x"), y = head[3].Values(2, 2, "the least and greatest y");
        var grid = Raster.MakeGrid(
            new Point(x[0], y[0]), (x[1] - x[0]) / (size[0] - 1), (y[1] - y[0]) / (size[1] - 1), size[0], size[1], head[1].At);
        return new Raster(new Source(head[0].At.File), grid, [Values(body, grid, value => value >= 0.999 * SurferBlank, head[1].At)]);
    }

    /// <summary>The origin is a cell's outer corner unless it says centre, and rows run from north to south.</summary>
    private static Raster Esri(string path, NumberLine[] head, IEnumerable<NumberLine> lines)
    {
        var at = new Source(path, 1);
        NumberLine[] header = [.. head.TakeWhile(line => line.Fields is [[_, _, ..] key, _] && char.IsLetter(key[0]) && !IsNan(key))];
        double? Value(string key) =>
            header.Where(line => line.Fields[0].Equals(key, StringComparison.OrdinalIgnoreCase) && !IsNan(line.Fields[1]))
            .Select(line => (double?)(line with { Text = line.Fields[1] }).Values()[0]).FirstOrDefault();
        double Needed(string key) =>
            Value(key) ?? throw at.Error($"found no {key}; this is neither an ESRI .asc grid nor a Surfer text grid (DSAA)");

        double columns = Needed("ncols"), dx = Value("dx") ?? Needed("cellsize"), dy = Value("dy") ?? Needed("cellsize");
        var origin = new Point(Value("xllcenter") ?? Needed("xllcorner") + dx / 2, Value("yllcenter") ?? Needed("yllcorner") + dy / 2);
        var grid = Raster.MakeGrid(origin, dx, dy, columns, Needed("nrows"), at);
        double blank = Value("nodata_value") ?? -9999;
        double[] values = Values(lines.Skip(header.Length), grid, value => Math.Abs(value - blank) <= 1e-6 * Math.Abs(blank), at);
        return new Raster(new Source(path), grid, [[.. values.Chunk(grid.Columns).Reverse().SelectMany(row => row)]]);
    }

    private static bool IsNan(string field) => field.Equals("nan", StringComparison.OrdinalIgnoreCase);

    private static double[] Values(IEnumerable<NumberLine> body, Lattice grid, Func<double, bool> isBlank, Source header)
    {
        List<double> values = [];
        foreach (var line in body)
        {
            values.AddRange(line.Fields.Select(field => IsNan(field) ? double.NaN
                : Numbers.Parse(field, decimalComma: true) is not { } value ? throw line.At.Error($"{Words.Quote(field)} is not a number")
                : isBlank(value) ? double.NaN : value));
            if (values.Count > grid.Count)
            {
                throw line.At.Error($"there are more values than the header's {grid.Columns} × {grid.Rows}");
            }
        }

        return values.Count == grid.Count
            ? [.. values]
            : throw header.Error(
                $"the header promises {grid.Columns} × {grid.Rows} values and the file has {values.Count}; it may be cut short");
    }
}
