using System.CommandLine;
using WindFarm.Cli.Running;
using WindFarm.Formats.Jobs;
using WindFarm.Formats.Scenarios;
using WindFarm.Formats.Studies;
using WindFarm.Formats.Text;
using WindFarm.Parallel.Models;
using WindFarm.Physics.Sites;
using WindFarm.Search;
using WindFarm.Search.Repair;

namespace WindFarm.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var file = JobFlags.File();
        var command = new Command("check", "Validates a job, scenario or study, and prints what was understood.") { file };
        var flags = new JobFlags(command);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            var lines = Study.IsStudy(path) ? Describe(Study.Read(path, [])) : Describe(flags.Read(parsed, path));
            Console.WriteLine(string.Join('\n', lines.Select(Words.Printable)));
            return ExitCode.Done;
        });
        return command;
    }

    private static string Line(string heading, string text) => $"{heading,-13}{text}";

    private static string[] Describe(Study study)
    {
        var jobs = study.Jobs();
        return
        [
            Line("Study", $"{study.Name}: {jobs.Length} runs"),
            Line("Scenarios", string.Join(", ", jobs.Select(job => job.Scenario.Scenario.Name).Distinct())),
            Line("Methods", string.Join(", ", jobs.Select(job => job.Settings.Label).Distinct())),
            Line("Stop", Limits(jobs[0].Settings.Stop)),
        ];
    }

    private static IEnumerable<string> Describe(Job job)
    {
        var (scenario, model) = (job.Scenario.Scenario, job.Settings.Model);
        foreach (string line in ScenarioSummary.Lines(job.Scenario))
        {
            yield return line;
        }

        if (scenario.Layout is { } own)
        {
            yield return Line("Layout", new Constraints(scenario).Violations(own) is [var first, ..] all
                ? $"has {all.Length} violation(s), such as: {first.Message}"
                : "meets every constraint");
        }

        yield return Line(
            "Algorithm",
            string.Join(", ", job.Algorithms.Select(each => each.Name + (each.CanBreed ? $" (population {each.DemeSize})" : ""))));
        yield return Line(
            "Model", model.Name + (!model.HasDemes ? "" : model.Demes is { } demes ? $", {demes} demes" : ", demes to suit the ranks")
            + (model is IslandSettings islands ? $", migration every {islands.Migration.Interval} generations" : ""));
        yield return Line("Stop", Limits(job.Settings.Stop));
        yield return Line("Estimate", Estimate(job));
    }

    private static string Limits(StopRule rule) => rule.IsEmpty ? "when the algorithm ends" : string.Join(" or ", new[]
    {
        rule.Generations is { } generations ? $"{generations} generations" : null,
        rule.Evaluations is { } evaluations ? $"{evaluations} evaluations" : null,
        rule.WallTime is { } time ? Duration.Format(time) : null,
        rule.Stall is { } stall ? $"{stall} generations with no gain" : null,
    }.OfType<string>());

    private static string Estimate(Job job)
    {
        var (problem, rule) = (job.Plan().Problem, job.Settings.Stop);
        var layout = LayoutRepair.For(problem).First(new RandomSource(0));
        double each = Timing.SecondsEach(() => problem.Score(layout), TimeSpan.FromSeconds(0.3));
        double generation = each * job.Algorithms.Average(algorithm => algorithm.EvaluationsPerGeneration(problem.Scenario));
        double? total = new[] { rule.Generations * generation, rule.Evaluations * each, rule.WallTime?.TotalSeconds }.Min();
        return $"{1e6 * each:0} µs a layout and {generation:0.###} s for a deme's generation, on one core"
            + (total is { } seconds ? $"; about {ProgressLine.Time(Math.Clamp(seconds, 1, 3e9))} in all with a core for each deme" : "");
    }
}
