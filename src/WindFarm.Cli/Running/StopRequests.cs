using System.Runtime.InteropServices;
using WindFarm.Cli.Slurm;
using WindFarm.Formats.Runs;

namespace WindFarm.Cli.Running;

/// <summary>Everything that can ask one rank to stop early: a signal, the STOP file, or the end of the allocation.</summary>
internal sealed class StopRequests : IDisposable
{
    public const string ByFile = "STOP file";

    private readonly CancellationTokenSource source = new();
    private readonly List<IDisposable> watchers = [];
    private string? reason;

    public StopRequests()
    {
        Catch(PosixSignal.SIGINT, "SIGINT");
        Catch(PosixSignal.SIGTERM, "SIGTERM");
        if (!OperatingSystem.IsWindows())
        {
            Catch((PosixSignal)(OperatingSystem.IsLinux() ? 10 : 30), "SIGUSR1");
        }
    }

    public CancellationToken Token => source.Token;

    /// <summary>The first request that this rank met, if any.</summary>
    public string? Reason => Volatile.Read(ref reason);

    /// <summary>Watches for the folder's STOP file, and for the end of the allocation if there is one.</summary>
    public void Watch(RunFolder folder)
    {
        // A STOP file that was already obeyed is no new request.
        if (folder.ReadSummary() is { Status: RunStatus.Finished } or { EndedBy: ByFile })
        {
            File.Delete(folder.Stop);
        }

        WatchFile(folder.Stop, TimeSpan.FromMilliseconds(250));
        if (SlurmTools.TimeLeft() is { } left && left < TimeSpan.FromDays(45))
        {
            var margin = TimeSpan.FromSeconds(Math.Clamp(left.TotalSeconds / 10, 10, 120));
            watchers.Add(new Timer(_ => Request("the end of the allocation"), null, left > margin
                ? left - margin
                : TimeSpan.Zero, Timeout.InfiniteTimeSpan));
        }
    }

    private void WatchFile(string path, TimeSpan period) => watchers.Add(new Timer(
        _ =>
        {
            if (File.Exists(path))
            {
                Request(ByFile);
            }
        },
        null, period, period));

    public void Dispose()
    {
        watchers.ForEach(watcher => watcher.Dispose());
        lock (source)
        {
            reason ??= "ended";
            source.Dispose();
        }
    }

    /// <summary>Repeats are harmless: scancel and launchers can deliver one signal twice.</summary>
    private void Request(string why)
    {
        lock (source)
        {
            if (reason is null)
            {
                reason = why;
                source.Cancel();
            }
        }
    }

    private void Catch(PosixSignal signal, string name) => watchers.Add(PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        Request(name);
    }));
}
