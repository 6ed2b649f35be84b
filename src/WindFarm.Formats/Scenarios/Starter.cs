using System.Text.RegularExpressions;
using WindFarm.Formats.Jobs;
using WindFarm.Formats.Scenarios.Keys;
using WindFarm.Formats.Schemas;
using WindFarm.Formats.Text;
using WindFarm.Formats.Yaml;

namespace WindFarm.Formats.Scenarios;

public enum FileRole
{
    Turbine,
    Wind,
    Boundary,
    Exclusions,
    Layout,
}

/// <summary>A first scenario and job, commented, that name the user's files.</summary>
public static partial class Starter
{
    private const int UsualCount = 10;

    /// <summary>What a file most likely is, by its extension, its name and the words near its start.</summary>
    public static FileRole RoleOf(string path)
    {
        string name = Path.GetFileName(path).ToLowerInvariant();
        FileRole Ground(string text) => name.Contains("exclu") ? FileRole.Exclusions
            : name.Contains("layout") || (text.Contains("point") && !text.Contains("polygon")) ? FileRole.Layout : FileRole.Boundary;
        string Start() => string.Concat(TextFile.Read(path, Limits.DataFileBytes).Take(8000)).ToLowerInvariant();
        return TextFile.ExtensionOf(path) switch
        {
            ".wtg" => FileRole.Turbine,
            ".tab" or ".wrg" or ".rsf" or ".srw" or ".nc" => FileRole.Wind,
            ".shp" => Ground(""),
            ".geojson" or ".json" or ".wkt" => Ground(Start()),
            _ => Start() is var text && WindWords().IsMatch(text) ? FileRole.Wind
                : TurbineWords().IsMatch(text) ? FileRole.Turbine : Ground(text),
        };
    }

    /// <summary>Each file's name and text.</summary>
    /// <param name="folder">Where they will stand. The user's files are named relative to it.</param>
    public static IEnumerable<(string Name, string Text)> Files(
        ILookup<FileRole, string> files, string folder, int? count, IEnumerable<Node> changes)
    {
        object[] Named(FileRole role) => [.. files[role].Select(path => new { file = Path.GetRelativePath(folder, path) })];
        if (!files.Contains(FileRole.Turbine) || files[FileRole.Wind].Count() != 1 || files[FileRole.Layout].Count() > 1)
        {
            throw new Source("init").Error(
                "give a turbine, one wind file and at most one layout; name them with --turbine, --wind and --layout");
        }

        count ??= files.Contains(FileRole.Layout) ? null : UsualCount;
        var scenario = Nodes.From(new
        {
            version = ScenarioKeys.Newest,
            name = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))),
            turbines = files[FileRole.Turbine].Select(path => new { file = Path.GetRelativePath(folder, path), count }),
            wind = Named(FileRole.Wind)[0],
            wake = "gaussian",
            site = new { boundary = Named(FileRole.Boundary), exclusions = Named(FileRole.Exclusions), spacing = "3D" },
            layout = Named(FileRole.Layout).FirstOrDefault(),
            evaluation = new { directions = 360 },
            objectives = new[] { "energy" },
        });
        var job = Nodes.From(new
        {
            version = JobSettings.Newest,
            scenario = "scenario.yaml",
            algorithm = "auto",
            stop = new { wall_time = "2m" },
            seed = 1,
        });
        return
        [
            ("scenario.yaml", Commented(changes.Aggregate(scenario, Overlay.Merge), "scenario")),
            ("job.yaml", Commented(job, "job")),
            .. new[] { "scenario", "job" }.Select(kind => ($"{kind}.schema.json", Schema(kind).Json())),
        ];
    }

    private static SettingsSchema Schema(string kind) => SettingsSchema.All.First(schema => schema.Name == kind);

    private static string Commented(Node document, string kind)
    {
        var settings = Setting.Of(Schema(kind).Root);
        string Entry(MapEntry entry) => $"\n# {settings.FirstOrDefault(setting => setting.Key == entry.Key)?.Description}\n"
            + YamlWriter.Write(new MapNode(default, [entry]));
        return $"# yaml-language-server: $schema={kind}.schema.json\n{string.Concat(document.Keys().Select(Entry))}\n# More keys:\n"
            + string.Concat(
                settings.Where(setting => document[setting.Key] is null).Select(setting => $"#   {setting.Key}: {setting.Description}\n"));
    }

    [GeneratedRegex(@"direction|\bdir|dir\b|\bwd\b|weibull|sector|wind_resource")]
    private static partial Regex WindWords();

    [GeneratedRegex(@"power|thrust|\bct\b|\bkw\b")]
    private static partial Regex TurbineWords();
}
