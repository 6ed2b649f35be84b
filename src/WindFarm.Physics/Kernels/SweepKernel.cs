using System.Numerics;
using System.Runtime.CompilerServices;
using WindFarm.Physics.Geometry;
using WindFarm.Physics.Vectors;

namespace WindFarm.Physics.Kernels;

/// <summary>
/// Solves a farm from upwind down, a vector of flow cases at a time. For each turbine, a vector test across the turbines
/// ahead picks the few whose wakes can reach it in any lane, and only those are computed.
/// </summary>
internal unsafe class SweepKernel<T, TWake>(KernelPlan plan, TWake wake) : YieldKernel(plan.Cases)
    where T : unmanaged, IFloats<T>
    where TWake : struct, ISweepWake<T>
{
    private const int Batch = 16;

    private readonly CaseBlock<T>[] blocks = CaseBlock<T>.Pack(plan.Cases);
    private readonly bool level = plan.Cases.Types.DistinctBy(type => type.HubHeight).Count() == 1;
    private readonly float largestGrowth = wake.LargestGrowth, reachAtRotor = Math.Max(
        TWake.WidthsToHub * wake.LargestWidth,
        TWake.WidthsToRim * wake.LargestWidth + (float)plan.Cases.Types.Max(type => type.RotorDiameter) / 2);

    // In order along the block's wind.
    private Buffer<Ranked> ranked;
    private Buffer<float> downwind, crosswind, heights, reachPerMetre;
    private Buffer<WakeSource<T>> sources;
    private Buffer<WakeSum<T>> sums;

    // In the layout's order.
    private Buffer<T> grossByLane, netByLane;
    private GroundSamples? ground;

    private protected CurveTable[] Power { get; } = plan.PowerCurves;

    private protected CurveTable[] Thrust { get; } = plan.ThrustCurves;

    private protected (float Radius, float Height, float Shear)[] Types { get; } =
    [
        .. plan.Cases.Types.Select((type, i) => ((float)type.RotorDiameter / 2, (float)type.HubHeight, (float)plan.Cases.ShearFactors[i])),
    ];

    private protected WakeSource<T>* Sources => sources.Pointer;

    private protected WakeSum<T>* Sums => sums.Pointer;

    private protected float* Heights => heights.Pointer;

    /// <summary>The index in the layout of the turbine at this place along the block's wind.</summary>
    private protected int IndexAt(int place) => ranked.Pointer[place].Index;

    /// <summary>Called while the sources and sums still hold the block's solution.</summary>
    private protected virtual void AfterSweep(ReadOnlySpan<Placement> all, CaseBlock<T> block)
    {
    }

    private protected override void Reserve(int turbines)
    {
        (downwind, crosswind, heights, reachPerMetre) = (new(turbines), new(turbines), new(turbines), new(turbines));
        (ranked, sources, sums, grossByLane, netByLane) = (new(turbines), new(turbines), new(turbines), new(turbines), new(turbines));
        ground = plan.Cases.Scenario.Wind.Terrain is { } terrain ? new GroundSamples(terrain, turbines) : null;
    }

    private protected override void Solve(ReadOnlySpan<Placement> all, Point origin, Span<double> gross, Span<double> net)
    {
        ground?.Read(all);
        for (int i = 0; i < all.Length; i++)
        {
            ranked.Span[i] = new Ranked { Index = i };
            grossByLane.Span[i] = netByLane.Span[i] = 0f;
        }

        Point sortedFor = default;
        foreach (var block in blocks)
        {
            if (block.Wind != sortedFor)
            {
                Sort(all, origin, sortedFor = block.Wind);
            }

            Sweep(all, block);
            AfterSweep(all, block);
        }

        for (int i = 0; i < all.Length; i++)
        {
            gross[i] += T.Sum(grossByLane.Span[i]);
            net[i] += T.Sum(netByLane.Span[i]);
        }
    }

    /// <summary>An insertion sort, since the wind has turned only a little since the last block.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Sort(ReadOnlySpan<Placement> all, Point origin, Point wind)
    {
        Ranked* order = ranked.Pointer;
        for (int i = 0; i < all.Length; i++)
        {
            var next = order[i];
            next.Downwind = (float)wind.Dot(all[next.Index].Position - origin);
            int place = i;
            for (; place > 0 && order[place - 1].Downwind > next.Downwind; place--)
            {
                order[place] = order[place - 1];
            }

            order[place] = next;
        }

        float* x = downwind.Pointer, y = crosswind.Pointer, z = heights.Pointer;
        for (int i = 0; i < all.Length; i++)
        {
            ref readonly var turbine = ref all[order[i].Index];
            x[i] = order[i].Downwind;
            y[i] = (float)wind.Cross(turbine.Position - origin);
            z[i] = Types[turbine.Type].Height;
        }
    }

    /// <summary>
    /// The last few turbines keep the largest reach until a batch of them is solved. Were the next turbine to wait for their
    /// true reach, the processor could not work on several at once.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void Sweep(ReadOnlySpan<Placement> all, CaseBlock<T> block)
    {
        reachPerMetre.Span[..all.Length].Fill(TWake.WidthsToHub * largestGrowth);
        for (int j = 0; j < all.Length; j++)
        {
            int index = IndexAt(j), type = all[index].Type;
            SumWakes(j, Types[type].Radius, block, out Sums[j]);
            Finish(j, index, type, block, Sums[j]);
            for (int i = j % Batch == Batch - 1 ? j - Batch + 1 : j + 1; i <= j; i++)
            {
                reachPerMetre.Pointer[i] = TWake.WidthsToHub * T.Largest(sources.Pointer[i].Growth);
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void SumWakes(int j, float radius, CaseBlock<T> block, out WakeSum<T> result)
    {
        WakeSource<T>* ahead = sources.Pointer;
        float* z = heights.Pointer;
        T along = downwind.Pointer[j], beside = crosswind.Pointer[j];
        T x = ahead[j].Downwind = T.MultiplyAdd(along, block.Cos, beside * block.Sin);
        T y = ahead[j].Crosswind = beside * block.Cos - along * block.Sin;
        T perRadius = 1 / radius;
        WakeSum<T> sum = default;
        for (int first = 0; first < j; first += 64)
        {
            for (ulong near = InReach(j, first, block); near != 0; near &= near - 1)
            {
                int i = first + BitOperations.TrailingZeroCount(near);
                T offset = T.Abs(y - ahead[i].Crosswind);
                if (!level)
                {
                    offset = T.Sqrt(T.MultiplyAdd(offset, offset, (z[j] - z[i]) * (z[j] - z[i])));
                }

                TWake.Add(ahead[i], T.Max(x - ahead[i].Downwind, 1e-3f), offset, perRadius, ref sum);
            }
        }

        result = sum;
    }

    /// <summary>A bit for each of up to 64 turbines ahead of j whose wake may reach it in some lane.</summary>
    [MethodImpl(Lanes.Inline)]
    private protected ulong InReach(int j, int first, CaseBlock<T> block)
    {
        float* xs = downwind.Pointer, ys = crosswind.Pointer, perMetre = reachPerMetre.Pointer;
        T x = xs[j], y = ys[j], sin = block.SinHalfSpan, cos = block.CosHalfSpan, atRotor = reachAtRotor;
        int count = Math.Min(64, j - first);
        ulong near = 0;
        for (int i = first; i < first + count; i += T.Count)
        {
            T along = x - *(T*)(xs + i), across = T.Abs(y - *(T*)(ys + i));
            T reach = T.MultiplyAdd(T.MultiplyAdd(across, sin, along), *(T*)(perMetre + i), atRotor);
            near |= (ulong)T.Bits(T.Less(across * cos, T.MultiplyAdd(along, sin, reach))) << (i - first);
        }

        return near & (ulong.MaxValue >> (64 - count));
    }

    [MethodImpl(Lanes.Hot)]
    private void Finish(int j, int index, int type, CaseBlock<T> block, in WakeSum<T> sum)
    {
        T free = block.Speed * Types[type].Shear, weight = block.Weight;
        if (ground is not null)
        {
            OnTerrain(ground, index, type, block, ref free, ref weight);
        }

        T speed = TWake.Speed(free, sum);
        wake.Shed(ref sources.Pointer[j], type, free, speed, Thrust[type].At(speed), sum);
        netByLane.Pointer[index] = T.MultiplyAdd(weight, Power[type].At(speed), netByLane.Pointer[index]);
    }

    [MethodImpl(Lanes.Hot)]
    private void OnTerrain(GroundSamples samples, int index, int type, CaseBlock<T> block, ref T free, ref T weight)
    {
        free *= T.Gather(samples.SpeedUps(index), block.TerrainSector);
        weight *= T.Gather(samples.FrequencyFactors(index), block.TerrainSector);
        grossByLane.Pointer[index] = T.MultiplyAdd(weight, Power[type].At(free), grossByLane.Pointer[index]);
    }

    private struct Ranked
    {
        public float Downwind;
        public int Index;
    }
}
