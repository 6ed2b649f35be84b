using WindFarm.Physics.Kernels;
using WindFarm.Physics.Scoring;

namespace WindFarm.Physics.Moves;

/// <summary>Solves the whole farm again for every move: slow, but true to a model in which one wake changes the next.</summary>
internal sealed class KernelFarm : MovingFarm
{
    private readonly KernelPlan plan;
    private readonly YieldKernel kernel;
    private bool solved;

    public KernelFarm(KernelPlan plan)
        : base(plan.Cases.Scenario)
    {
        (this.plan, kernel) = (plan, plan.CreateKernel());
        Turbines = [.. plan.Cases.Scenario.Neighbours.Turbines, .. plan.Cases.Scenario.Fixed.Turbines];
        Reset([]);
    }

    public override FarmPower Figures
    {
        get
        {
            (Total, solved) = (solved ? Total : Solve(Count), true);
            return base.Figures;
        }
    }

    public override void Reset(ReadOnlySpan<Placement> layout)
    {
        Reserve(FirstMovable + layout.Length);
        layout.CopyTo(Turbines.AsSpan(FirstMovable));
        (Count, solved) = (FirstMovable + layout.Length, false);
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
        return Slice(Count + 1, Net, Solve(Count + 1));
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

    private double Solve(int count)
    {
        int movable = count - FirstMovable;
        var farm = kernel.Evaluate(Turbines.AsSpan(FirstMovable, movable));
        farm.Gross[..movable].CopyTo(Gross.AsSpan(FirstMovable));
        farm.Gross[movable..].CopyTo(Gross.AsSpan(FirstOwn));
        farm.Net[..movable].CopyTo(Net.AsSpan(FirstMovable));
        farm.Net[movable..].CopyTo(Net.AsSpan(FirstOwn));
        Work += plan.Work(count);
        return farm.TotalNet;
    }
}
