using System.CommandLine;
using WindFarm.Formats;
using WindFarm.Formats.Runs;
using WindFarm.Formats.Studies;
using WindFarm.Reports.Comparisons;

namespace WindFarm.Cli.Commands;

internal static class CompareCommand
{
    public static Command Create()
    {
        var paths = new Argument<string[]>("DIR")
        {
            Description = "Run folders, study folders, or folders of runs.",
            Arity = ArgumentArity.OneOrMore,
        };
        var metrics = new Option<string[]>("--metric")
        {
            Description = "What to compare by, such as lcoe or hypervolume. May be repeated.",
            HelpName = "NAME",
        };
        var output = new Option<string>("--out")
        {
            Description = "A folder for the CSV files and the report; by default a study's own.",
            HelpName = "DIR",
        };
        var csv = new Option<bool>("--csv") { Description = "Prints CSV instead of tables." };
        var byOrigin = new Option<bool>("--by-origin") { Description = "Compares the algorithms within runs of mixed islands." };
        var figures = ReportCommand.Figures();
        var command =
            new Command("compare", "Compares methods over seeds and scenarios.") { paths, metrics, output, csv, byOrigin, figures };
        command.SetAction(parsed =>
        {
            string[] roots = parsed.GetRequiredValue(paths);
            var study = roots is [var only] ? StudyFolder.Open(only) : null;
            IEnumerable<string> names = parsed.GetValue(metrics) is [_, ..] asked ? asked : study?.Metrics ?? [];
            var report =
                Compare([.. roots.SelectMany(RunsIn).DistinctBy(run => Path.GetFullPath(run.Job))], names, parsed.GetValue(byOrigin));
            Console.Write(parsed.GetValue(csv) ? report.Csv : report.Text);
            if ((parsed.GetValue(output) ?? (study is null ? null : roots[0])) is { } folder)
            {
                Console.Error.WriteLine(
                    $"The report is {report.Write(folder, study?.Name ?? "Comparison", parsed.GetValue(figures) ?? [])}");
            }

            return ExitCode.Done;
        });
        return command;
    }

    public static ComparisonReport Compare(IReadOnlyList<RunFolder> runs, IEnumerable<string> metrics, bool byOrigin = false)
    {
        var report = new ComparisonReport(runs, metrics.Select(name => StudyMetrics.Parse(name, new Source("--metric"))), byOrigin);
        ScenarioInput.Warn(report.Warnings);
        return report;
    }

    private static IEnumerable<RunFolder> RunsIn(string root)
    {
        if (StudyFolder.Open(root) is { Runs.IsEmpty: false } study)
        {
            return study.Folders(root);
        }

        string[] inside =
            Directory.Exists(root) ? [.. Directory.GetDirectories(root).Where(each => File.Exists(new RunFolder(each).Job))] : [];
        return (inside.Length > 0 ? inside.Order(StringComparer.Ordinal) : new[] { root }.AsEnumerable()).Select(RunFolder.Open);
    }
}
