using MathNet.Numerics;
using WindFarm.Physics.Kernels;
using WindFarm.Physics.Scoring;
using WindFarm.Physics.Turbines;
using WindFarm.Physics.Vectors;
using WindFarm.Physics.Wakes;
using WindFarm.Physics.Wind;

namespace WindFarm.Physics.Moves;

/// <summary>What every <see cref="MovingFarm"/> of a scenario shares, between threads too.</summary>
public sealed class MovePlan
{
    internal const int Cells = 256;

    /// <summary>The deficits up to which polynomials are tried. A steep yield fits only a short range, and the table the rest.</summary>
    private static readonly float[] FittedRanges = [0.55f, 0.45f, 0.35f];

    private readonly Dictionary<SpeedDistribution, int> tableOf;
    private readonly PairFit fit = PairFit.None;

    /// <param name="samples">Layouts like those that will be searched. A model that is no sum over pairs is fitted to them.</param>
    public MovePlan(KernelPlan kernels, IEnumerable<Layout> samples)
    {
        Cases = kernels.Cases;
        LargestShare = Math.Max(1e-3, Cases.Scenario.Wind.Terrain?.MaxSpeedUp ?? 1);
        tableOf = Cases.Sectors.Select(sector => sector.Speeds).Distinct().Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        Yields = new Buffer<float>(
        [
            .. from speeds in tableOf.Keys
               from type in Cases.Types.Index()
               from node in Enumerable.Range(0, Cells + 2)
               select (float)speeds.Expect(type.Item.Power, Cases.ShearFactors[type.Index] * LargestShare * Math.Min(node, Cells) / Cells),
        ]);
        (Polynomials, LargestFittedDeficit) = FittedRanges.Where(_ => Cases.Scenario.Wind.Terrain is null)
            .Select(range => (Fits: FitPolynomials(range), range)).FirstOrDefault(tried => tried.Fits is not null);
        fit = IsExact ? fit : FitTo(kernels.CreateKernel(), [.. samples]);
    }

    /// <summary>Whether the wake model is a sum over pairs. If not, a moving farm only approximates the kernel.</summary>
    public bool IsExact => Cases.Scenario.Wake is ConstantThrustWake;

    internal FlowCases Cases { get; }

    internal double LargestShare { get; }

    /// <summary>Mean power against the share of the wind that is left: a table for each distribution of speeds and each type.</summary>
    internal Buffer<float> Yields { get; }

    /// <summary>The coefficients for each of those tables, or null if polynomials cannot stand for them.</summary>
    internal double[][]? Polynomials { get; }

    internal float LargestFittedDeficit { get; }

    /// <summary>A vector holds at most half the rose, so a wider one than that would only carry empty lanes.</summary>
    private int Width => Math.Min(Lanes.Native, Cases.Sectors.Length <= 16 ? 8 : 16);

    /// <summary>An empty farm with buffers of its own, for one thread.</summary>
    public MovingFarm CreateFarm() => CreateFarm(Width, fit);

    /// <summary>The thrust coefficient where wakes cost most: halfway up the power curve.</summary>
    internal static double TypicalThrust(TurbineType type)
    {
        double speed = Enumerable.Range(0, 1000).Select(i => i / 10.0).FirstOrDefault(u => type.Power.At(u) >= type.Power.Max / 2);
        return Math.Clamp(type.Thrust.At(speed), 0.05, 0.95);
    }

    internal MovingFarm CreateFarm(int lanes, PairFit bend) => Lanes.Create(lanes, new Factory(this, bend));

    internal int FirstTable(WindSector sector) => tableOf[sector.Speeds] * Cases.Types.Length * (Cells + 2);

    /// <summary>The thrust in a direction over the typical one, weighted by the power that a small deficit takes at each speed.</summary>
    internal double RelativeThrust(WindSector sector)
    {
        if (IsExact)
        {
            return 1;
        }

        var (type, shear, bins) = (Cases.Types[0], Cases.ShearFactors[0], ((TabulatedSpeeds)sector.Speeds).Table);
        double Stake(SpeedBin bin) =>
            bin.Probability * Math.Max(0, type.Power.At(shear * bin.Speed) - type.Power.At(0.9 * shear * bin.Speed));
        return bins.Sum(Stake) is > 0 and var total ? bins.Sum(
            bin => Stake(bin) * type.Thrust.At(shear * bin.Speed)) / total / TypicalThrust(type) : 1;
    }

    private double[][]? FitPolynomials(float largestDeficit)
    {
        List<double[]> fits = [];
        for (int first = 0; first < Yields.Length; first += Cells + 2)
        {
            var (coefficients, miss) = YieldPolynomial<Floats4>.Fit(Yields.Span.Slice(first, Cells + 1), largestDeficit);
            if (miss > (IsExact ? 5e-5 : 5e-3))
            {
                return null;
            }

            fits.Add(coefficients);
        }

        return [.. fits];
    }

    /// <summary>Least squares on each turbine's power.</summary>
    private PairFit FitTo(YieldKernel kernel, Layout[] samples)
    {
        double[][] truths = [.. samples.Select(FixedFirst)];
        double scale = truths.Sum(powers => powers.Sum(p => p * p)) + 1;
        var (best, least) = (PairFit.None, double.PositiveInfinity);
        try
        {
            FindMinimum.OfFunction(
                v => Misfit(v[0], v[1], v[2], v[3]), MathNet.Numerics.LinearAlgebra.CreateVector.Dense(4, 1.0), 1e-4, 150);
        }
        catch (MathNet.Numerics.Optimization.MaximumIterationsException)
        {
            // The best point so far serves.
        }

        return best;

        double[] FixedFirst(Layout layout)
        {
            var net = kernel.Evaluate(layout.AsSpan()).Net;
            return [.. net[layout.Count..], .. net[..layout.Count]];
        }

        double Misfit(double width, double growth, double gain, double saturation)
        {
            var bend = new PairFit(
                Math.Clamp(width, 0.5, 2), Math.Clamp(growth, 0.5, 3), Math.Clamp(gain, 0.3, 2), Math.Clamp(saturation - 1, 0, 5));
            var farm = CreateFarm(Width, bend);
            double squares = 0;
            foreach (var (layout, truth) in samples.Zip(truths))
            {
                farm.Reset(layout.AsSpan());
                squares += Distance.SSD(farm.Figures.Net.ToArray(), truth);
            }

            (best, least) = squares < least ? (bend, squares) : (best, least);
            return Math.Log(squares / scale + 1e-20);
        }
    }

    private sealed class Factory(MovePlan plan, PairFit bend) : IVectorised<MovingFarm>
    {
        public MovingFarm Create<T>()
            where T : unmanaged, IFloats<T> => plan.Cases.Scenario.Wake.CreateMovingFarm<T>(plan, bend);
    }
}
