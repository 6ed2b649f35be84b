using System.CommandLine;
using WindFarm.Formats;
using WindFarm.Formats.Exports;
using WindFarm.Formats.Jobs;
using WindFarm.Formats.Runs;
using WindFarm.Formats.Scenarios;

namespace WindFarm.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create()
    {
        var path = new Argument<string>("DIR") { Description = "A run folder, for its chosen layout; or a scenario, for its own." };
        var format = new Option<string>("--format") { Description = "The format to write.", Required = true }.AcceptOnlyFromAmong(
            [.. LayoutExport.Formats]);
        var id = new Option<int?>("--id") { Description = "Another layout of the front, by its id in front.csv.", HelpName = "ID" };
        var output = new Option<string>("--out") { Description = "The file to write; by default standard output.", HelpName = "FILE" };
        var input = new ScenarioInput();
        var command = new Command("export", "Writes a layout for other programs.") { path, format, id, output, input.Layout, input.Set };
        command.SetAction(parsed =>
        {
            string source = parsed.GetRequiredValue(path);
            var folder = Directory.Exists(source) ? RunFolder.Open(source) : null;
            var file = folder is null ? input.ReadScenario(parsed, source)
                : JobReader.Read(folder.Job, input.Overrides(parsed) is { } overrides ? [JobChanges.OfScenario(overrides)] : []).Scenario;
            var export = new LayoutExport(
                file, input.ReadLayout(parsed, file, source, folder is null ? null : Chosen(folder, file, parsed.GetValue(id))));
            ScenarioInput.Warn(export.Assessment.Violations.Take(5).Select(violation => $"the layout is not legal: {violation.Message}"));
            string text = export.Write(parsed.GetRequiredValue(format));
            if (parsed.GetValue(output) is { } target)
            {
                File.WriteAllText(target, text);
            }
            else
            {
                Console.Write(text);
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static string Chosen(RunFolder folder, ScenarioFile file, int? id) =>
        (id is null ? folder.Best : new ResultFiles(folder, file).LayoutPath($"{id}")) is var path && File.Exists(path)
            ? path
            : throw new Source(folder.Root).Error(id is null ? "the run has no legal layout yet" : $"front.csv has no layout {id}");
}
