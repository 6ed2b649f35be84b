using WindFarm.Formats.Yaml;

namespace WindFarm.Formats.WindIo;

/// <summary>An array of numbers with named dimensions, the last of which runs fastest. A gap is NaN.</summary>
internal sealed record Variable(Source At, ImmutableArray<string> Dims, ImmutableArray<int> Shape, double[] Values) : Node(At)
{
    internal override string Kind => "an array";

    /// <summary>A NetCDF variable, a number, a list along its own dimension, or {data, dims}.</summary>
    public static Variable From(Node node, string dimension)
    {
        if (node is Variable read)
        {
            return read;
        }

        var data = node is MapNode ? node.Require("data") : node;
        List<int> shape = [];
        for (var level = data; level is ListNode { Values: [var first, ..] } list; level = first)
        {
            shape.Add(list.Values.Length);
        }

        ImmutableArray<string> dims = node["dims"] is { } named ? [.. named.Items().Select(dim => dim.Text())]
            : data is ListNode ? [dimension] : [];
        return dims.Length == shape.Count && dims.Distinct().Count() == dims.Length
            ? new Variable(node.At, dims, [.. shape], [.. Flatten(data, 0)])
            : throw node.At.Error($"the data has {shape.Count} dimensions, and `dims` must name each once");

        IEnumerable<double> Flatten(Node level, int depth) =>
            depth == shape.Count ?
            [
                level is ScalarNode { Value: ".nan" or ".NaN" or "nan" or "NaN" } or ScalarNode { IsNull: true }
                    ? double.NaN : level.Number(),
            ]
            : level.Items().Length == shape[depth] ? level.Items().SelectMany(item => Flatten(item, depth + 1))
            : throw level.At.Error($"this row has {level.Items().Length} values, and the first has {shape[depth]}");
    }

    /// <summary>The length of a dimension, or null if the variable does not vary along it.</summary>
    public int? Length(string dimension) => Dims.IndexOf(dimension) is >= 0 and var axis ? Shape[axis] : null;

    /// <summary>The value at an index along each of these dimensions; along those that it lacks, it is constant.</summary>
    public double Get(params ReadOnlySpan<(string Dimension, int Index)> place)
    {
        int offset = 0;
        for (int axis = 0; axis < Dims.Length; axis++)
        {
            offset *= Shape[axis];
            foreach (var (dimension, index) in place)
            {
                offset += dimension == Dims[axis] ? index : 0;
            }
        }

        return Values[offset];
    }

    /// <summary>The variable without one dimension, interpolated at a fractional index along it.</summary>
    public Variable Slice(string dimension, double index)
    {
        int axis = Dims.IndexOf(dimension), below = (int)index, above = (int)Math.Ceiling(index);
        int inner = Shape[(axis + 1)..].Aggregate(1, (a, b) => a * b);
        double Level(int i, int level) => Values[(i / inner * Shape[axis] + level) * inner + i % inner];
        return new Variable(At, Dims.RemoveAt(axis), Shape.RemoveAt(axis),
            [.. Enumerable.Range(0, Values.Length / Shape[axis])
                .Select(i => double.Lerp(Level(i, below), Level(i, above), index - below))]);
    }
}
