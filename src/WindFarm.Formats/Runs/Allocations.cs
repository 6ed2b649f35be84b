namespace WindFarm.Formats.Runs;

/// <summary>What the end of one Slurm allocation leaves for the end of the next.</summary>
/// <param name="Generation">That of the newest checkpoint.</param>
/// <param name="Failures">Allocations in a row that ended with no further generation saved.</param>
public sealed record Allocations(long Generation, int Failures)
{
    /// <summary>Counts an allocation that has ended.</summary>
    public static Allocations Record(RunFolder folder)
    {
        var before = RunJson.TryRead<Allocations>(folder.Allocations) ?? new Allocations(0, 0);
        long generation = folder.ReadSummary()?.CheckpointGeneration ?? 0;
        var now = generation > before.Generation ? new Allocations(generation, 0) : before with { Failures = before.Failures + 1 };
        RunJson.Write(folder.Allocations, now, durable: true);
        return now;
    }

    public static void Forget(RunFolder folder) => File.Delete(folder.Allocations);
}
