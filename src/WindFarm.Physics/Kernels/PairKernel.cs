using System.Runtime.CompilerServices;
using WindFarm.Physics.Geometry;
using WindFarm.Physics.Vectors;

namespace WindFarm.Physics.Kernels;

/// <summary>
/// Scores a constant-thrust model one direction at a time. Turbines are dealt into strips along the wind, so that a vector
/// of neighbouring turbines meets only the sources in the strips within a wake's reach.
/// </summary>
internal sealed unsafe class PairKernel<T, TTerm>(KernelPlan plan, WakeShape[] shapes) : YieldKernel(plan.Cases)
    where T : unmanaged, IFloats<T>
    where TTerm : struct, IPairTerm
{
    private readonly YieldTable[][] yields = plan.Yields;
    private readonly float[] hubHeights = [.. plan.Cases.Types.Select(type => (float)type.HubHeight)];
    private readonly float reachAtRotor = TTerm.Widths * shapes.Max(s => s.Width), reachPerMetre = TTerm.Widths * shapes.Max(s => s.Growth);
    private readonly (Point Wind, float Frequency, int TerrainSector)[] directions =
    [
        .. plan.Cases.Sectors.Select(s =>
            (Point.Towards(s.Direction + 180), (float)s.Frequency, plan.Cases.Scenario.Wind.Terrain?.SectorOf(s.Direction) ?? 0)),
    ];

    // In the layout's order.
    private Buffer<float> east, north;
    private Buffer<int> strips;
    private GroundSamples? ground;

    // In order of strip.
    private Buffer<float> downwind, crosswind, heights, shares;
    private Buffer<int> indices, types, stripStarts;

    private protected override void Reserve(int turbines)
    {
        (east, north, strips) = (new(turbines), new(turbines), new(turbines));
        (downwind, crosswind, heights, shares) = (new(turbines), new(turbines), new(turbines), new(turbines));
        (indices, types, stripStarts) = (new(turbines), new(turbines), new(turbines + 2));
        ground = plan.Cases.Scenario.Wind.Terrain is { } terrain ? new GroundSamples(terrain, turbines) : null;
    }

    private protected override void Solve(ReadOnlySpan<Placement> all, Point origin, Span<double> gross, Span<double> net)
    {
        ground?.Read(all);

        // The lanes past the last turbine repeat it.
        for (int i = 0; i < all.Length + T.Count - 1; i++)
        {
            var local = all[Math.Min(i, all.Length - 1)].Position - origin;
            (east.Pointer[i], north.Pointer[i]) = ((float)local.X, (float)local.Y);
        }

        for (int d = 0; d < directions.Length; d++)
        {
            var frame = Measure(all.Length, directions[d].Wind);
            Deal(all, frame);
            SumWakes(all.Length, frame);
            AddPower(all.Length, d, gross, net);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private Frame Measure(int count, Point wind)
    {
        T cos = (float)wind.X, sin = (float)wind.Y, front = float.MinValue, left = float.MinValue, right = float.MinValue;
        for (int i = 0; i < count; i += T.Count)
        {
            T e = *(T*)(east.Pointer + i), n = *(T*)(north.Pointer + i), across = n * cos - e * sin;
            front = T.Max(front, 0f - T.MultiplyAdd(e, cos, n * sin));
            left = T.Max(left, across);
            right = T.Max(right, 0f - across);
        }

        float width = T.Largest(left) + T.Largest(right);
        return new Frame((float)wind.X, (float)wind.Y, -T.Largest(front), -T.Largest(right), count / (width + 1), count - 1);
    }

    /// <summary>A counting sort into as many strips as there are turbines.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Deal(ReadOnlySpan<Placement> all, Frame frame)
    {
        float* e = east.Pointer, n = north.Pointer, x = downwind.Pointer, y = crosswind.Pointer, z = heights.Pointer;
        int* strip = strips.Pointer, starts = stripStarts.Pointer, index = indices.Pointer, type = types.Pointer;
        stripStarts.Span[..(all.Length + 2)].Clear();
        for (int i = 0; i < all.Length; i++)
        {
            starts[(strip[i] = frame.Strip(n[i] * frame.Cos - e[i] * frame.Sin)) + 2]++;
        }

        for (int s = 2, total = 0; s < all.Length + 2; s++)
        {
            starts[s] = total += starts[s];
        }

        for (int i = 0; i < all.Length; i++)
        {
            int place = starts[strip[i] + 1]++;
            x[place] = e[i] * frame.Cos + n[i] * frame.Sin;
            y[place] = n[i] * frame.Cos - e[i] * frame.Sin;
            z[place] = hubHeights[type[place] = all[i].Type];
            index[place] = i;
        }

        for (int i = all.Length; i < all.Length + T.Count - 1; i++)
        {
            (x[i], y[i], z[i]) = (x[i - 1], y[i - 1], z[i - 1]);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void SumWakes(int count, Frame frame)
    {
        float* xs = downwind.Pointer, ys = crosswind.Pointer, zs = heights.Pointer;
        int* starts = stripStarts.Pointer, type = types.Pointer;
        var only = shapes[0];
        for (int j = 0; j < count; j += T.Count)
        {
            T x = *(T*)(xs + j), y = *(T*)(ys + j), z = *(T*)(zs + j), sum = 0f;
            T reach = T.MultiplyAdd(x - frame.Front, reachPerMetre, reachAtRotor);
            int first = starts[frame.Strip(-T.Largest(reach - y))], end = starts[frame.Strip(T.Largest(reach + y)) + 1];
            if (shapes.Length == 1)
            {
                for (nint i = first; i < end; i++)
                {
                    T across = y - ys[i];
                    sum += TTerm.Term(only, x - xs[i], across * across);
                }
            }
            else
            {
                for (nint i = first; i < end; i++)
                {
                    T across = y - ys[i], up = z - zs[i];
                    sum += TTerm.Term(shapes[type[i]], x - xs[i], T.MultiplyAdd(across, across, up * up));
                }
            }

            *(T*)(shares.Pointer + j) = T.Max(1f - T.Sqrt(sum), 0f);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void AddPower(int count, int direction, Span<double> gross, Span<double> net)
    {
        var (_, frequency, sector) = directions[direction];
        var tables = yields[direction];
        float* share = shares.Pointer;
        int* index = indices.Pointer, type = types.Pointer;
        for (int j = 0; j < count; j++)
        {
            int i = index[j];
            float speedUp = 1, weight = frequency;
            if (ground is not null)
            {
                speedUp = ground.SpeedUps(i)[sector];
                weight *= ground.FrequencyFactors(i)[sector];
                gross[i] += weight * tables[type[j]].At(speedUp);
            }

            net[i] += weight * tables[type[j]].At(speedUp * share[j]);
        }
    }

    /// <summary>The wind's axes, and where the farm begins along and across them.</summary>
    private readonly record struct Frame(float Cos, float Sin, float Front, float Right, float StripsPerMetre, int LastStrip)
    {
        [MethodImpl(Lanes.Inline)]
        public int Strip(float crosswind) =>
            Math.Min(
                Math.Max(float.ConvertToIntegerNative<int>(float.MinNative((crosswind - Right) * StripsPerMetre, 1e9f)), 0), LastStrip);
    }
}
