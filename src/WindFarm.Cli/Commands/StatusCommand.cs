using System.CommandLine;
using WindFarm.Cli.Running;
using WindFarm.Formats.Runs;
using WindFarm.Formats.Text;
using WindFarm.Reports;

namespace WindFarm.Cli.Commands;

/// <summary>Reads only the folder's small files, so it works from a login node and never disturbs the run.</summary>
internal static class StatusCommand
{
    public static Command Create()
    {
        var (path, json) = (JobFlags.Folder(), new Option<bool>("--json") { Description = "Prints one JSON object." });
        var command = new Command("status", "Shows the progress of a live or ended run.") { path, json };
        command.SetAction(parsed =>
        {
            var folder = RunFolder.Open(parsed.GetRequiredValue(path));
            var summary = folder.ReadSummary() ?? new RunSummary { Status = RunStatus.Stopped, EndedBy = "not started" };
            bool live = summary.Status == RunStatus.Running && folder.ReadOwner() is { MayBeAlive: true };
            double? left = summary is { Progress: > 0 and var done } ? summary.WallSeconds * (1 - done) / done : null;
            Rank[] ranks =
            [
                .. Enumerable.Range(0, summary.Ranks).Select(rank => Heartbeat.Read(folder, rank) is { Series: [.., var last] } beat
                    ? new Rank(rank, last.Totals.Host, last.Generation, Age(beat.SeenAt))
                    : new Rank(rank, "", 0, null)),
            ];
            Console.Write(parsed.GetValue(json)
                ? RunJson.Format(new
                {
                    summary.Status,
                    Live = live,
                    summary.EndedBy,
                    summary.Progress,
                    summary.Generations,
                    summary.Evaluations,
                    summary.WallSeconds,
                    SecondsLeft = left,
                    summary.SearchBest,
                    summary.CheckpointAt,
                    summary.CheckpointGeneration,
                    Heartbeats = ranks.Select(rank => new { Rank = rank.Number, rank.Host, rank.Generation, rank.AgeSeconds }),
                })
                : Text(summary, live, left, ranks));
            return ExitCode.Done;
        });
        return command;
    }

    private static double Age(DateTimeOffset time) => Math.Max(0, (DateTimeOffset.UtcNow - time).TotalSeconds);

    private static string Text(RunSummary summary, bool live, double? left, Rank[] ranks)
    {
        string state = summary.Status switch
        {
            RunStatus.Running => live ? "running" : "stopped without warning (killed, or its node died); `windfarm resume` goes on",
            RunStatus.Stopped => $"stopped ({summary.EndedBy}); `windfarm resume` goes on",
            _ => $"finished ({summary.EndedBy})",
        };
        string effort = $"generation {summary.Generations:N0}, {summary.Evaluations:N0} evaluations, "
            + ProgressLine.Time(summary.WallSeconds);
        string checkpoint = summary.CheckpointAt is { } at
            ? $"generation {summary.CheckpointGeneration:N0}, {ProgressLine.Time(Age(at))} ago"
            : "none yet";
        return $"""
            Run              {Words.Printable(summary.Name)}: {summary.Algorithm}, {summary.Model}
            Status           {state}
            Progress         {summary.Progress:0.0%}: {effort}
            Time left        {(left is { } seconds ? ProgressLine.Time(Math.Min(seconds, 3e9)) : "unknown")}
            Best so far      {ProgressLine.Best(summary)}
            Last checkpoint  {checkpoint}


            """ + TextTable.Render(
            ["rank", "host", "generation", "heartbeat"],
            ranks.Select(string[] (rank) =>
                [$"{rank.Number}", rank.Host, $"{rank.Generation:N0}",
                    rank.AgeSeconds is { } age ? $"{ProgressLine.Time(age)} ago" : "none"]));
    }

    private sealed record Rank(int Number, string Host, long Generation, double? AgeSeconds);
}
