using System.Runtime.CompilerServices;
using WindFarm.Physics.Scoring;
using WindFarm.Physics.Vectors;
using WindFarm.Physics.Wakes;

namespace WindFarm.Physics.Kernels;

/// <summary><see cref="JensenWake"/> on vectors. The width is the wake's radius.</summary>
internal readonly struct JensenSweep<T>(FlowCases cases, JensenWake wake) : ISweepWake<T>
    where T : unmanaged, IFloats<T>
{
    private readonly (float Radius, float Decay)[] types =
        [.. cases.Types.Select(type => ((float)type.RotorDiameter / 2, (float)wake.DecayBehind(type)))];

    public static float WidthsToHub => 1;

    public static float WidthsToRim => 1;

    public float LargestWidth => types.Max(type => type.Radius);

    public float LargestGrowth => types.Max(type => type.Decay);

    [MethodImpl(Lanes.Inline)]
    public static void Add(in WakeSource<T> source, T x, T offset, T perRotorRadius, ref WakeSum<T> sum)
    {
        T radius = T.MultiplyAdd(source.Growth, x, source.Width);
        T deficit = source.Strength / (radius * radius) * Lanes.Overlap(radius * perRotorRadius, offset * perRotorRadius);
        sum.Deficit = T.MultiplyAdd(deficit, deficit, sum.Deficit);
    }

    [MethodImpl(Lanes.Inline)]
    public static T Speed(T free, in WakeSum<T> sum) => T.Max(free - T.Sqrt(sum.Deficit), 0f);

    [MethodImpl(Lanes.Inline)]
    public void Shed(ref WakeSource<T> source, int type, T free, T speed, T thrust, in WakeSum<T> sum)
    {
        var (radius, decay) = types[type];
        source.Width = radius;
        source.Growth = decay;
        source.Strength = free * (1f - T.Sqrt(T.Max(1f - thrust, 0f))) * (radius * radius);
    }
}
