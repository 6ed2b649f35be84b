using System.CommandLine;
using WindFarm.Formats.Jobs;
using WindFarm.Formats.Scenarios;
using WindFarm.Formats.Yaml;

namespace WindFarm.Cli.Commands;

internal static class InitCommand
{
    public static Command Create()
    {
        var any = new Argument<string[]>("FILE") { Description = "Files whose roles are plain from their names and contents." };
        var roles = Enum.GetValues<FileRole>().ToDictionary(role => role, role => $"{role}".ToLowerInvariant())
            .ToDictionary(role => role.Key, role =>
                new Option<string[]>($"--{role.Value}") { Description = $"A file of the {role.Value}.", HelpName = "FILE" });
        var count =
            new Option<int?>("--count") { Description = "How many turbines of each type; by default the layout's, or 10.", HelpName = "N" };
        var output = new Option<string>("--out") { Description = "The folder to write to; by default this one.", HelpName = "DIR" };
        var set = new ScenarioInput().Set;
        var command =
            new Command("init", "Writes a commented scenario and job from a turbine, wind and boundary file.") { any, count, output, set };
        roles.Values.ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            string folder = parsed.GetValue(output) ?? ".";
            var files = (parsed.GetValue(any) ?? []).Select(path => (Role: Starter.RoleOf(path), Path: path))
                .Concat(roles.SelectMany(role => (parsed.GetValue(role.Value) ?? []).Select(path => (Role: role.Key, Path: path))))
                .ToLookup(file => file.Role, file => file.Path);
            NewFiles.Write(
                folder, Starter.Files(files, folder, parsed.GetValue(count), (parsed.GetValue(set) ?? []).Select(Overlay.Parse)));

            // If the files leave something open, the error points at the line of the new scenario that needs it.
            var job = JobReader.Read(Path.Combine(folder, "job.yaml"));
            ScenarioInput.Warn(job.Warnings);
            Console.WriteLine(
                $"\n{string.Join('\n', ScenarioSummary.Lines(job.Scenario))}\n\nNext: windfarm run {Path.Combine(folder, "job.yaml")}");
            return ExitCode.Done;
        });
        return command;
    }
}
