using WindFarm.Physics.Scoring;
using WindFarm.Physics.Wind;

namespace WindFarm.Physics.Kernels;

/// <summary>A scenario's wind and curves, tabulated once for the search kernels and shared by all threads.</summary>
public sealed class KernelPlan(Scenario scenario, Resolution resolution)
{
    public FlowCases Cases { get; } = new(scenario, resolution);

    /// <summary>How many single-precision numbers this processor's vectors hold.</summary>
    public static int NativeLanes => System.Numerics.Vector<float>.Count;

    /// <summary>A kernel with buffers of its own, for one thread.</summary>
    public YieldKernel CreateKernel() => new(Cases);
}

/// <summary>Computes each turbine's mean power. For one thread.</summary>
public sealed class YieldKernel(FlowCases cases)
{
    /// <summary>The layout's turbines and then the fixed ones. The result holds until the next call.</summary>
    public FarmPower Evaluate(ReadOnlySpan<Placement> layout)
    {
        var directions = new PlainYield(cases).ByDirection(new Layout([.. layout]));
        Placement[] turbines = [.. layout, .. cases.Scenario.Fixed.Turbines];
        return new FarmPower(turbines, turbines.Select((_, i) => directions.Sum(d => d.Gross[i])).ToArray(), turbines.Select((_, i) => directions.Sum(d => d.Net[i])).ToArray());
    }
}
