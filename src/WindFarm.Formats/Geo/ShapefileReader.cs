using System.Buffers.Binary;
using WindFarm.Formats.Text;
using WindFarm.Physics.Geometry;

namespace WindFarm.Formats.Geo;

/// <summary>The points, lines and polygons of an ESRI .shp file, with or without Z and M. Its attributes are not read.</summary>
internal static class ShapefileReader
{
    private const int HeaderBytes = 100, FileCode = 9994, CountsAt = 36, PartsAt = 44, PointBytes = 16;

    public static Drawing Read(string path)
    {
        var at = new Source(path);
        ReadOnlySpan<byte> bytes = TextFile.ReadBytes(path, Limits.DocumentBytes);
        if (bytes.Length < HeaderBytes || BinaryPrimitives.ReadInt32BigEndian(bytes) != FileCode)
        {
            throw at.Error("this is not a shapefile; name the .shp of the set");
        }

        List<Feature> features = [];
        long stated = 2L * BinaryPrimitives.ReadInt32BigEndian(bytes[24..]);
        for (int offset = HeaderBytes, number = 1; offset < stated; number++)
        {
            try
            {
                var record = bytes.Slice(offset + 8, checked(2 * BinaryPrimitives.ReadInt32BigEndian(bytes[(offset + 4)..])));
                features.AddRange(Record(record, at));
                offset += 8 + record.Length;
            }
            catch (Exception error) when (error is ArgumentException or OverflowException)
            {
                throw at.Error($"shape {number} is damaged or cut short; save the file again");
            }
        }

        return new Drawing(at, null, [.. features]);
    }

    private static IEnumerable<Feature> Record(ReadOnlySpan<byte> record, Source at) => Whole(record, 0) switch
    {
        0 => [],
        1 or 11 or 21 => [Feature.Spot(at, Points(record[4..], 1)[0])],
        8 or 18 or 28 => Points(record[40..], Whole(record, CountsAt)).Select(p => Feature.Spot(at, p)),
        3 or 13 or 23 => Parts(record).Select(line => new Feature(at, FeatureKind.Line, [line])),
        5 or 15 or 25 => Areas(Parts(record), at),
        var type => throw at.Error($"shapes of type {type} are not supported; save them as polygons"),
    };

    /// <summary>A ring inside an odd number of others is a hole. Not every writer turns its rings as the standard says.</summary>
    private static IEnumerable<Feature> Areas(List<ImmutableArray<Point>> rings, Source at)
    {
        if (rings.Sum(ring => ring.Length) > Limits.Corners || rings.Count > 5000)
        {
            throw at.Error(
                $"a shape has more than the limit of {Limits.Corners} points or 5000 rings; simplify it, or clip it to the site");
        }

        Polygon[] outlines = [.. rings.Select(ring => new Polygon(ring))];
        int[][] around =
            [.. rings.Select((ring, i) => Enumerable.Range(0, rings.Count).Where(j => j != i && Inside(ring, outlines[j])).ToArray())];
        var holes = Enumerable.Range(0, rings.Count).Where(i => around[i].Length % 2 == 1)
            .ToLookup(i => around[i].MaxBy(j => around[j].Length));
        return Enumerable.Range(0, rings.Count).Where(i => around[i].Length % 2 == 0)
            .Select(i => new Feature(at, FeatureKind.Area, [rings[i], .. holes[i].Select(hole => rings[hole])]));
    }

    private static bool Inside(ImmutableArray<Point> ring, Polygon outline) =>
        ring.Select(outline.Locate).FirstOrDefault(side => side != Side.Edge, Side.Outside) == Side.Inside;

    private static List<ImmutableArray<Point>> Parts(ReadOnlySpan<byte> record)
    {
        int parts = Whole(record, CountsAt);
        var points = Points(record[checked(PartsAt + 4 * parts)..], Whole(record, CountsAt + 4));
        List<ImmutableArray<Point>> rings = [];
        for (int part = 0; part < parts; part++)
        {
            int first = Whole(record, PartsAt + 4 * part), end = part + 1 < parts ? Whole(record, PartsAt + 4 * part + 4) : points.Length;
            rings.Add(points.Slice(first, end - first));
        }

        return rings;
    }

    private static ImmutableArray<Point> Points(ReadOnlySpan<byte> bytes, int count)
    {
        bytes = bytes.Slice(0, checked(count * PointBytes));
        var points = new Point[count];
        for (int i = 0; i < count; i++)
        {
            var pair = bytes[(i * PointBytes)..];
            points[i] = new Point(BinaryPrimitives.ReadDoubleLittleEndian(pair), BinaryPrimitives.ReadDoubleLittleEndian(pair[8..]));
            ArgumentOutOfRangeException.ThrowIfEqual(double.IsFinite(points[i].Length), false);
        }

        return [.. points];
    }

    private static int Whole(ReadOnlySpan<byte> bytes, int offset) => BinaryPrimitives.ReadInt32LittleEndian(bytes[offset..]);
}
