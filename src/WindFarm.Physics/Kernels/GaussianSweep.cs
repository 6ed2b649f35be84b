using System.Runtime.CompilerServices;
using WindFarm.Physics.Scoring;
using WindFarm.Physics.Vectors;
using WindFarm.Physics.Wakes;

namespace WindFarm.Physics.Kernels;

/// <summary>
/// <see cref="GaussianWake"/> on vectors. Added turbulence is held as its 3.125th power, which turns (x/D)^−0.32 into D/x:
/// a wake that cannot beat the strongest so far is then told by one product, and its overlap is never computed.
/// </summary>
internal readonly struct GaussianSweep<T>(FlowCases cases) : ISweepWake<T>
    where T : unmanaged, IFloats<T>
{
    private const float Power = 3.125f;

    private readonly float[] diameters = [.. cases.Types.Select(type => (float)type.RotorDiameter)];
    private readonly float ambient = (float)cases.Scenario.Wind.Turbulence;

    // At a thrust coefficient of 1 the induction is ½, so this multiplies a power of twice the induction.
    private readonly float stirring = (float)Math.Pow(GaussianWake.Stirring(1, cases.Scenario.Wind.Turbulence), Power);

    /// <summary>Beyond this lies 6e-5 of a wake's deficit, and a farm loses well under half its energy to wakes.</summary>
    public static float WidthsToHub => 4;

    public static float WidthsToRim => 2;

    [MethodImpl(Lanes.Inline)]
    public static void Add(in WakeSource<T> source, T x, T squaredOffset, float rotorRadius, ref WakeSum<T> sum)
    {
        T sigma = T.MultiplyAdd(source.Growth, x, source.Width), inverse = -0.5f * Lanes.Log2E / (sigma * sigma);
        T depth = 1f - T.Sqrt(T.Max(T.MultiplyAdd(source.Thrust, inverse, 1f), 0f));
        sum.Deficit = T.MultiplyAdd(source.Strength * depth, Lanes.Exp2(squaredOffset * inverse), sum.Deficit);

        T radius = sigma + sigma, reach = radius + rotorRadius;
        if (T.Bits(T.Less(squaredOffset, reach * reach) & T.Less(sum.Turbulence * x, source.Stirring)) != 0)
        {
            T overlap = T.Max(Lanes.Overlap(radius, rotorRadius, squaredOffset), 1e-6f);
            T raised = overlap * overlap * overlap * T.Sqrt(T.Sqrt(T.Sqrt(overlap)));
            sum.Turbulence = T.Max(sum.Turbulence, source.Stirring / x * raised);
        }
    }

    [MethodImpl(Lanes.Inline)]
    public static T Speed(T free, in WakeSum<T> sum) => T.Max(free - sum.Deficit, 0f);

    [MethodImpl(Lanes.Inline)]
    public void Shed(ref WakeSource<T> source, int type, T free, T speed, T thrust, in WakeSum<T> sum)
    {
        float diameter = diameters[type];
        T turbulence = T.Sqrt(Lanes.Pow(sum.Turbulence, 2 / Power) + ambient * ambient);
        source.Growth = T.MultiplyAdd(turbulence, (float)GaussianWake.GrowthPerTurbulence, (float)GaussianWake.GrowthInStillAir);

        T root = T.Sqrt(T.Max(1f - thrust, 0f)), limited = T.Max(root, MathF.Sqrt(1 - (float)GaussianWake.ThrustLimit));
        source.Width = T.Sqrt(0.5f / limited + 0.5f) * (0.2f * diameter);
        source.Strength = speed;

        // Ct·D²/8, over the factor that Add has already put into 1/σ².
        source.Thrust = thrust * (diameter * diameter / (4 * Lanes.Log2E));
        source.Stirring = Lanes.Pow(T.Max(1f - root, 0f), 0.8325f * Power) * (stirring * diameter);
    }
}
