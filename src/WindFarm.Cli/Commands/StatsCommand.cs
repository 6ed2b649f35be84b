using System.CommandLine;
using WindFarm.Formats;
using WindFarm.Formats.Runs;
using WindFarm.Parallel.Ranks;
using WindFarm.Reports.Runs;

namespace WindFarm.Cli.Commands;

internal static class StatsCommand
{
    public static Command Create()
    {
        var path = JobFlags.Folder();
        var format = new Option<string>("--format") { Description = "How to print them." }.AcceptOnlyFromAmong("table", "csv", "json");
        var (csv, json) = (new Option<bool>("--csv") { Description = "The same as --format csv." }, new Option<bool>(
            "--json")
        { Description = "The same as --format json." });
        var series = new Option<bool>("--series") { Description = "Gives each rank's figures over time. JSON always has them." };
        var command = new Command("stats", "Shows each rank's statistics, of a live or ended run.") { path, format, csv, json, series };
        command.SetAction(parsed =>
        {
            var folder = RunFolder.Open(parsed.GetRequiredValue(path));
            var beats = Heartbeat.ReadAll(folder);
            RankStatistics[] ranks = beats.IsEmpty
                ? throw new Source(folder.Root).Error("the run has not started, so it has no statistics yet")
                : [.. beats.Select(beat => beat.Series[^1].Totals)];
            var (samples, balance) = (beats.SelectMany(beat => beat.Series), Balance.Of(ranks));
            Console.Write(
                (parsed.GetValue(json) ? "json" : parsed.GetValue(csv) ? "csv" : parsed.GetValue(format), parsed.GetValue(series)) switch
                {
                    ("json", _) => RunJson.Format(new { balance.LoadImbalance, balance.SlowestRank, Ranks = ranks, Series = samples }),
                    ("csv", true) => RankCsv.Series(samples),
                    ("csv", false) => RankCsv.Totals(ranks),
                    (_, true) => RankText.Series(samples),
                    _ => $"{RankText.Ranks(ranks)}\n{RankText.Phases(ranks)}",
                });
            return ExitCode.Done;
        });
        return command;
    }
}
