using Microsoft.Extensions.FileSystemGlobbing;
using WindFarm.Formats.Jobs;
using WindFarm.Formats.Text;
using WindFarm.Formats.Yaml;

namespace WindFarm.Formats.Studies;

/// <summary>A study file, and the jobs that it stands for.</summary>
public sealed class Study
{
    private readonly string path;
    private readonly Node document;

    private Study(string path, Node document, StudySettings settings) => (this.path, this.document, Settings) = (path, document, settings);

    public StudySettings Settings { get; }

    public string Name => Settings.Name ?? Path.GetFileNameWithoutExtension(path);

    public static bool IsStudy(string path) => !Scenarios.ScenarioReader.IsScenario(path) && YamlReader.Read(path)["methods"] is not null;

    public static Study Read(string path, IEnumerable<string> assignments)
    {
        var document = Overlay.Apply(YamlReader.Read(path), assignments);
        FormatVersion.Check(document, "study", StudySettings.Newest);
        var settings = JobSettings.Binder.Bind<StudySettings>(document);
        settings.Slurm.Validate(document);
        foreach (string metric in settings.Metrics)
        {
            StudyMetrics.Parse(metric, document.Locate("metrics"));
        }

        return new Study(path, document, settings);
    }

    /// <summary>Every run's job, for one rank and one thread, so that its result does not depend on where it runs.</summary>
    public ImmutableArray<Job> Jobs()
    {
        var (files, instances, parameters, seeds) = (Files(), Combinations(Settings.Instances), Combinations(Settings.Parameters), Seeds());
        double count = (double)files.Length * instances.Length * Settings.Methods.Length * parameters.Length * seeds.Length;
        if (count is 0 or > Limits.StudyRuns)
        {
            throw document.At.Error($"the study has {count} runs, and must have from 1 to {Limits.StudyRuns}");
        }

        var cases = from file in files
                    from instance in instances
                    from method in Settings.Methods
                    from values in parameters
                    select Read(file, instance, method, values);
        Job[] jobs = [.. cases];
        return jobs.CountBy(job => (job.Scenario.Scenario.Name, job.Settings.Label))
            .FirstOrDefault(each => each.Value > 1) is { Value: > 1 } twice
            ? throw document.Locate("methods").Error(
                $"{Words.Quote(twice.Key.Label!)} is run twice on {Words.Quote(twice.Key.Name)}; "
                + "give each method its own `label`, and each scenario its own `name`")
            : [.. jobs.SelectMany(job => seeds.Select(seed => job with { Settings = job.Settings with { Seed = seed } }))];
    }

    private static MapEntry[][] Combinations(MapNode? lists) =>
        (lists?.Entries ?? []).Aggregate<MapEntry, MapEntry[][]>([[]], (sofar, list) =>
        (double)sofar.Length * Node.OneOrMany(list.Value).Length > Limits.StudyRuns
            ? throw list.At.Error($"that makes more than {Limits.StudyRuns} runs")
            : [
                .. sofar.SelectMany(
                    chosen => Node.OneOrMany(list.Value).Select(MapEntry[] (value) => [.. chosen, list with { Value = value }])),
            ]);

    private static string Suffix(MapEntry[] values) => string.Concat(values.Select(entry =>
        $" {entry.Key.Split('.')[^1]}={(entry.Value as ScalarNode)?.Value ?? YamlWriter.Write(entry.Value).Trim().ReplaceLineEndings(", ")}"));

    private static Node Text(string key, string value, Source at) => Overlay.Nest(key, new ScalarNode(at, value, IsPlain: false));

    private Job Read(string file, MapEntry[] instance, Node method, MapEntry[] values)
    {
        var own = method is MapNode keys ? keys : (MapNode)Overlay.Nest("algorithm", method);
        if (own["name"] is { } name)
        {
            own = (MapNode)Overlay.Merge(
                own.Without("name"), Overlay.Nest(own["algorithm"] is null && own["model"] is null ? "algorithm" : "label", name));
        }

        Node[] changes =
        [
            .. new[] { Settings.Job, Settings.Stop is { } stop ? Overlay.Nest("stop", stop) : null, own }.OfType<Node>(),
            .. values.Select(entry => Overlay.Nest(entry.Key, entry.Value)),
            .. instance.Select(entry => Overlay.Nest($"overrides.{entry.Key}", entry.Value)),
        ];
        var start = Text("scenario", file, document.Locate("scenarios"));
        var job = JobReader.Read(start, path, Name, changes);
        if (instance.Length > 0)
        {
            job = JobReader.Read(
                start, path, Name, [.. changes, Text("overrides.name", job.Scenario.Scenario.Name + Suffix(instance), own.At)]);
        }

        string label = job.Settings.Label ?? job.Settings.Algorithm.Name + (own["model"] is null ? "" : $" {job.Settings.Model.Name}");
        return (job with { Settings = job.Settings with { Label = label + Suffix(values) } }).Decided(1, 1);
    }

    private long[] Seeds()
    {
        static long Whole(Node node, double most) => node.Number() is var value && double.IsInteger(value) && Math.Abs(value) <= most
            ? (long)value
            : throw node.At.Error($"expected a whole number up to {most}, and found {node.Kind}");
        return Settings.Seeds switch
        {
            null => [1],
            ListNode list => [.. list.Values.Select(seed => Whole(seed, 1e15)).Distinct()],
            var count => [.. Enumerable.Range(1, (int)Math.Max(0, Whole(count, Limits.StudyRuns))).Select(seed => (long)seed)],
        };
    }

    private string[] Files() => [.. Settings.Scenarios.SelectMany(Expand).Distinct()];

    private IEnumerable<string> Expand(string pattern)
    {
        if (!pattern.Contains('*'))
        {
            return [pattern];
        }

        int cut = pattern.LastIndexOf('/', pattern.IndexOf('*')) + 1;
        string folder = Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, pattern[..cut]);
        string[] found =
        [
            .. new Matcher(StringComparison.Ordinal).AddInclude(pattern[cut..]).GetResultsInFullPath(folder).Order(StringComparer.Ordinal),
        ];
        return found.Length > 0 ? found : throw document.Locate("scenarios").Error($"no file matches {Words.Quote(pattern)} in {folder}");
    }
}
