using MathNet.Numerics.LinearAlgebra;
using WindFarm.Physics;
using WindFarm.Physics.Geometry;

namespace WindFarm.Search.Auto;

/// <summary>Tells whether turbines stand on one lattice, to within the rounding of a surveyed farm's coordinates.</summary>
internal static class Regularity
{
    /// <summary>As a share of the shortest distance between two turbines.</summary>
    private const double Tolerance = 0.01;

    public static bool Holds(Layout layout)
    {
        if (layout.Count < 3)
        {
            return true;
        }

        var turbines = layout.Turbines;
        var offsets = turbines.SelectMany((a, i) => turbines.Take(i).Select(b => a.Position - b.Position));
        var along = offsets.MinBy(offset => offset.Dot(offset));
        var across =
            offsets.Where(offset => Math.Abs(along.Cross(offset)) > 0.2 * along.Length * Math.Max(along.Length, offset.Length / 20))
            .DefaultIfEmpty(new Point(-along.Y, along.X)).MinBy(offset => offset.Dot(offset));
        if (along == default)
        {
            return false;
        }

        // Each turbine's row and column by the two shortest steps, and then the lattice that fits those best.
        Point[] places = [.. turbines.Select(t => t.Position - turbines[0].Position)];
        var steps = CreateMatrix.DenseOfRowArrays(places.Select(p =>
            new[] { 1, Math.Round(p.Cross(across) / along.Cross(across)), Math.Round(along.Cross(p) / along.Cross(across)) }));
        var actual = CreateMatrix.DenseOfRowArrays(places.Select(p => new[] { p.X, p.Y }));
        var fitted = steps * (steps.TransposeThisAndMultiply(steps).PseudoInverse() * steps.TransposeThisAndMultiply(actual));
        return (fitted - actual).RowNorms(2).Maximum() <= Tolerance * along.Length;
    }
}
