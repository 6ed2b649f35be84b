using System.Runtime.CompilerServices;
using WindFarm.Physics.Kernels;
using WindFarm.Physics.Vectors;

namespace WindFarm.Physics.Moves;

/// <summary>A Gaussian deficit that adds as it is.</summary>
internal readonly struct AddedBellTerm : IPairTerm
{
    public static float Widths => 3.5f;

    public static bool IsSquared => false;

    [MethodImpl(Lanes.Inline)]
    public static T Term<T>(in WakeShape shape, T x, T squaredOffset)
        where T : unmanaged, IFloats<T> => BellTerm.Deficit(shape, x, squaredOffset);
}
