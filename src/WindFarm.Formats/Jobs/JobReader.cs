using WindFarm.Formats.Layouts;
using WindFarm.Formats.Scenarios;
using WindFarm.Formats.Text;
using WindFarm.Formats.Yaml;
using WindFarm.Parallel.Models;
using WindFarm.Search;

namespace WindFarm.Formats.Jobs;

/// <summary>Reads a job, or a bare scenario as a job with every default, and refuses one that cannot run.</summary>
public static class JobReader
{
    private static readonly StopRule DefaultStop = new() { WallTime = TimeSpan.FromMinutes(1) };

    /// <param name="changes">Documents to lay over the file's, in turn.</param>
    public static Job Read(string path, params IEnumerable<Node> changes) => ScenarioReader.IsScenario(path)
        ? Read(Overlay.Nest("scenario", new ScalarNode(new Source(path), Path.GetFileName(path), IsPlain: false)), path, null, changes)
        : Read(YamlReader.Read(path), path, Path.GetFileNameWithoutExtension(path), changes);

    /// <summary>A stop rule with the <c>stop</c> keys of these changes laid over it.</summary>
    public static StopRule Change(StopRule rule, IEnumerable<Node> changes) =>
        changes.Aggregate(rule, (changed, change) => JobSettings.Binder.Bind(change.Require("stop"), changed));

    /// <param name="path">The file to which the document's file names are relative.</param>
    internal static Job Read(Node document, string path, string? name, IEnumerable<Node> changes)
    {
        FormatVersion.Check(document, "job", JobSettings.Newest);
        document = changes.Aggregate(document, JobChanges.Apply);
        var settings = JobSettings.Binder.Bind<JobSettings>(document);
        settings.Slurm.Validate(document);

        var files = new InputFiles(path);
        var scenario = ScenarioReader.Read(files.Find(path, settings.Scenario, document.Locate("scenario")), Overrides(settings));
        ImmutableArray<NamedLayout> seeds =
            [.. settings.SeedLayouts.Select(seed => LayoutReader.Read(scenario, files.Find(path, seed, document.Locate("seed_layouts"))))];
        bool endless = settings.Stop.IsEmpty
            && !(settings.Model.RunsWholeAlgorithms && settings.Model.Algorithms(settings.Algorithm)
                .All(algorithm => algorithm.EndsByItself));
        var job = new Job(settings with { Name = settings.Name ?? name, Stop = endless ? DefaultStop : settings.Stop }, scenario, seeds);
        Validate(job, document);
        return job with { Warnings = [.. scenario.Warnings, .. seeds.SelectMany(seed => seed.Warnings), .. Doubts(settings, document)] };
    }

    private static Node? Overrides(JobSettings settings) => settings.Objectives is not { } objectives
        ? settings.Overrides
        : Overlay.Merge(settings.Overrides ?? new MapNode(objectives.At, []), Overlay.Nest("objectives", objectives));

    private static void Validate(Job job, Node document)
    {
        var model = job.Settings.Model;
        var at = document.Locate(model is IslandSettings { Islands.IsEmpty: false } ? "model.islands" : "algorithm");
        foreach (var algorithm in job.Algorithms)
        {
            if (algorithm.Refusal(job.Scenario.Scenario) is { } cause)
            {
                throw at.Error($"{algorithm.Name} cannot run: {cause}");
            }

            if (model.Refusal(algorithm) is { } mismatch)
            {
                throw document.Locate("model.name").Error(mismatch);
            }

            if (algorithm.NeedsSchedule && (job.Settings.Stop with { Stall = null }).IsEmpty)
            {
                throw document.Locate("stop")
                    .Error($"{algorithm.Name} spreads its cooling over the run; add generations, evaluations or wall_time");
            }

            if ((double)algorithm.DemeSize * job.Scenario.Scenario.MaxCount > Limits.TurbinesInADeme)
            {
                throw at.Error(
                    $"a population of {algorithm.DemeSize} such layouts is over the limit of {Limits.TurbinesInADeme} turbines a deme");
            }
        }
    }

    private static IEnumerable<string> Doubts(JobSettings settings, Node document) => settings.Model is { HasDemes: false, Demes: > 1 }
        ? [document.Locate("model.demes").Say($"the model {Words.Quote(settings.Model.Name)} has one population, so `demes` has no effect")]
        : [];
}
