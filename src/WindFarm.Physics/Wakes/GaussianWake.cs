using WindFarm.Physics.Kernels;
using WindFarm.Physics.Moves;
using WindFarm.Physics.Turbines;

namespace WindFarm.Physics.Wakes;

/// <summary>
/// Bastankhah and Porté-Agel's Gaussian wake at the hub point, with Niayifar and Porté-Agel's linear sum and growth rate,
/// and Crespo and Hernández's added turbulence (Kirchner-Bossi and Porté-Agel, section 2.1).
/// </summary>
public sealed record GaussianWake : WakeModel
{
    internal const double ThrustLimit = 0.899;
    internal const double GrowthPerTurbulence = 0.3837;
    internal const double GrowthInStillAir = 0.003678;

    /// <summary>Nine widths from its axis, a wake is below 3e-18 of its depth: nothing, in double precision.</summary>
    private const double WidthsToNothing = 9;

    public override string Name => "gaussian";

    public override void Solve(Flow flow)
    {
        var turbines = flow.Turbines;
        double ambient = flow.AmbientTurbulence;
        double[] deficit = new double[turbines.Length], added = new double[turbines.Length];
        for (int i = 0; i < turbines.Length; i++)
        {
            var source = turbines[i];
            source.Speed = Math.Max(0, source.FreeSpeed - deficit[i]);
            source.Turbulence = Math.Sqrt(ambient * ambient + added[i] * added[i]);
            if (source.IsProbe)
            {
                continue;
            }

            double d = source.Type.RotorDiameter, ct = source.Type.Thrust.At(source.Speed);
            double k = GrowthPerTurbulence * source.Turbulence + GrowthInStillAir;
            double epsilon = InitialWidth(ct), stirring = Stirring(ct, ambient);
            for (int j = i + 1; j < turbines.Length; j++)
            {
                var target = turbines[j];
                double x = target.Downwind - source.Downwind, r2 = source.SquaredOffset(target), rotor = target.Type.RotorDiameter / 2;
                double sigma = k * x + epsilon * d, reach = WidthsToNothing * sigma + rotor;
                if (r2 > reach * reach || x <= Flow.Abreast)
                {
                    continue;
                }

                double depth = 1 - Math.Sqrt(Math.Max(0, 1 - ct * d * d / (8 * sigma * sigma)));
                deficit[j] += source.Speed * depth * Math.Exp(-r2 / (2 * sigma * sigma));
                double overlap = RotorOverlap.Share(2 * sigma, rotor, Math.Sqrt(r2));
                if (overlap > 0)
                {
                    added[j] = Math.Max(added[j], stirring * Math.Pow(x / d, -0.32) * overlap);
                }
            }
        }
    }

    internal override YieldKernel CreateKernel<T>(KernelPlan plan) => new SweepKernel<T, GaussianSweep<T>>(plan, new(plan.Cases));

    internal override MovingFarm CreateMovingFarm<T>(MovePlan plan, PairFit fit) =>
        new VectorMovingFarm<T, AddedBellTerm>(plan, [.. plan.Cases.Types.Select(type => TypicalShape(type, plan, fit))], fit);

    /// <summary>ε: the wake's width at the rotor, in diameters.</summary>
    internal static double InitialWidth(double ct)
    {
        double root = Math.Sqrt(1 - Math.Min(ct, ThrustLimit));
        return 0.2 * Math.Sqrt((1 + root) / (2 * root));
    }

    /// <summary>The turbulence that a rotor adds one diameter behind it.</summary>
    internal static double Stirring(double ct, double ambient)
    {
        double induction = (1 - Math.Sqrt(1 - Math.Min(ct, 1))) / 2;
        return 0.73 * Math.Pow(induction, 0.8325) * Math.Pow(ambient, 0.0325);
    }

    private static WakeShape TypicalShape(TurbineType type, MovePlan plan, PairFit fit)
    {
        double ct = MovePlan.TypicalThrust(type), d = type.RotorDiameter;
        double k = GrowthPerTurbulence * plan.Cases.Scenario.Wind.Turbulence + GrowthInStillAir;
        return new WakeShape((float)(InitialWidth(ct) * d * fit.Width), (float)(k * fit.Growth), (float)(ct * d * d / 8));
    }
}
