using WindFarm.Physics.Geometry;
using WindFarm.Physics.Scoring;
using WindFarm.Physics.Vectors;
using WindFarm.Physics.Wind;

namespace WindFarm.Physics.Kernels;

/// <summary>
/// Flow cases that are solved together, one a lane. Their directions lie so close that any two turbines which wake each
/// other in one of them are in the same order along the block's middle direction, so one sweep downwind serves all.
/// </summary>
internal sealed class CaseBlock<T>
    where T : unmanaged, IFloats<T>
{
    /// <summary>Beside a rotor, no wake reaches further than this many diameters.</summary>
    private const double ReachAbreast = 1.35;

    private const double WidestHalfSpan = 40;

    private CaseBlock(List<(double Direction, double Speed, double Weight)> cases, Terrain? terrain)
    {
        // Spare lanes repeat the last case, with no weight.
        (double Direction, double Speed, double Weight) Case(int lane) => lane < cases.Count ? cases[lane] : cases[^1] with { Weight = 0 };
        double middle = (cases[0].Direction + cases[^1].Direction) / 2;
        Wind = Point.Towards(middle + 180);
        var edge = Point.Towards(cases[^1].Direction - middle);
        (SinHalfSpan, CosHalfSpan) = ((float)edge.X, (float)edge.Y);
        Cos = Lanes.From<T>(lane => Wind.Dot(Point.Towards(Case(lane).Direction + 180)));
        Sin = Lanes.From<T>(lane => Wind.Cross(Point.Towards(Case(lane).Direction + 180)));
        Speed = Lanes.From<T>(lane => Case(lane).Speed);
        Weight = Lanes.From<T>(lane => Case(lane).Weight);
        TerrainSector = Lanes.From<T>(lane => terrain?.SectorOf(Case(lane).Direction) ?? 0);
    }

    /// <summary>The unit vector along the middle direction's wind.</summary>
    public Point Wind { get; }

    public float SinHalfSpan { get; }

    public float CosHalfSpan { get; }

    /// <summary>Of the angle from the middle wind to each lane's.</summary>
    public T Cos { get; }

    public T Sin { get; }

    public T Speed { get; }

    public T Weight { get; }

    public T TerrainSector { get; }

    public static CaseBlock<T>[] Pack(FlowCases flow)
    {
        var scenario = flow.Scenario;
        double largest = flow.Types.Max(type => type.RotorDiameter), smallest = flow.Types.Min(type => type.RotorDiameter);
        double closest = Math.Min(scenario.Site.Spacing.Least(largest) / largest, scenario.Site.Spacing.Least(smallest) / smallest);
        double span = 2 * Math.Min(WidestHalfSpan, double.RadiansToDegrees(Math.Acos(Math.Min(1, ReachAbreast / closest))));

        List<List<(double Direction, double Speed, double Weight)>> blocks = [];
        foreach (var sector in flow.Sectors)
        {
            foreach (var (speed, probability) in ((TabulatedSpeeds)sector.Speeds).Table)
            {
                if (blocks.Count == 0 || blocks[^1].Count == T.Count || sector.Direction - blocks[^1][0].Direction > span)
                {
                    blocks.Add([]);
                }

                blocks[^1].Add((sector.Direction, speed, sector.Frequency * probability));
            }
        }

        return [.. blocks.Select(cases => new CaseBlock<T>(cases, scenario.Wind.Terrain))];
    }
}
