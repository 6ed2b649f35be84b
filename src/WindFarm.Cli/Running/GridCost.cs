using WindFarm.Formats.Jobs;
using WindFarm.Parallel.Messaging;
using WindFarm.Parallel.Models;
using WindFarm.Parallel.Running;
using WindFarm.Physics.Scoring;
using WindFarm.Search;
using WindFarm.Search.Auto;

namespace WindFarm.Cli.Running;

/// <summary>What straight rows cost in energy, by a short search with no such rule. More time could only raise the figure.</summary>
internal static class GridCost
{
    private const double TimeShare = 0.25, ShortestSeconds = 1, LongestSeconds = 60;

    /// <summary>Called on every rank; null except on the root of a run that found a regular grid.</summary>
    public static double? Estimate(
        Job job, Communicator world, int threads, Harvest? regular, Effort effort, CancellationToken interruption)
    {
        if (!job.Algorithms.All(algorithm => algorithm is AutoSettings { RegularGrid: true }))
        {
            return null;
        }

        var seeds = world.Broadcast(Codecs.Layout.Many(), () => [.. regular!.Front.Take(1).Select(_ => regular.Best.Assessment.Layout)]);
        if (seeds is not [var chosen])
        {
            return null;
        }

        // The same turbines, for energy alone: with a free count, more turbines would always give more.
        var scenario = job.Scenario.Scenario;
        int Count(int type) => chosen.Turbines.Count(turbine => turbine.Type == type);
        scenario = scenario with
        {
            Fleet = [.. scenario.Fleet.Select((group, type) => group with { MinCount = Count(type), MaxCount = Count(type) })],
            Objectives = [Metric.Energy],
            Utility = null,
        };
        var (free, rule) = (new AutoSettings(), new StopRule
        {
            WallTime = TimeSpan.FromSeconds(Math.Clamp(TimeShare * effort.Seconds, ShortestSeconds, LongestSeconds)),
        });
        var model = ModelSettings.Named("island") with { Demes = job.Settings.Model.Demes };
        var run = new SearchRun(
            new SearchPlan(
                Problem.For(scenario, [free], seeds), free, model.Decided(free, rule, world.Size, threads), rule, job.Settings.Seed),
            world,
            threads);
        run.Advance(() => { }, interruption);
        return run.Reap(
            hurried: true) is { } found ? 1 - regular!.Best.Assessment[Metric.Energy] / found.Best.Assessment[Metric.Energy] : null;
    }
}
