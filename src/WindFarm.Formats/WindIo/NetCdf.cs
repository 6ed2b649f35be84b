using PureHDF;
using PureHDF.VOL.Native;
using WindFarm.Formats.Text;
using WindFarm.Formats.Yaml;

namespace WindFarm.Formats.WindIo;

/// <summary>The numeric variables of a NetCDF-4 file, which is HDF5 with named dimensions.</summary>
internal static class NetCdf
{
    /// <summary>NetCDF's own mark for a float that was never written is 9.97e36.</summary>
    private const double Unwritten = 9e36;

    public static Node Read(string path)
    {
        var at = new Source(path);
        byte[] bytes = TextFile.ReadBytes(path, Limits.DataFileBytes);
        if (bytes is [(byte)'C', (byte)'D', (byte)'F', ..])
        {
            throw at.Error("this is NetCDF-3, which is not read; convert it with `nccopy -k nc4`");
        }

        try
        {
            using var file = H5File.Open(new MemoryStream(bytes));
            IH5Dataset[] datasets = [.. file.Children().OfType<IH5Dataset>().Where(dataset => !IsBareDimension(dataset))];
            return datasets.Sum(dataset => dataset.Space.Dimensions.Aggregate(1.0, (a, b) => a * b)) <= 4.0 * Limits.GridCells
                ? new MapNode(at, [.. datasets.Select(dataset => new MapEntry(dataset.Name, at, Read(file, dataset, at)))])
                : throw at.Error($"the file holds more than the limit of {4L * Limits.GridCells} values");
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library throws plain exceptions for a damaged file.
            throw at.Error($"this is not a readable NetCDF-4 file: {error.Message}");
        }
    }

    private static bool IsBareDimension(IH5Dataset dataset) => dataset.AttributeExists("NAME")
        && dataset.Attribute("NAME").Read<string>().StartsWith("This is a netCDF dimension but not", StringComparison.Ordinal);

    private static Variable Read(NativeFile file, IH5Dataset dataset, Source at)
    {
        ImmutableArray<int> shape = [.. dataset.Space.Dimensions.Select(length => checked((int)length))];
        ImmutableArray<string> dims = dataset.AttributeExists("DIMENSION_LIST")
            ? [.. dataset.Attribute("DIMENSION_LIST").Read<NativeObjectReference1[][]>().Select(scales => file.Get(scales[0]).Name)]
            : [.. shape.Select((_, axis) => axis == 0 ? dataset.Name : $"axis {axis}")];
        double? Attribute(string name) => dataset.AttributeExists(name) && dataset.Attribute(name) is var value
            ? Values(value.Type, new AttributeData(value))?[0]
            : null;
        var (fill, missing) = (Attribute("_FillValue"), Attribute("missing_value"));
        var (scale, offset) = (Attribute("scale_factor") ?? 1, Attribute("add_offset") ?? 0);

        // Text, such as time stamps and turbine names, counts only by its length.
        double[] values = Values(dataset.Type, new DatasetData(dataset)) ?? new double[shape.Aggregate(1, (a, b) => a * b)];
        return dims.Length == shape.Length && values.Length > 0
            ? new Variable(
                at,
                dims,
                shape,
                [.. values.Select(v => v == fill || v == missing || Math.Abs(v) > Unwritten ? double.NaN : v * scale + offset)])
            : throw at.Error($"the variable {Words.Quote(dataset.Name)} is empty or damaged");
    }

    private static double[]? Values(IH5DataType type, IData data) => (type.Class, type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 8) => data.Read<double>(),
        (H5DataTypeClass.FloatingPoint, 4) => [.. data.Read<float>().Select(v => (double)v)],
        (H5DataTypeClass.FixedPoint, 8) => [.. data.Read<long>().Select(v => (double)v)],
        (H5DataTypeClass.FixedPoint, 4) => [.. data.Read<int>().Select(v => (double)v)],
        (H5DataTypeClass.FixedPoint, 2) => [.. data.Read<short>().Select(v => type.FixedPoint.IsSigned ? v : (double)(ushort)v)],
        (H5DataTypeClass.FixedPoint, 1) => [.. data.Read<byte>().Select(v => type.FixedPoint.IsSigned ? (sbyte)v : (double)v)],
        _ => null,
    };

    /// <summary>The library gives datasets and attributes no common interface.</summary>
    private interface IData
    {
        T[] Read<T>();
    }

    private sealed record DatasetData(IH5Dataset Dataset) : IData
    {
        public T[] Read<T>() => Dataset.Read<T[]>();
    }

    private sealed record AttributeData(IH5Attribute Attribute) : IData
    {
        public T[] Read<T>() => Attribute.Read<T[]>();
    }
}
