using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using WindFarm.Physics;
using WindFarm.Physics.Geometry;

namespace WindFarm.Search.MultiObjective;

/// <summary>The breeding of the crossover-elitist genetic algorithm (Kirchner-Bossi and Porté-Agel, section 2.4.2).</summary>
public sealed record CegaSettings
{
    /// <summary>In cells: a move of less than half a cell would always snap back.</summary>
    private const double LeastReachOnGrid = 0.6;

    [Description("Crossover keeps the turbines that make at least this share of the best turbine's power (P_b).")]
    [Range(0.0, 1.0)]
    public double Threshold { get; init; } = 0.9;

    [Description("The chance that a child is mutated (p_M1).")]
    [Range(0.0, 1.0)]
    public double ChildRate { get; init; } = 0.99;

    [Description("The chance that a turbine of a mutated child moves (p_M2).")]
    [Range(0.0, 1.0)]
    public double TurbineRate { get; init; } = 0.8;

    [Description("The furthest that it moves along each axis, in metres (X_M). On a grid it is at least 0.6 cells.")]
    [Range(0.0, 1e6)]
    public double Distance { get; init; } = 70;

    /// <summary>The stronger parent, each of whose weak turbines takes the nearest place of the other parent that none has taken.</summary>
    internal Placement[] Cross(Individual mother, Individual father)
    {
        var (strong, weak) = mother.Score.TurbinePower.Sum() >= father.Score.TurbinePower.Sum() ? (mother, father) : (father, mother);
        Placement[] child = [.. strong.Layout.Turbines];
        var power = strong.Score.TurbinePower;
        float[] best = new float[child.Select(turbine => turbine.Type).DefaultIfEmpty().Max() + 1];
        for (int i = 0; i < child.Length; i++)
        {
            best[child[i].Type] = Math.Max(best[child[i].Type], power[i]);
        }

        Span<Placement> spare = weak.Layout.Turbines.ToArray();
        for (int i = 0; i < child.Length && !spare.IsEmpty; i++)
        {
            if (power[i] < (float)(Threshold * best[child[i].Type]))
            {
                int nearest = Nearest(spare, child[i].Position);
                (child[i], spare[nearest]) = (child[i] with { Position = spare[nearest].Position }, spare[^1]);
                spare = spare[..^1];
            }
        }

        return child;
    }

    /// <summary>Equation 5, along each axis.</summary>
    internal void Mutate(Span<Placement> turbines, Lattice? grid, RandomSource random)
    {
        if (!random.Chance(ChildRate))
        {
            return;
        }

        double x = Math.Max(Distance, LeastReachOnGrid * grid?.StepX ?? 0), y = Math.Max(Distance, LeastReachOnGrid * grid?.StepY ?? 0);
        foreach (ref var turbine in turbines)
        {
            if (random.Chance(TurbineRate))
            {
                var move = new Point(x * (random.NextDouble() - random.NextDouble()), y * (random.NextDouble() - random.NextDouble()));
                turbine = turbine with { Position = turbine.Position + move };
            }
        }
    }

    private static int Nearest(ReadOnlySpan<Placement> turbines, Point p)
    {
        var (nearest, least) = (0, double.PositiveInfinity);
        for (int i = 0; i < turbines.Length; i++)
        {
            double squared = turbines[i].Position.SquaredDistanceTo(p);
            (nearest, least) = squared < least ? (i, squared) : (nearest, least);
        }

        return nearest;
    }
}
