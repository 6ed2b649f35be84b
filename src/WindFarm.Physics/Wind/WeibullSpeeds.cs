using MathNet.Numerics;
using MathNet.Numerics.Integration;
using WindFarm.Physics.Turbines;

namespace WindFarm.Physics.Wind;

/// <summary>A Weibull distribution with scale A in m/s and shape k.</summary>
public sealed record WeibullSpeeds(double Scale, double Shape) : SpeedDistribution
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 6);

    public override double Mean => Scale * SpecialFunctions.Gamma(1 + 1 / Shape);

    /// <summary>
    /// Integrates by parts, so that only the survival function is needed. It stays finite for the shapes near zero that
    /// GECCO's files hold, and a flat piece needs no quadrature.
    /// </summary>
    public override double Expect(Curve curve, double ratio)
    {
        if (ratio * Scale <= 0)
        {
            return curve.At(0);
        }

        double sum = 0;
        foreach (var piece in curve.Pieces)
        {
            sum += piece.Value * Exceeds(piece.From / ratio);
            sum -= double.IsFinite(piece.To) ? piece.At(piece.To) * Exceeds(piece.To / ratio) : 0;
            int parts = piece.IsFlat ? 0 : (int)Math.Ceiling(piece.To - piece.From);
            for (int part = 0; part < parts; part++)
            {
                double width = (piece.To - piece.From) / parts;
                for (int i = 0; i < Rule.Order; i++)
                {
                    double speed = piece.From + (part + Rule.GetAbscissa(i)) * width;
                    sum += width * Rule.GetWeight(i) * piece.Derivative(speed) * Exceeds(speed / ratio);
                }
            }
        }

        return sum;
    }

    public override IEnumerable<SpeedBin> Bins(double speedStep, double highest)
    {
        int last = (int)Math.Floor(highest / speedStep + 1e-9);
        return Enumerable.Range(0, last + 1).Select(i =>
            new SpeedBin(i * speedStep, Exceeds((i - 0.5) * speedStep) - Exceeds((i + 0.5) * speedStep)));
    }

    /// <summary>The probability of a wind above the speed.</summary>
    public double Exceeds(double speed) => speed <= 0 ? 1 : Math.Exp(-Math.Pow(speed / Scale, Shape));

    /// <summary>The speed that the wind exceeds with the probability.</summary>
    public double ExceededWith(double probability) => Scale * Math.Pow(-Math.Log(probability), 1 / Shape);
}
