using System.Globalization;
using WindFarm.Parallel.Messaging;

namespace WindFarm.Parallel.Ranks;

/// <summary>Where the ranks run, and how many cores each may use.</summary>
public static class Cores
{
    /// <summary>This rank's share: the cores that it may run on, divided among the ranks of its host that may run on the same.</summary>
    public static int ShareOf(Communicator world)
    {
        string seat = $"{Environment.MachineName} {Affinity()}";
        var seats = world.Gather(Codecs.Text, [seat]);
        int sharers = world.Broadcast(Codecs.Text.Many(), () => seats).Count(other => other == seat);
        int granted = int.TryParse(Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK"), CultureInfo.InvariantCulture, out int cpus)
            ? cpus
            : int.MaxValue;
        return Math.Max(1, Math.Min(granted, Environment.ProcessorCount / sharers));
    }

    private static string? Affinity() => OperatingSystem.IsLinux()
        ? File.ReadLines("/proc/self/status").FirstOrDefault(line => line.StartsWith("Cpus_allowed_list", StringComparison.Ordinal))
        : null;
}
