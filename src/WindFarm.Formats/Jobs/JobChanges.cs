using WindFarm.Formats.Scenarios.Keys;
using WindFarm.Formats.Yaml;
using WindFarm.Parallel.Models;
using WindFarm.Search;

namespace WindFarm.Formats.Jobs;

/// <summary>Lays flags, or a study's values, over a job.</summary>
public static class JobChanges
{
    /// <summary>The change that a flag makes to a key. Its errors name the flag.</summary>
    public static Node Flag(string flag, string key, string value) =>
        Overlay.Nest(key, new ScalarNode(new Source($"{flag} {value}"), value));

    public static Node OfScenario(Node keys) => Overlay.Nest("overrides", keys);

    /// <summary>A key of the scenario, bare or under <c>scenario.</c>, goes to the job's overrides.</summary>
    internal static Node Apply(Node job, Node change) => change.Keys().Aggregate(job, (changed, entry) => entry switch
    {
        { Key: "scenario", Value: MapNode } => Overlay.Merge(changed, OfScenario(entry.Value)),
        { Key: "algorithm" } => Rename(changed, entry, typeof(AlgorithmSettings)),
        { Key: "model" } => Rename(changed, entry, typeof(ModelSettings)),
        _ when !Has(typeof(JobSettings), entry.Key) && Has(typeof(ScenarioKeys), entry.Key) =>
            Overlay.Merge(changed, OfScenario(new MapNode(entry.At, [entry]))),
        _ => Overlay.Merge(changed, new MapNode(entry.At, [entry])),
    });

    private static bool Has(Type settings, string key) => Setting.Of(settings).Any(setting => setting.Key == key);

    /// <summary>Another algorithm or model keeps those of the job's settings that it has too.</summary>
    private static Node Rename(Node job, MapEntry change, Type table)
    {
        var value = change.Value is ScalarNode name ? Overlay.Nest(SettingsBinder.NameKey, name) : change.Value;
        var preset = JobSettings.Binder.PresetsOf(table)
            .FirstOrDefault(each => each.Name == (value[SettingsBinder.NameKey] as ScalarNode)?.Value);
        if (preset.Preset is { } chosen && job is MapNode map && job[change.Key] is MapNode old)
        {
            var kept = new MapNode(old.At, old.Entries.RemoveAll(entry => !Has(chosen.GetType(), entry.Key)));
            job = Overlay.Merge(map.Without(change.Key), Overlay.Nest(change.Key, kept));
        }

        return Overlay.Merge(job, new MapNode(change.At, [change with { Value = value }]));
    }
}
