using WindFarm.Physics;
using WindFarm.Physics.Kernels;
using WindFarm.Physics.Moves;
using WindFarm.Search.Auto.Patterns;
using WindFarm.Search.Repair;

namespace WindFarm.Search.Auto;

/// <summary>What all the demes of a process work with. It follows from the problem alone, so none of it is saved.</summary>
internal sealed class Workshop
{
    /// <summary>A generation's own work in layouts scored on the evaluation rose, so that confirming one result costs little.</summary>
    public const int LayoutsPerGeneration = 30;

    private const long ShortestGeneration = 1_000_000, LongestGeneration = 200_000_000;
    private const int LargestSample = 100, JudgedSpeeds = 3;

    private Workshop(Problem problem, bool regular)
    {
        var scenario = problem.Scenario;
        var (repair, random) = (LayoutRepair.For(problem), new RandomSource(0));
        Layout[] samples = [.. Enumerable.Range(0, 3).Select(_ => repair.First(random))];
        (Problem, IsRegular, Site) = (problem, regular, new SiteMeasures(problem));
        Moves = new MovePlan(problem.Plan, samples.Select(Neighbourhood));
        bool fewSpeeds = problem.Plan.Cases.Count <= JudgedSpeeds * problem.Plan.Cases.Sectors.Length;
        Judge = Moves.IsExact ? null
            : fewSpeeds ? problem.Plan : new KernelPlan(scenario, scenario.Evaluation with { Speeds = JudgedSpeeds });

        LatticeEdge[] edges = regular ? [LatticeEdge.Cut]
            : Site.Perimeter > 0 ? [LatticeEdge.Snapped, LatticeEdge.Cut, LatticeEdge.Ringed] : [LatticeEdge.Cut];
        Pattern[] lattices = scenario.Site.Bounds is null ? [] : [.. edges.Select(edge => new LatticePattern(Site, scenario, edge))];

        // A single line is so easy to find that, where it has room, it would hide the shapes with more rows.
        Patterns = lattices.Length > 0
            ? [.. lattices, new RowsPattern(Site, scenario, regular, fewestRows: 1)]
            : [.. new[] { 1, 2 }.Select(fewest => new RowsPattern(Site, scenario, regular, fewest))];

        // Checkpoints name a pattern by its index, so a new one goes last.
        if (lattices.Length > 1)
        {
            Patterns = Patterns.Add(new LatticePattern(Site, scenario, LatticeEdge.Graded));
        }

        var farm = Moves.CreateFarm();
        farm.Reset(samples.MaxBy(sample => sample.Count)!.AsSpan());
        LayoutWork = farm.Work + 100;
        HasSlopes = new Workbench(problem, Judge?.CreateFarm() ?? farm).HasSlopes;
        SlopeWork = 2 * (Judge?.Work(farm.Own.Length) ?? LayoutWork);
        long confirming = LayoutsPerGeneration * Math.Max(LayoutWork, problem.Plan.Work(farm.Own.Length));
        GenerationWork = Math.Clamp(confirming, ShortestGeneration, LongestGeneration);
    }

    public Problem Problem { get; }

    public bool IsRegular { get; }

    public SiteMeasures Site { get; }

    public ImmutableArray<Pattern> Patterns { get; }

    public MovePlan Moves { get; }

    /// <summary>The true model on fewer speeds, where single moves are only approximate; else null.</summary>
    public KernelPlan? Judge { get; }

    /// <summary>What it costs to set up a whole layout for single moves.</summary>
    public long LayoutWork { get; }

    /// <summary>Whether the first objective has slopes on the true model.</summary>
    public bool HasSlopes { get; }

    /// <summary>About what a step down the true model's slopes costs.</summary>
    public long SlopeWork { get; }

    public long GenerationWork { get; }

    public static Workshop For(Problem problem, bool regular) => problem.Shared(regular, () => new Workshop(problem, regular));

    /// <summary>A part of a large farm says as much about its wakes as the whole.</summary>
    private static Layout Neighbourhood(Layout layout) =>
        new([.. layout.Turbines.OrderBy(t => t.Position.SquaredDistanceTo(layout[0].Position)).Take(LargestSample)]);
}
