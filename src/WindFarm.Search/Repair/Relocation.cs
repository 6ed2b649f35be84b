using WindFarm.Physics;
using WindFarm.Physics.Geometry;

namespace WindFarm.Search.Repair;

/// <summary>Keeps the turbines that stand legally, and finds each of the others a free place as near as it can.</summary>
internal sealed class Relocation(Ground ground, Envelope? envelope, int count, RandomSource random)
{
    private const int NearTries = 40, FarTries = 40, TriesOnGrid = 6;
    private const double Widening = 1.12;

    private readonly Scenario scenario = ground.Problem.Scenario;
    private readonly Occupancy placed = new(ground.Problem, count);

    /// <summary>The turbines in their order, less any that found no place and can be spared; null if one cannot be.</summary>
    public ImmutableArray<Placement>? Place(ReadOnlySpan<Placement> wanted)
    {
        Placement[] turbines = [.. wanted];
        List<int> homeless = [];
        for (int i = 0; i < turbines.Length; i++)
        {
            var p = turbines[i].Position;
            if (!ground.Site.Allows(p) || (envelope is { IsShrunk: true } && !envelope.Contains(p)) || !placed.TryAdd(turbines[i]))
            {
                homeless.Add(i);
            }
        }

        int[] counts = scenario.CountByType(turbines);
        bool[] full = new bool[counts.Length];
        foreach (int i in homeless)
        {
            int type = turbines[i].Type;
            if (!(full[type] && scenario.CanSpare(counts, type)) && FreePlace(turbines[i]) is { } place)
            {
                placed.Add(turbines[i] = place);
            }
            else if (scenario.CanSpare(counts, type))
            {
                (turbines[i], full[type], counts[type]) = (new Placement(double.NaN, double.NaN), true, counts[type] - 1);
            }
            else
            {
                return null;
            }
        }

        return full.Contains(true) ? [.. turbines.Where(turbine => !double.IsNaN(turbine.X))] : ImmutableArray.Create(turbines);
    }

    private Placement? FreePlace(Placement turbine)
    {
        var grid = ground.Site.Grid;
        double pitch = scenario.Pitch(), radius = 0;
        for (int attempt = 0; attempt < (grid is null ? NearTries + FarTries : TriesOnGrid); attempt++)
        {
            var start = attempt < NearTries
                ? turbine.Position + new Point(random.Between(-radius, radius), random.Between(-radius, radius))
                : ground.Anywhere(random);
            if (Slide(turbine with { Position = start }) is { } found)
            {
                return found;
            }

            radius = Math.Max(pitch, radius * Widening);
        }

        int cell = grid?.NearestIndex(turbine.Position, i => IsFree(turbine with { Position = grid.At(i) })) ?? -1;
        return cell < 0 ? null : turbine with { Position = grid!.At(cell) };
    }

    private bool IsFree(Placement turbine) =>
        envelope?.Contains(turbine.Position) != false && placed.IsClear(turbine) && ground.Site.Allows(turbine.Position);

    /// <summary>Tries the point, then straight away from the turbine that blocks it, then the nook between that one and the next.</summary>
    private Placement? Slide(Placement turbine)
    {
        for (int step = 0, previous = -1; step < 3 && ground.Settle(turbine.Position, envelope) is { } settled; step++)
        {
            turbine = turbine with { Position = settled };
            int blocker = placed.Blocker(turbine);
            if (blocker < 0)
            {
                return turbine;
            }

            var nook = previous < 0 ? null : Nook(turbine, placed[previous], placed[blocker]);
            (turbine, previous) = (turbine with { Position = nook ?? Away(turbine, placed[blocker]) }, blocker);
        }

        return null;
    }

    private Point Away(Placement turbine, Placement blocker)
    {
        var offset = turbine.Position == blocker.Position ? Point.Towards(360 * random.NextDouble()) : turbine.Position - blocker.Position;
        return blocker.Position + offset * (scenario.Clearance(turbine.Type, blocker.Type, offset) / offset.Length);
    }

    /// <summary>Where the two turbines' circles of clearance cross, on this turbine's side of them.</summary>
    private Point? Nook(Placement turbine, Placement a, Placement b)
    {
        Point between = b.Position - a.Position, offset = turbine.Position - a.Position;
        double ra = scenario.Clearance(turbine.Type, a.Type, offset), squared = between.Dot(between);
        double rb = scenario.Clearance(turbine.Type, b.Type, turbine.Position - b.Position);
        double along = 0.5 + (ra * ra - rb * rb) / (2 * squared), across = Math.Sqrt(ra * ra / squared - along * along);
        return double.IsFinite(across)
            ? a.Position + between * along + new Point(-between.Y, between.X) * Math.CopySign(across, between.Cross(offset))
            : null;
    }
}
