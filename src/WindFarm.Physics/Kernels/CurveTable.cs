using System.Runtime.CompilerServices;
using WindFarm.Physics.Turbines;
using WindFarm.Physics.Vectors;

namespace WindFarm.Physics.Kernels;

/// <summary>A curve as a straight line in each cell of 1/64 m/s. Whole and half speeds, where tables have their rows, lie on cell edges.</summary>
internal sealed unsafe class CurveTable
{
    private const int CellsPerSpeed = 64;
    private const double Highest = 100;

    private readonly Buffer<float> intercepts, slopes;
    private readonly float below, above, top;

    public CurveTable(Curve curve)
    {
        top = (float)Math.Min(curve.To, Highest);
        below = MathF.BitDecrement((float)curve.From);
        above = (float)curve.To > curve.To ? (float)curve.To : MathF.BitIncrement((float)curve.To);
        int cells = (int)(top * CellsPerSpeed) + 1;
        (intercepts, slopes) = (new Buffer<float>(cells), new Buffer<float>(cells));
        for (int i = 0; i < cells; i++)
        {
            double from = Math.Clamp((double)i / CellsPerSpeed, curve.From, curve.To);
            double to = Math.Clamp(Math.BitDecrement((i + 1.0) / CellsPerSpeed), curve.From, curve.To);
            double slope = to > from + 1e-6 ? (curve.At(to) - curve.At(from)) / (to - from) : 0;
            (intercepts.Span[i], slopes.Span[i]) = ((float)(curve.At(from) - slope * from), (float)slope);
        }
    }

    [MethodImpl(Lanes.Inline)]
    public T At<T>(T speed)
        where T : unmanaged, IFloats<T>
    {
        // The mask also keeps a NaN from becoming an index.
        T inRange = T.Less(below, speed) & T.Less(speed, above);
        T clamped = T.Min(speed & inRange, top), cell = clamped * CellsPerSpeed;
        return T.MultiplyAdd(T.Gather(slopes.Pointer, cell), clamped, T.Gather(intercepts.Pointer, cell)) & inRange;
    }
}
