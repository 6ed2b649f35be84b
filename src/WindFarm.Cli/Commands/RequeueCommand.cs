using System.CommandLine;
using WindFarm.Cli.Running;
using WindFarm.Cli.Slurm;
using WindFarm.Formats;
using WindFarm.Formats.Jobs;
using WindFarm.Formats.Runs;

namespace WindFarm.Cli.Commands;

/// <summary>The last line of a submitted script.</summary>
internal static class RequeueCommand
{
    public static Command Create()
    {
        var path = JobFlags.Folder();
        var command = new Command("requeue", "Requeues this Slurm job unless its run is finished or keeps failing.") { path };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            var folder = RunFolder.Open(parsed.GetRequiredValue(path));
            switch (folder.ReadSummary())
            {
                case { Status: RunStatus.Finished } summary:
                    return summary.Best is null ? ExitCode.Failed : ExitCode.Done;
                case { EndedBy: StopRequests.ByFile }:
                    return ExitCode.Resumable;
            }

            string job = Environment.GetEnvironmentVariable("SLURM_JOB_ID") ?? throw new Source("requeue").Error("this is no Slurm job");
            int failures = Allocations.Record(folder).Failures;
            if (failures >= JobReader.Read(folder.Job).Settings.Slurm.MaxFailures)
            {
                throw new IOException(
                    $"{failures} allocations in a row saved no progress, so the run is not requeued. Mend the cause, then submit its folder.");
            }

            Console.Error.WriteLine($"Requeueing Slurm job {job}.");
            SlurmTools.Requeue(job);
            return ExitCode.Resumable;
        });
        return command;
    }
}
