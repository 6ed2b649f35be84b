using System.Runtime.CompilerServices;
using WindFarm.Physics.Scoring;
using WindFarm.Physics.Vectors;
using WindFarm.Physics.Wakes;

namespace WindFarm.Physics.Kernels;

/// <summary>
/// <see cref="GaussianWake"/> on vectors. Only the wake that adds most turbulence counts, so wakes are ranked by a rough
/// overlap and the exact one is computed for the winner alone. They are ranked by the 3.125th power of the turbulence,
/// which turns (x/D)^−0.32 into D/x.
/// </summary>
internal readonly struct GaussianSweep<T>(FlowCases cases) : ISweepWake<T>
    where T : unmanaged, IFloats<T>
{
    public const float Power = 3.125f;

    /// <summary>The power of the induction in a source's stirring.</summary>
    public const float StirringPower = 0.8325f * Power;

    private readonly float[] diameters = [.. cases.Types.Select(type => (float)type.RotorDiameter)];
    private readonly float ambient = (float)cases.Scenario.Wind.Turbulence;

    // At a thrust coefficient of 1 the induction is ½, so this multiplies a power of twice the induction.
    private readonly float stirring = (float)Math.Pow(GaussianWake.Stirring(1, cases.Scenario.Wind.Turbulence), Power);

    /// <summary>Beyond this lies 6e-5 of a wake's deficit, and a farm loses well under half its energy to wakes.</summary>
    public static float WidthsToHub => 4;

    public static float WidthsToRim => 2;

    public float LargestWidth => (float)GaussianWake.InitialWidth(1) * diameters.Max();

    /// <summary>A rotor two diameters ahead adds less turbulence than this.</summary>
    public float LargestGrowth => (float)(GaussianWake.GrowthPerTurbulence * double.Hypot(ambient, 0.3) + GaussianWake.GrowthInStillAir);

    [MethodImpl(Lanes.Inline)]
    public static void Add(in WakeSource<T> source, T x, T offset, T perRotorRadius, ref WakeSum<T> sum)
    {
        T sigma = T.MultiplyAdd(source.Growth, x, source.Width), inverse = -0.5f * Lanes.Log2E / (sigma * sigma);
        T depth = 1f - T.Sqrt(T.Max(T.MultiplyAdd(source.Thrust, inverse, 1f), 0f));
        sum.Deficit = T.MultiplyAdd(source.Strength * depth, Lanes.Exp2(offset * offset * inverse), sum.Deficit);

        // Where the wake's edge crosses the rotor, from −1 to 1, less a little for the edge's curvature.
        T edge = T.Min(T.Max((sigma + sigma - offset) * perRotorRadius, -1f), 1f);
        T curvature = (1f / 12) / (sigma * perRotorRadius);
        edge = T.MultiplyAdd(T.MultiplyAdd(edge, edge, -1f), curvature, edge);
        T overlap = T.MultiplyAdd(T.MultiplyAdd(edge * edge, -0.15f, 0.65f), edge, 0.5f);

        T stirring = source.Stirring / x, rank = overlap * overlap * (overlap * stirring), wins = T.Less(sum.Rank, rank);
        sum.Rank = T.Max(sum.Rank, rank);
        sum.Stirring = T.Select(wins, stirring, sum.Stirring);
        sum.Width = T.Select(wins, sigma, sum.Width);
        sum.Offset = T.Select(wins, offset, sum.Offset);
    }

    [MethodImpl(Lanes.Inline)]
    public static T Speed(T free, in WakeSum<T> sum) => T.Max(free - sum.Deficit, 0f);

    [MethodImpl(Lanes.Inline)]
    public void Shed(ref WakeSource<T> source, int type, T free, T speed, T thrust, in WakeSum<T> sum)
    {
        float diameter = diameters[type];
        T added = Lanes.Pow(sum.Stirring, 1 / Power) * Lanes.Overlap(T.Max(sum.Width, 1f) * (4 / diameter), sum.Offset * (2 / diameter));
        T turbulence = T.Sqrt(T.MultiplyAdd(added, added, ambient * ambient));
        source.Growth = T.MultiplyAdd(turbulence, (float)GaussianWake.GrowthPerTurbulence, (float)GaussianWake.GrowthInStillAir);

        T root = T.Sqrt(T.Max(1f - thrust, 0f)), limited = T.Max(root, MathF.Sqrt(1 - (float)GaussianWake.ThrustLimit));
        source.Width = T.Sqrt(0.5f / limited + 0.5f) * (0.2f * diameter);
        source.Strength = speed;

        // Ct·D²/8, over the factor that Add has already put into 1/σ².
        source.Thrust = thrust * (diameter * diameter / (4 * Lanes.Log2E));
        source.Stirring = Lanes.Pow(T.Max(1f - root, 0f), StirringPower) * (stirring * diameter);
    }
}
