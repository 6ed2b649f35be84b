using System.Runtime.CompilerServices;
using WindFarm.Physics.Vectors;

namespace WindFarm.Physics.Kernels;

/// <summary>The square of a Gaussian deficit. The width is σ and the strength is Ct·D²/8.</summary>
internal readonly struct BellTerm : IPairTerm
{
    /// <summary>A lone wake there is 1.5e-4 of its depth.</summary>
    public static float Widths => 4.2f;

    public static bool IsSquared => true;

    [MethodImpl(Lanes.Inline)]
    public static T Term<T>(in WakeShape shape, T x, T squaredOffset)
        where T : unmanaged, IFloats<T>
    {
        T deficit = Deficit(shape, x, squaredOffset);
        return deficit * deficit;
    }

    [MethodImpl(Lanes.Inline)]
    public static T Deficit<T>(in WakeShape shape, T x, T squaredOffset)
        where T : unmanaged, IFloats<T>
    {
        T sigma = T.MultiplyAdd(shape.Growth, T.Abs(x), shape.Width), inverse = -1f / (sigma * sigma);
        T depth = 1f - T.Sqrt(T.Max(T.MultiplyAdd(shape.Strength, inverse, 1f), 0f));
        return depth * Lanes.Exp2(squaredOffset * inverse * (0.5f * Lanes.Log2E)) & T.Less(0f, x);
    }
}
