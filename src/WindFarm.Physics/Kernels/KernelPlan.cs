using WindFarm.Physics.Moves;
using WindFarm.Physics.Scoring;
using WindFarm.Physics.Vectors;
using WindFarm.Physics.Wakes;
using WindFarm.Physics.Wind;

namespace WindFarm.Physics.Kernels;

/// <summary>A scenario's wind and curves, tabulated once for the search kernels and shared by all threads.</summary>
public sealed class KernelPlan : IVectorised<YieldKernel>
{
    private readonly Lazy<CurveTable[]> powerCurves, thrustCurves;
    private readonly Lazy<YieldTable[][]> yields;
    private readonly int vectors;

    public KernelPlan(Scenario scenario, Resolution resolution)
    {
        Cases = new FlowCases(scenario, resolution);
        vectors = Cases.Count / NativeLanes + 1;
        powerCurves = new(() => [.. Cases.Types.Select(type => new CurveTable(type.Power))]);
        thrustCurves = new(() => [.. Cases.Types.Select(type => new CurveTable(type.Thrust))]);
        yields = new(() => YieldTable.For(Cases));
    }

    /// <summary>How many single-precision numbers this processor's vectors hold.</summary>
    public static int NativeLanes => Lanes.Native;

    public FlowCases Cases { get; }

    internal CurveTable[] PowerCurves => powerCurves.Value;

    internal CurveTable[] ThrustCurves => thrustCurves.Value;

    /// <summary>By direction, then by type.</summary>
    internal YieldTable[][] Yields => yields.Value;

    /// <summary>A kernel with buffers of its own, for one thread.</summary>
    public YieldKernel CreateKernel() => CreateKernel(NativeLanes);

    /// <summary>An empty farm that this kernel solves again after every move, for one thread.</summary>
    public MovingFarm CreateFarm() => new KernelFarm(this, NativeLanes);

    /// <summary>About what one layout costs, in the units of <see cref="MovingFarm.Work"/>.</summary>
    public long Work(int turbines) => Cases.Scenario.Wake is ConstantThrustWake
        ? 20 + (long)Cases.Sectors.Length * turbines * (250 + turbines) / 350
        : 20 + (long)vectors * turbines * (60 + turbines) / 8;

    internal YieldKernel CreateKernel(int lanes) => Lanes.Create(lanes, this);

    /// <summary>A kernel that is also an <see cref="ISlopes"/>, or null if the model or the terrain allows none.</summary>
    internal YieldKernel? CreateSlopeKernel(int lanes) => Cases.Scenario is { Wake: GaussianWake, Wind.Terrain: null }
        ? Lanes.Create(lanes, new SlopeFactory(this))
        : null;

    YieldKernel IVectorised<YieldKernel>.Create<T>() => Cases.Scenario.Wake.CreateKernel<T>(this);

    private sealed class SlopeFactory(KernelPlan plan) : IVectorised<YieldKernel>
    {
        public YieldKernel Create<T>()
            where T : unmanaged, IFloats<T> => new GaussianSlopes<T>(plan);
    }
}
