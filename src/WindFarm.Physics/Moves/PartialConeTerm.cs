using System.Runtime.CompilerServices;
using WindFarm.Physics.Kernels;
using WindFarm.Physics.Vectors;

namespace WindFarm.Physics.Moves;

/// <summary>The square of Jensen's deficit on a rotor as large as the source's, which the cone may cover in part.</summary>
internal readonly struct PartialConeTerm : IPairTerm
{
    public static float Widths => 2;

    public static bool IsSquared => true;

    [MethodImpl(Lanes.Inline)]
    public static T Term<T>(in WakeShape shape, T x, T squaredOffset)
        where T : unmanaged, IFloats<T>
    {
        T radius = T.MultiplyAdd(shape.Growth, T.Abs(x), shape.Width);
        T deficit = shape.Strength * shape.Width * shape.Width / (radius * radius) * Lanes.Overlap(
            radius * (1 / shape.Width), T.Sqrt(squaredOffset) * (1 / shape.Width));
        return deficit * deficit & T.Less(0f, x);
    }
}
