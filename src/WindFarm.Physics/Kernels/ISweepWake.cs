using WindFarm.Physics.Vectors;

namespace WindFarm.Physics.Kernels;

/// <summary>A solved turbine, as the turbines behind it need it. The wake's width at x is Width + Growth·x.</summary>
internal struct WakeSource<T>
    where T : unmanaged, IFloats<T>
{
    public T Downwind;
    public T Crosswind;
    public T Width;
    public T Growth;
    public T Strength;
    public T Thrust;
    public T Stirring;
}

/// <summary>What the wakes met so far have done to a turbine, in whatever form the model sums them.</summary>
internal struct WakeSum<T>
    where T : unmanaged, IFloats<T>
{
    public T Deficit;

    // The wake that adds most turbulence, as far as a rough overlap tells.
    public T Rank;
    public T Stirring;
    public T Width;
    public T Offset;
}

/// <summary>The vector form of a wake model whose wakes depend on the waked speed, and so must be solved from upwind down.</summary>
internal interface ISweepWake<T>
    where T : unmanaged, IFloats<T>
{
    /// <summary>How many of its widths from the axis a wake still matters at a hub.</summary>
    static abstract float WidthsToHub { get; }

    /// <summary>How many of its widths from the axis a wake still matters at a rotor's rim.</summary>
    static abstract float WidthsToRim { get; }

    /// <summary>No wake is wider at its rotor.</summary>
    float LargestWidth { get; }

    /// <summary>No wake grows faster, to within what matters so near its source.</summary>
    float LargestGrowth { get; }

    static abstract void Add(in WakeSource<T> source, T x, T offset, T perRotorRadius, ref WakeSum<T> sum);

    static abstract T Speed(T free, in WakeSum<T> sum);

    /// <summary>Fills in all of the source but its position.</summary>
    void Shed(ref WakeSource<T> source, int type, T free, T speed, T thrust, in WakeSum<T> sum);
}
