using WindFarm.Physics.Turbines;

namespace WindFarm.Formats.Exports;

internal static class CurveRows
{
    private const double Step = 0.25, Edge = 1e-6;

    /// <summary>Whether a table of its corners gives the curve exactly.</summary>
    public static bool IsTable(this Curve curve) => curve.Pieces.All(piece => piece.Cube == 0)
        && curve.Pieces.Zip(curve.Pieces.Skip(1))
            .All(pair => Math.Abs(pair.First.At(pair.First.To) - pair.Second.Value) <= 1e-9 * curve.Max);

    /// <summary>
    /// Rising speeds at which straight lines follow the curve: its corners, both sides of each jump, and steps along a bend.
    /// </summary>
    public static double[] Speeds(this Curve curve) =>
    [
        .. curve.Pieces.SelectMany(IEnumerable<double> (piece) =>
        [
            .. Enumerable.Range(0, piece.Cube == 0 ? 1 : (int)Math.Ceiling((piece.To - piece.From) / Step))
                .Select(i => piece.From + i * Step),
            .. piece.To < curve.To && !curve.IsTable() ? [piece.To - Edge] : Array.Empty<double>(),
        ]).Append(Math.Min(curve.To, Limits.Speed)).Distinct().Order(),
    ];
}
