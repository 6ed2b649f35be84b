using System.CommandLine;
using WindFarm.Formats;
using WindFarm.Formats.Layouts;
using WindFarm.Formats.Scenarios;
using WindFarm.Formats.Yaml;

namespace WindFarm.Cli.Commands;

/// <summary>The flags with which a command that takes a scenario changes it, or scores another layout on it.</summary>
internal sealed class ScenarioInput
{
    public Option<string> Layout { get; } = new("--layout")
    {
        Description = "A layout to use in place of the scenario's own: CSV, GeoJSON, a shapefile, windIO or IEA37.",
        HelpName = "FILE",
    };

    public Option<string[]> Set { get; } = new("--set")
    {
        Description = "Overrides a key of the scenario, as in wind.turbulence=0.08. May be repeated.",
        HelpName = "a.b=value",
    };

    public static void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Console.Error.WriteLine($"warning: {warning}");
        }
    }

    public Node? Overrides(ParseResult parsed) =>
        parsed.GetValue(Set) is [var first, .. var rest] ? Overlay.Apply(Overlay.Parse(first), rest) : null;

    public ScenarioFile ReadScenario(ParseResult parsed, string path)
    {
        var file = ScenarioReader.Read(path, Overrides(parsed));
        Warn(file.Warnings);
        return file;
    }

    /// <param name="otherwise">The layout's file if the flag names none; with neither, the scenario's own layout is used.</param>
    public NamedLayout ReadLayout(ParseResult parsed, ScenarioFile file, string path, string? otherwise = null)
    {
        var layout = (parsed.GetValue(Layout) ?? otherwise) is { } named ? LayoutReader.Read(file, named)
            : file.OwnLayout ?? throw new InputException(path, null, "the scenario has no layout of its own; give one with --layout FILE");
        Warn(layout.Warnings);
        return layout;
    }
}
