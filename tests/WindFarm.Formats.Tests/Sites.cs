using WindFarm.Formats.Scenarios;
using WindFarm.Formats.Yaml;
using WindFarm.Physics.Scoring;

namespace WindFarm.Formats.Tests;

/// <summary>Reads scenarios that differ from a small one in a few keys.</summary>
internal static class Sites
{
    private static readonly string[] Keys =
    [
        "turbines: {name: T, rotor_diameter: 80, hub_height: 70, speeds: [3, 12, 25], power_kw: [0, 2000, 2000], thrust: 0.8}",
        "wind: {frequencies: [0.1, 0.2, 0.3, 0.4], weibull_a: 9, weibull_k: 2}",
        "layout: {x: [0, 500, 1000], y: [0, 0, 300]}",
    ];

    /// <param name="keys">Lines that come first in the file, and replace those of the same key.</param>
    /// <param name="files">Files to write beside it.</param>
    public static ScenarioFile Read(string keys, params (string Name, byte[] Bytes)[] files)
    {
        using var scratch = new ScratchFolder();
        Array.ForEach(files, file => File.WriteAllBytes(scratch.PathOf(file.Name), file.Bytes));
        var rest = Keys.Where(line => !$"\n{keys}".Contains($"\n{line.Split(' ')[0]}"));
        return ScenarioReader.Read(scratch.Write("site.yaml", string.Join('\n', rest.Prepend(keys))));
    }

    public static ScenarioFile Shipped(string name, params string[] changes) => Open(Repository.PathOf($"scenarios/{name}"), changes);

    public static ScenarioFile Open(string path, params string[] changes) =>
        ScenarioReader.Read(path, changes is [var first, .. var rest] ? Overlay.Apply(Overlay.Parse(first), rest) : null);

    public static Assessment Own(this ScenarioFile file) => new Assessor(file.Scenario).Assess(file.Scenario.Layout!);

    public static byte[] Utf8(string text) => System.Text.Encoding.UTF8.GetBytes(text);
}
