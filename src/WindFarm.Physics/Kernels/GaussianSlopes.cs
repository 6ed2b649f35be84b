using System.Numerics;
using System.Runtime.CompilerServices;
using WindFarm.Physics.Geometry;
using WindFarm.Physics.Vectors;
using WindFarm.Physics.Wakes;

namespace WindFarm.Physics.Kernels;

/// <summary>A kernel that also finds how the farm's power changes as each turbine moves.</summary>
internal interface ISlopes
{
    /// <summary>In kW a metre, for a turbine of the layout last scored.</summary>
    Point SlopeOf(int turbine);
}

/// <summary>
/// The gradient of <see cref="GaussianSweep{T}"/> on flat ground. After each sweep downwind it goes back upwind with the chain
/// rule, so it follows every effect of one wake on the next, for all turbines at once.
/// </summary>
internal sealed unsafe class GaussianSlopes<T>(KernelPlan plan) : SweepKernel<T, GaussianSweep<T>>(plan, new(plan.Cases)), ISlopes
    where T : unmanaged, IFloats<T>
{
    private readonly float ambient = (float)plan.Cases.Scenario.Wind.Turbulence;

    // They come last, and their power is not the farm's.
    private readonly int neighbours = plan.Cases.Scenario.Neighbours.Count;

    // The farm's power by each field of each source, in order along the wind; by the logarithm for Thrust and Stirring.
    private Buffer<WakeSource<T>> bySource;

    // In the layout's order.
    private Buffer<T> east, north;

    public Point SlopeOf(int turbine) => new(T.Sum(east.Span[turbine]), T.Sum(north.Span[turbine]));

    private protected override void Reserve(int turbines)
    {
        base.Reserve(turbines);
        (bySource, east, north) = (new(turbines), new(turbines), new(turbines));
    }

    private protected override void Solve(ReadOnlySpan<Placement> all, Point origin, Span<double> gross, Span<double> net)
    {
        east.Span.Clear();
        north.Span.Clear();
        base.Solve(all, origin, gross, net);
    }

    [MethodImpl(Lanes.Hot)]
    private protected override void AfterSweep(ReadOnlySpan<Placement> all, CaseBlock<T> block)
    {
        bySource.Span[..all.Length].Clear();
        T windEast = block.Cos * (float)block.Wind.X - block.Sin * (float)block.Wind.Y;
        T windNorth = block.Cos * (float)block.Wind.Y + block.Sin * (float)block.Wind.X;
        for (int j = all.Length - 1; j >= 0; j--)
        {
            int index = IndexAt(j), type = all[index].Type;
            WakeSum<T> bySum = default;
            ThroughRotor(j, type, index < all.Length - neighbours ? block.Weight : 0f, ref bySum);
            ThroughTurbulence(j, type, ref bySum);
            ThroughWakes(j, block, bySum);
            T along = bySource.Pointer[j].Downwind, across = bySource.Pointer[j].Crosswind;
            east.Pointer[index] += along * windEast - across * windNorth;
            north.Pointer[index] += along * windNorth + across * windEast;
        }
    }

    /// <summary>A deficit takes the turbine's own power, and changes its thrust and so its wake.</summary>
    [MethodImpl(Lanes.Hot)]
    private void ThroughRotor(int j, int type, T weight, ref WakeSum<T> bySum)
    {
        WakeSource<T>* source = Sources + j, by = bySource.Pointer + j;
        T speed = source->Strength, thrust = T.Max(Thrust[type].At(speed), 1e-3f), root = T.Sqrt(T.Max(1f - thrust, 1e-3f));
        float unit = 0.4f * Types[type].Radius;
        T width = unit * unit / 8 / (source->Width * root * root * root) & T.Less(thrust, (float)GaussianWake.ThrustLimit);
        T stirring = GaussianSweep<T>.StirringPower / 2 / ((1f - root) * root) & T.Less(thrust, 1f);
        T byThrust = by->Thrust / thrust + by->Width * width + by->Stirring * stirring;
        T bySpeed = weight * Power[type].SlopeAt(speed) + by->Strength + byThrust * Thrust[type].SlopeAt(speed);
        bySum.Deficit = (0f - bySpeed) & T.Less(0f, speed);
    }

    /// <summary>The wake that adds most turbulence makes the turbine's own wake grow faster.</summary>
    [MethodImpl(Lanes.Hot)]
    private void ThroughTurbulence(int j, int type, ref WakeSum<T> bySum)
    {
        WakeSum<T>* sum = Sums + j;
        float perRadius = 1 / Types[type].Radius;
        T turbulence = (Sources[j].Growth - (float)GaussianWake.GrowthInStillAir) * (float)(1 / GaussianWake.GrowthPerTurbulence);
        T added = T.Sqrt(T.Max(T.MultiplyAdd(turbulence, turbulence, -ambient * ambient), 0f));
        T byAdded = bySource.Pointer[j].Growth * (float)GaussianWake.GrowthPerTurbulence * added / T.Max(turbulence, 1e-6f);
        T byOverlap = byAdded * Lanes.Pow(sum->Stirring, 1 / GaussianSweep<T>.Power) * perRadius;
        Lanes.OverlapSlopes(T.Max(sum->Width, 1f) * (2 * perRadius), sum->Offset * perRadius, out T byRadius, out T byDistance);
        bySum.Stirring = byAdded * added * (1 / GaussianSweep<T>.Power);
        bySum.Width = byOverlap * byRadius * 2f;
        bySum.Offset = byOverlap * byDistance;
    }

    [MethodImpl(Lanes.Hot)]
    private void ThroughWakes(int j, CaseBlock<T> block, in WakeSum<T> bySum)
    {
        WakeSource<T>* sources = Sources, all = bySource.Pointer;
        float* z = Heights;
        T along = 0f, across = 0f, winnersWidth = Sums[j].Width, winnersOffset = Sums[j].Offset;
        for (int first = 0; first < j; first += 64)
        {
            for (ulong near = InReach(j, first, block); near != 0; near &= near - 1)
            {
                int i = first + BitOperations.TrailingZeroCount(near);
                WakeSource<T>* source = sources + i, by = all + i;
                T x = T.Max(sources[j].Downwind - source->Downwind, 1e-3f), y = sources[j].Crosswind - source->Crosswind;
                T squaredOffset = T.MultiplyAdd(y, y, (z[j] - z[i]) * (z[j] - z[i]) + 1e-9f), offset = T.Sqrt(squaredOffset);
                T sigma = T.MultiplyAdd(source->Growth, x, source->Width), perSigma = 1f / sigma, inverse = perSigma * perSigma;
                T loading = source->Thrust * inverse * (0.5f * Lanes.Log2E), root = T.Sqrt(T.Max(1f - loading, 0f));
                T byDepth = bySum.Deficit * Lanes.Exp2(squaredOffset * inverse * (-0.5f * Lanes.Log2E));
                T byStrength = byDepth * (1f - root), byBell = byStrength * source->Strength * inverse;
                T byLoading = byDepth * source->Strength * loading / T.Max(root, BellTerm.ShallowestRoot) & T.Less(loading, 1f);
                T won = T.Less(T.Abs(sigma - winnersWidth) + T.Abs(offset - winnersOffset), 1e-3f), byStirring = bySum.Stirring & won;
                T bySigma = T.MultiplyAdd(byBell * squaredOffset - byLoading, perSigma, bySum.Width & won);
                T byX = bySigma * source->Growth - byStirring / x, byY = ((bySum.Offset & won) / offset - byBell) * y;

                by->Strength += byStrength;
                by->Thrust = T.MultiplyAdd(byLoading, 0.5f, by->Thrust);
                by->Stirring += byStirring;
                by->Width += bySigma;
                by->Growth = T.MultiplyAdd(bySigma, x, by->Growth);
                by->Downwind -= byX;
                by->Crosswind -= byY;
                along += byX;
                across += byY;
            }
        }

        all[j].Downwind += along;
        all[j].Crosswind += across;
    }
}
