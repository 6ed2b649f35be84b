using WindFarm.Physics.Kernels;
using WindFarm.Physics.Moves;
using WindFarm.Physics.Turbines;
using WindFarm.Physics.Vectors;

namespace WindFarm.Physics.Wakes;

/// <summary>
/// A wake model and its settings. <see cref="Solve"/> is the plain double-precision code: every reported figure comes from it.
/// </summary>
public abstract record WakeModel
{
    /// <summary>Every model, with its default settings.</summary>
    public static ImmutableArray<WakeModel> All { get; } =
        [new GaussianWake(), new JensenWake(), new MosettiWake(), new GeccoWake(), new Iea37Wake()];

    public abstract string Name { get; }

    /// <summary>Why the model cannot work with this turbine, or null if it can.</summary>
    public virtual string? Refusal(TurbineType turbine) => null;

    /// <summary>Fills in each turbine's waked speed and turbulence from its free speed.</summary>
    public abstract void Solve(Flow flow);

    /// <summary>The same model for the search, on vectors of this width.</summary>
    internal abstract YieldKernel CreateKernel<T>(KernelPlan plan)
        where T : unmanaged, IFloats<T>;

    /// <summary>The model as a sum over pairs of turbines, for moving one at a time.</summary>
    internal abstract MovingFarm CreateMovingFarm<T>(MovePlan plan, PairFit fit)
        where T : unmanaged, IFloats<T>;
}
