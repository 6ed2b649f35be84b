using WindFarm.Physics;
using WindFarm.Physics.Scoring;
using WindFarm.Physics.Sites;
using WindFarm.Physics.Turbines;
using WindFarm.Physics.Wakes;
using WindFarm.Physics.Wind;

namespace WindFarm.Testing;

/// <summary>Horns Rev I and the V80, built without any reader. The figures are those that PyWake (DTU) holds.</summary>
public static class HornsRev
{
    private static readonly double[] Power =
    [
        0, 66.6, 154, 282, 460, 696, 996, 1341, 1661, 1866, 1958, 1988, 1997, 1999, 2000, 2000, 2000, 2000, 2000,
        2000, 2000, 2000, 2000,
    ];

    private static readonly double[] Thrust =
    [
        0, 0.818, 0.806, 0.804, 0.805, 0.806, 0.807, 0.793, 0.739, 0.709, 0.409, 0.314, 0.249, 0.202, 0.167, 0.14,
        0.119, 0.102, 0.088, 0.077, 0.067, 0.06, 0.053,
    ];

    private static readonly double[] East =
    [
        423974, 424042, 424111, 424179, 424247, 424315, 424384, 424452, 424534, 424602, 424671, 424739, 424807,
        424875, 424944, 425012, 425094, 425162, 425231, 425299, 425367, 425435, 425504, 425572, 425654, 425722,
        425791, 425859, 425927, 425995, 426064, 426132, 426214, 426282, 426351, 426419, 426487, 426555, 426624,
        426692, 426774, 426842, 426911, 426979, 427047, 427115, 427184, 427252, 427334, 427402, 427471, 427539,
        427607, 427675, 427744, 427812, 427894, 427962, 428031, 428099, 428167, 428235, 428304, 428372, 428454,
        428522, 428591, 428659, 428727, 428795, 428864, 428932, 429014, 429082, 429151, 429219, 429287, 429355,
        429424, 429492,
    ];

    private static readonly double[] North =
    [
        6151447, 6150891, 6150335, 6149779, 6149224, 6148668, 6148112, 6147556, 6151447, 6150891, 6150335, 6149779,
        6149224, 6148668, 6148112, 6147556, 6151447, 6150891, 6150335, 6149779, 6149224, 6148668, 6148112, 6147556,
        6151447, 6150891, 6150335, 6149779, 6149224, 6148668, 6148112, 6147556, 6151447, 6150891, 6150335, 6149779,
        6149224, 6148668, 6148112, 6147556, 6151447, 6150891, 6150335, 6149779, 6149224, 6148668, 6148112, 6147556,
        6151447, 6150891, 6150335, 6149779, 6149224, 6148668, 6148112, 6147556, 6151447, 6150891, 6150335, 6149779,
        6149224, 6148668, 6148112, 6147556, 6151447, 6150891, 6150335, 6149779, 6149224, 6148668, 6148112, 6147556,
        6151447, 6150891, 6150335, 6149779, 6149224, 6148668, 6148112, 6147556,
    ];

    private static readonly double[] Frequency =
    [
        0.03597152, 0.03948682, 0.05167395, 0.07000154, 0.08364547, 0.06434850, 0.08643194, 0.11770510, 0.15157570,
        0.14737920, 0.10012050, 0.05165975,
    ];

    private static readonly double[] Scale =
    [
        9.176929, 9.782334, 9.531809, 9.909545, 10.04269, 9.593921, 9.584007, 10.51499, 11.39895, 11.68746, 11.63732,
        10.08803,
    ];

    private static readonly double[] Shape =
    [
        2.392578, 2.447266, 2.412109, 2.591797, 2.755859, 2.595703, 2.583984, 2.548828, 2.470703, 2.607422, 2.626953,
        2.326172,
    ];

    private static readonly double[] Speeds = [.. Enumerable.Range(3, 23).Select(speed => (double)speed)];

    public static TurbineType V80 { get; } = new("V80", 80, 70, Curve.Table(Speeds, Power), Curve.Table(Speeds, Thrust));

    /// <summary>The turbine of the mixed reference farm.</summary>
    public static TurbineType S50 { get; } = new("S50", 50, 50, Curve.Table(Speeds, [.. Power.Select(p => 0.375 * p)]), V80.Thrust);

    public static Layout AsBuilt { get; } = new([.. East.Zip(North, (x, y) => new Placement(x, y))]);

    public static WindRose Rose { get; } =
        new(Frequency.Select((f, i) => new WindSector(30 * i, f, new WeibullSpeeds(Scale[i], Shape[i]))));

    public static Scenario FreeShape { get; } = new()
    {
        Name = "horns-rev-free-shape",
        Fleet = [new TurbineGroup(V80, 80)],
        Wind = new WindResource(Rose) { Turbulence = 0.076 },
        Wake = new GaussianWake(),
        Site = new Site(Spacing.Metres(200)) { MaxArea = 19.613e6, MaxLength = 20_260 },
        Layout = AsBuilt,
        Evaluation = new Resolution { Directions = 120, SpeedStep = 1 },
        Search = new Resolution { Directions = 72, Speeds = 1 },
        Objectives = [Metric.Energy, Metric.CableLength],
        Utility = Metric.Lcoe,
    };
}
