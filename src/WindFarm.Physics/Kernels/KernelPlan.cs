using WindFarm.Physics.Scoring;
using WindFarm.Physics.Vectors;
using WindFarm.Physics.Wind;

namespace WindFarm.Physics.Kernels;

/// <summary>A scenario's wind and curves, tabulated once for the search kernels and shared by all threads.</summary>
public sealed class KernelPlan : IVectorised<YieldKernel>
{
    private readonly Lazy<CurveTable[]> powerCurves, thrustCurves;
    private readonly Lazy<YieldTable[][]> yields;

    public KernelPlan(Scenario scenario, Resolution resolution)
    {
        Cases = new FlowCases(scenario, resolution);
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

    internal YieldKernel CreateKernel(int lanes) => Lanes.Create(lanes, this);

    YieldKernel IVectorised<YieldKernel>.Create<T>() => Cases.Scenario.Wake.CreateKernel<T>(this);
}
