using System.Diagnostics;

namespace WindFarm.Parallel.Ranks;

/// <summary>Adds up a rank's statistics, from any thread. Waiting is the time that nothing else accounts for.</summary>
public sealed class RankMeter
{
    private readonly Lock gate = new();
    private readonly Stopwatch clock = new();
    private RankStatistics earlier = new(), now = new();

    /// <summary>The time searched since <see cref="Start"/>.</summary>
    internal double Seconds => clock.Elapsed.TotalSeconds;

    public RankStatistics Read()
    {
        using var process = Process.GetCurrentProcess();
        lock (gate)
        {
            double waiting = Math.Max(0, Seconds - now.Phases().Sum(phase => phase.Seconds));
            return earlier.Plus(now with { WaitingSeconds = waiting, PeakMemoryMb = process.PeakWorkingSet64 / 1e6 });
        }
    }

    /// <param name="before">Who this rank is, and what it did in earlier segments.</param>
    internal void Start(RankStatistics before)
    {
        lock (gate)
        {
            (earlier, now) = (before, new RankStatistics());
            clock.Restart();
        }
    }

    internal void Stop() => clock.Stop();

    internal void Add(RankStatistics more)
    {
        lock (gate)
        {
            now = clock.IsRunning ? now.Plus(more) : now;
        }
    }
}
