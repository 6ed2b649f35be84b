using WindFarm.Physics.Geometry;

namespace WindFarm.Formats.Geo;

/// <summary>Layers of values on one grid, in the lattice's order. A blank is NaN.</summary>
internal sealed record Raster(Source At, Lattice Grid, ImmutableArray<double[]> Layers)
{
    /// <summary>The box of its cells, which reach half a step beyond the outermost points.</summary>
    public Box Cover =>
        new(Grid.Bounds.Min - new Point(Grid.StepX, Grid.StepY) * 0.5, Grid.Bounds.Max + new Point(Grid.StepX, Grid.StepY) * 0.5);

    /// <summary>A lattice from numbers that a file gave, within the limits.</summary>
    public static Lattice MakeGrid(
        Point origin, double stepX, double stepY, double columns, double rows, Source at, int limit = Limits.GridCells) =>
        !(columns >= 1 && rows >= 1 && double.IsInteger(columns) && double.IsInteger(rows) && stepX > 0 && stepY > 0)
        || !double.IsFinite(stepX * columns + stepY * rows)
            ? throw at.Error("a grid needs whole numbers of columns and rows, and steps above zero")
        : columns * rows > limit
            ? throw at.Error($"a grid of {columns} × {rows} passes the limit of {limit} cells; clip it or make it coarser")
        : new Lattice(origin, stepX, stepY, (int)columns, (int)rows);

    /// <summary>
    /// The same in the scenario's plane. From another system, each new point takes the value of the old cell that it lies in.
    /// </summary>
    public Raster Into(Frame frame, CoordinateSystem? declared)
    {
        var convert = frame.Into(Grid.Bounds, declared, At);
        var system = declared ?? frame.User;
        if (system is null || system.SameAs(frame.Plane!))
        {
            return this;
        }

        var (min, max) = Cover;
        var box = Box.Around(new[] { min, max, new Point(min.X, max.Y), new Point(max.X, min.Y) }.Select(convert));

        // Cells half as wide keep the old edges nearly in place, where the grid is small enough to afford them.
        int finer = (long)Grid.Count * Layers.Length < 250_000 ? 2 : 1, columns = finer * Grid.Columns, rows = finer * Grid.Rows;
        var step = new Point(box.Width / columns, box.Height / rows);
        var grid = MakeGrid(box.Min + step * 0.5, step.X, step.Y, columns, rows, At);
        int[] old = [.. Enumerable.Range(0, grid.Count).Select(i => frame.Plane!.ConvertTo(system, grid.At(i))).Select(CellOf)];
        return new Raster(At, grid, [.. Layers.Select(layer => old.Select(i => i < 0 ? double.NaN : layer[i]).ToArray())]);
    }

    public bool IsBlankAt(Point p) => CellOf(p) is var cell && (cell < 0 || Layers.Any(layer => double.IsNaN(layer[cell])));

    /// <summary>The same with each blank given the nearest value.</summary>
    public Raster Filled() => this with { Layers = [.. Layers.Select(Fill)] };

    private int CellOf(Point p) => Cover.Contains(p) ? Grid.NearestIndex(p) : -1;

    /// <summary>Spreads outwards from the values; a cell passes on the source that is nearest to it so far.</summary>
    private double[] Fill(double[] layer)
    {
        int[] source = [.. layer.Select((value, i) => double.IsNaN(value) ? -1 : i)];
        Queue<int> front = new(source.Where(i => i >= 0));
        if (front.Count == 0 || front.Count == layer.Length)
        {
            return front.Count > 0 ? layer : throw At.Error("every cell of the grid is blank");
        }

        while (front.TryDequeue(out int cell))
        {
            int column = cell % Grid.Columns;
            Reach(column > 0 ? cell - 1 : -1, source[cell]);
            Reach(column < Grid.Columns - 1 ? cell + 1 : -1, source[cell]);
            Reach(cell - Grid.Columns, source[cell]);
            Reach(cell + Grid.Columns, source[cell]);
        }

        return [.. source.Select(i => layer[i])];

        void Reach(int next, int from)
        {
            if (next >= 0 && next < source.Length && source[next] < 0)
            {
                source[next] = from;
                front.Enqueue(next);
            }
            else if (next >= 0 && next < source.Length
                && Grid.At(next).SquaredDistanceTo(Grid.At(from)) < Grid.At(next).SquaredDistanceTo(Grid.At(source[next])))
            {
                source[next] = from;
            }
        }
    }
}
