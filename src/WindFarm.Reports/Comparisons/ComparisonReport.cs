using WindFarm.Formats;
using WindFarm.Formats.Jobs;
using WindFarm.Formats.Runs;
using WindFarm.Physics.Scoring;
using WindFarm.Reports.Charts;

namespace WindFarm.Reports.Comparisons;

/// <summary>Compares run folders, and gives the result as text, CSV files and a page.</summary>
public sealed class ComparisonReport
{
    private readonly Comparison comparison;

    /// <param name="metrics">What to compare by; a null is the hypervolume. With none, each scenario's own objective.</param>
    /// <param name="byOrigin">Whether each algorithm in a run with several stands as a method of its own.</param>
    public ComparisonReport(IReadOnlyList<RunFolder> folders, IEnumerable<Metric?> metrics, bool byOrigin)
    {
        var runs = folders.Select(folder => (Folder: folder, Summary: folder.ReadSummary()))
            .Where(run => run.Summary is { Best: not null } or { LeastViolation: not null })
            .Select(run => (run.Folder, Summary: run.Summary!, Job: JobReader.Read(run.Folder.Job))).ToArray();
        var labels = Labels([.. runs.Select(run => run.Job)]);
        comparison = runs.Length == 0
            ? throw new Source(folders[0].Root).Error("no run here has results yet")
            : new Comparison(
                [.. runs.Zip(labels)
                    .SelectMany(each => Outcomes(each.First.Folder, each.First.Summary, each.First.Job, each.Second, byOrigin))],
                [.. metrics.Select(metric => new Measure(metric))]);
        int unfinished = folders.Count - runs.Count(run => run.Summary.Status == RunStatus.Finished);
        Warnings =
        [
            .. unfinished > 0 ? [$"{Display.Count(unfinished, "run")} of {folders.Count} did not finish."] : Array.Empty<string>(),
            .. comparison.Warnings,
        ];
    }

    /// <summary>What makes the comparison less than fair.</summary>
    public ImmutableArray<string> Warnings { get; }

    public string Text => ComparisonTables.Text(comparison);

    public string Csv => new ComparisonCsv(comparison).Files().First().Text;

    /// <summary>Writes the CSV files and the page, and returns the page's path.</summary>
    public string Write(string folder, string title, IEnumerable<FigureFormat> figures)
    {
        foreach (var (name, text) in new ComparisonCsv(comparison).Files())
        {
            AtomicFile.Write(Path.Combine(folder, name), text);
        }

        var (page, path) = (new ComparisonPage(comparison).Build(title, Warnings), Path.Combine(folder, "comparison.html"));
        AtomicFile.Write(path, page.Render());
        ChartFiles.Save(page.Charts, Path.Combine(folder, "figures"), figures);
        return path;
    }

    /// <summary>A job's own label, or else as much as tells its method from the others.</summary>
    private static string[] Labels(Job[] jobs)
    {
        bool byModel = jobs.DistinctBy(job => job.Settings.Model.Name).Count() > 1;
        string Plain(Job job) => string.Join('+', job.Algorithms.Select(algorithm => algorithm.Name).Distinct().Take(3))
            + (job.Algorithms.Length > 3 ? "…" : "") + (byModel ? $" {job.Settings.Model.Name}" : "");
        var variants = jobs.GroupBy(Plain)
            .ToDictionary(group => group.Key, group => group.Select(job => job.MethodText()).Distinct().ToList());
        return
        [
            .. jobs.Select(job => job.Settings.Label
                ?? Plain(job) + (variants[Plain(job)] is { Count: > 1 } all ? $" #{all.IndexOf(job.MethodText()) + 1}" : "")),
        ];
    }

    private static IEnumerable<RunOutcome> Outcomes(RunFolder folder, RunSummary summary, Job job, string label, bool byOrigin)
    {
        var objectives = job.Scenario.Scenario.Objectives;
        double[] Minimised(ImmutableArray<double> values) => [.. objectives.Zip(values, (metric, value) => metric.Minimised(value))];
        var history = new HistoryFiles(folder, objectives);
        var (front, moments) =
            (new ResultFiles(folder, job.Scenario).ReadFront(), objectives.Length > 1 ? history.ReadFronts() : history.ReadBest());
        string?[] origins = byOrigin && objectives.Length > 1 ? [.. job.Algorithms.Select(algorithm => algorithm.Name).Distinct()] : [null];
        return origins.Select(origin => new RunOutcome(job.Scenario.Scenario.Name, origin ?? label, objectives)
        {
            Folder = folder.Root,
            Seed = summary.Seed,
            Evaluations = summary.Evaluations,
            Figures = Metric.All.Where(metric => summary.Best?[metric.Key] is not null)
                .ToDictionary(metric => metric, metric => (double)summary.Best![metric.Key]!),
            Front = [.. front.Where(row => row.Origin == (origin ?? row.Origin)).Select(row => (row.Id, Minimised(row.Objectives)))],
            History =
            [
                .. moments.Where(moment => moment.Objectives.All(double.IsFinite))
                    .GroupBy(moment => (moment.Evaluations, moment.WallSeconds))
                    .Select(at => new Snapshot(
                        at.Key.Evaluations, at.Key.WallSeconds,
                        [.. at.Where(m => m.Origin == (origin ?? m.Origin)).Select(m => Minimised(m.Objectives))])),
            ],
        });
    }
}
