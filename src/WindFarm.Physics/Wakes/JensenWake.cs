using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using WindFarm.Physics.Kernels;
using WindFarm.Physics.Moves;
using WindFarm.Physics.Turbines;

namespace WindFarm.Physics.Wakes;

/// <summary>Jensen's wake with partial overlap and a root sum of squares (Yang et al., equations 3 to 10).</summary>
public sealed record JensenWake : WakeModel
{
    public override string Name => "jensen";

    [Description("The wake decay constant k: about 0.04 offshore and 0.075 onshore. Without it, k follows from the roughness.")]
    [Range(0, 1, MinimumIsExclusive = true)]
    public double? Decay { get; init; }

    [Description("The surface roughness in metres, which gives k = 0.5 / ln(hub height / roughness).")]
    [Range(0, 10, MinimumIsExclusive = true)]
    public double? Roughness { get; init; }

    public override string? Refusal(TurbineType turbine) => (Decay, Roughness) switch
    {
        (null, null) => "the jensen wake needs `decay` (about 0.04 offshore, 0.075 onshore) or `roughness`",
        (not null, not null) => "the jensen wake takes `decay` or `roughness`, not both",
        _ => Roughness >= turbine.HubHeight ? $"the roughness must be below the hub height of {turbine.Name}" : null,
    };

    public override void Solve(Flow flow)
    {
        var turbines = flow.Turbines;
        double[] squares = new double[turbines.Length];
        for (int i = 0; i < turbines.Length; i++)
        {
            var source = turbines[i];
            source.Speed = Math.Max(0, source.FreeSpeed - Math.Sqrt(squares[i]));
            source.Turbulence = flow.AmbientTurbulence;
            if (source.IsProbe)
            {
                continue;
            }

            double d = source.Type.RotorDiameter, k = DecayBehind(source.Type);
            double initial = source.FreeSpeed * (1 - Math.Sqrt(1 - Math.Min(source.Type.Thrust.At(source.Speed), 1)));
            for (int j = i + 1; j < turbines.Length; j++)
            {
                var target = turbines[j];
                double x = target.Downwind - source.Downwind;
                double overlap = RotorOverlap.Share(d / 2 + k * x, target.Type.RotorDiameter / 2, Math.Sqrt(source.SquaredOffset(target)));
                if (overlap > 0 && x > Flow.Abreast)
                {
                    double narrowing = d / (d + 2 * k * x), deficit = initial * narrowing * narrowing * overlap;
                    squares[j] += deficit * deficit;
                }
            }
        }
    }

    internal override YieldKernel CreateKernel<T>(KernelPlan plan) => new SweepKernel<T, JensenSweep<T>>(plan, new(plan.Cases, this));

    internal override MovingFarm CreateMovingFarm<T>(MovePlan plan, PairFit fit) =>
        new VectorMovingFarm<T, PartialConeTerm>(plan, [.. plan.Cases.Types.Select(type => TypicalShape(type, fit))], fit);

    /// <summary>Yang et al., equation 4.</summary>
    internal static double DecayOver(double roughness, TurbineType turbine) => 0.5 / Math.Log(turbine.HubHeight / roughness);

    internal double DecayBehind(TurbineType turbine) =>
        Decay ?? DecayOver(Roughness ?? throw new InvalidOperationException(Refusal(turbine)), turbine);

    private WakeShape TypicalShape(TurbineType type, PairFit fit) => new(
        (float)(type.RotorDiameter / 2 * fit.Width), (float)(DecayBehind(type) * fit.Growth),
        (float)(1 - Math.Sqrt(1 - MovePlan.TypicalThrust(type))));
}
