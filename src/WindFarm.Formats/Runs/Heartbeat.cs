using WindFarm.Formats.Text;
using WindFarm.Parallel.Ranks;

namespace WindFarm.Formats.Runs;

/// <summary>A rank's figures at one moment.</summary>
/// <param name="MemoryMb">Resident now, as opposed to the peak.</param>
public sealed record RankSample(double WallSeconds, long Generation, double MemoryMb, RankStatistics Totals);

/// <summary>The file in which a rank shows that it lives, with its figures over time.</summary>
/// <param name="Series">Evenly spread over the run, and ending with the latest.</param>
public sealed record Heartbeat(int ProcessId, DateTimeOffset SeenAt, ImmutableArray<RankSample> Series)
{
    private const int Samples = 48;

    public static Heartbeat? Read(RunFolder folder, int rank) => RunJson.TryRead<Heartbeat>(PathOf(folder, rank));

    /// <summary>Those of the latest segment's ranks that have one.</summary>
    public static ImmutableArray<Heartbeat> ReadAll(RunFolder folder) =>
        [.. Enumerable.Range(0, folder.ReadSummary()?.Ranks ?? 0).Select(rank => Read(folder, rank)).OfType<Heartbeat>()];

    /// <summary>The series with a new sample. When it is full, the sample whose neighbours are closest goes.</summary>
    public static ImmutableArray<RankSample> Extend(ImmutableArray<RankSample> series, RankSample sample)
    {
        ImmutableArray<RankSample> all = [.. series.Where(old => old.WallSeconds < sample.WallSeconds), sample];
        return all.Length <= Samples
            ? all
            : all.RemoveAt(Enumerable.Range(1, all.Length - 2).MinBy(i => all[i + 1].WallSeconds - all[i - 1].WallSeconds));
    }

    public void Write(RunFolder folder, int rank) => RunJson.Write(PathOf(folder, rank), this);

    private static string PathOf(RunFolder folder, int rank) => Path.Combine(folder.Heartbeats, RunFolder.RankName(rank) + ".json");
}

/// <summary>The columns of ranks.csv and of <c>stats --format csv</c>.</summary>
public static class RankCsv
{
    private static readonly (string Name, Func<RankStatistics, object> Value)[] Columns =
    [
        ("rank", s => s.Rank), ("host", s => s.Host), ("threads", s => s.Threads), ("demes", s => s.Demes),
        ("evaluations", s => s.Evaluations),
        .. new RankStatistics().Phases().Select((phase, i) =>
            ($"{phase.Name}_seconds", (Func<RankStatistics, object>)(s => Math.Round(s.Phases()[i].Seconds, 6)))),
        ("bytes_sent", s => s.BytesSent), ("bytes_received", s => s.BytesReceived),
        ("migrants_sent", s => s.MigrantsSent), ("migrants_received", s => s.MigrantsReceived),
        ("peak_memory_mb", s => Math.Round(s.PeakMemoryMb, 1)),
    ];

    public static string Totals(IEnumerable<RankStatistics> ranks) =>
        Csv.Table(Columns.Select(column => column.Name), ranks.Select(rank => Columns.Select(column => column.Value(rank))));

    public static string Series(IEnumerable<RankSample> samples) => Csv.Table(
        [.. Columns.Select(column => column.Name), "wall_seconds", "generation", "memory_mb"],
        samples.Select(object[] (s) =>
            [.. Columns.Select(column => column.Value(s.Totals)), Math.Round(s.WallSeconds, 3), s.Generation, Math.Round(s.MemoryMb, 1)]));
}
