using WindFarm.Physics.Geometry;
using WindFarm.Physics.Kernels;
using WindFarm.Physics.Scoring;

namespace WindFarm.Physics.Moves;

/// <summary>Solves the whole farm again for every move: slow, but true to a model in which one wake changes the next.</summary>
internal sealed class KernelFarm : MovingFarm
{
    /// <summary>What a layout costs with its slopes, over what it costs without.</summary>
    private const double SlopeWork = 2.2;

    private readonly KernelPlan plan;
    private readonly YieldKernel kernel;
    private readonly YieldKernel? sloping;
    private bool solved;

    public KernelFarm(KernelPlan plan, int lanes)
        : base(plan.Cases.Scenario)
    {
        (this.plan, kernel, sloping) = (plan, plan.CreateKernel(lanes), plan.CreateSlopeKernel(lanes));
        Turbines = [.. plan.Cases.Scenario.Neighbours.Turbines, .. plan.Cases.Scenario.Fixed.Turbines];
        Reset([]);
    }

    public override bool HasSlopes => sloping is not null;

    public override FarmPower Figures
    {
        get
        {
            (Total, solved) = (solved ? Total : Solve(kernel, Count), true);
            return base.Figures;
        }
    }

    public override void Reset(ReadOnlySpan<Placement> layout)
    {
        Reserve(FirstMovable + layout.Length);
        layout.CopyTo(Turbines.AsSpan(FirstMovable));
        (Count, solved) = (FirstMovable + layout.Length, false);
    }

    public override void Reset(ReadOnlySpan<Placement> layout, Span<Point> slopes)
    {
        Reset(layout);
        (Total, solved) = (Solve(sloping!, Count), true);
        for (int i = 0; i < layout.Length; i++)
        {
            slopes[i] = ((ISlopes)sloping!).SlopeOf(i);
        }
    }

    public override Placement Remove(int index)
    {
        var turbine = Turbines[FirstMovable + index];
        (Turbines[FirstMovable + index], solved) = (Turbines[--Count], false);
        return turbine;
    }

    public override FarmPower Probe(Placement turbine, bool eachTurbine)
    {
        Reserve(Count + 1);
        (Turbines[Count], solved) = (turbine, false);
        return Slice(Count + 1, Net, Solve(kernel, Count + 1));
    }

    public override void Add(Placement turbine)
    {
        Reserve(Count + 1);
        (Turbines[Count++], solved) = (turbine, false);
    }

    private void Reserve(int turbines)
    {
        if (turbines > Net.Length)
        {
            Grow(2 * turbines);
        }
    }

    private double Solve(YieldKernel solver, int count)
    {
        int movable = count - FirstMovable;
        var farm = solver.Evaluate(Turbines.AsSpan(FirstMovable, movable));
        farm.Gross[..movable].CopyTo(Gross.AsSpan(FirstMovable));
        farm.Gross[movable..].CopyTo(Gross.AsSpan(FirstOwn));
        farm.Net[..movable].CopyTo(Net.AsSpan(FirstMovable));
        farm.Net[movable..].CopyTo(Net.AsSpan(FirstOwn));
        Work += (long)(plan.Work(count) * (solver == kernel ? 1 : SlopeWork));
        return farm.TotalNet;
    }
}
