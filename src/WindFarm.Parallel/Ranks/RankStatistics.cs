using WindFarm.Parallel.Messaging;

namespace WindFarm.Parallel.Ranks;

/// <summary>What one rank has done. Its times are wall time, and add up to the time that it has searched.</summary>
public sealed record RankStatistics
{
    public int Rank { get; init; }

    public string Host { get; init; } = "";

    public int Threads { get; init; }

    /// <summary>The demes, pool partitions or tori that it hosts or helps with.</summary>
    public int Demes { get; init; }

    public long Evaluations { get; init; }

    public double EvaluationSeconds { get; init; }

    public double BreedingSeconds { get; init; }

    public double CommunicationSeconds { get; init; }

    public double WaitingSeconds { get; init; }

    public double CheckpointSeconds { get; init; }

    public long BytesSent { get; init; }

    public long BytesReceived { get; init; }

    public long MigrantsSent { get; init; }

    public long MigrantsReceived { get; init; }

    public double PeakMemoryMb { get; init; }

    internal static Codec<RankStatistics> Codec { get; } = new(
        (writer, s) =>
        {
            writer.Write(s.Host);
            Array.ForEach([s.Rank, s.Threads, s.Demes], writer.Write);
            Array.ForEach([s.Evaluations, s.BytesSent, s.BytesReceived, s.MigrantsSent, s.MigrantsReceived], writer.Write);
            Array.ForEach([.. s.Phases().Select(phase => phase.Seconds), s.PeakMemoryMb], writer.Write);
        },
        reader => new RankStatistics
        {
            Host = reader.ReadString(),
            Rank = reader.ReadInt32(),
            Threads = reader.ReadInt32(),
            Demes = reader.ReadInt32(),
            Evaluations = reader.ReadInt64(),
            BytesSent = reader.ReadInt64(),
            BytesReceived = reader.ReadInt64(),
            MigrantsSent = reader.ReadInt64(),
            MigrantsReceived = reader.ReadInt64(),
            EvaluationSeconds = reader.ReadDouble(),
            BreedingSeconds = reader.ReadDouble(),
            CommunicationSeconds = reader.ReadDouble(),
            WaitingSeconds = reader.ReadDouble(),
            CheckpointSeconds = reader.ReadDouble(),
            PeakMemoryMb = reader.ReadDouble(),
        });

    public ImmutableArray<(string Name, double Seconds)> Phases() =>
    [
        ("evaluation", EvaluationSeconds), ("breeding", BreedingSeconds), ("communication", CommunicationSeconds),
        ("waiting", WaitingSeconds), ("checkpoint", CheckpointSeconds),
    ];

    /// <summary>This rank, with the other's counts and times added.</summary>
    public RankStatistics Plus(RankStatistics other) => this with
    {
        Evaluations = Evaluations + other.Evaluations,
        EvaluationSeconds = EvaluationSeconds + other.EvaluationSeconds,
        BreedingSeconds = BreedingSeconds + other.BreedingSeconds,
        CommunicationSeconds = CommunicationSeconds + other.CommunicationSeconds,
        WaitingSeconds = WaitingSeconds + other.WaitingSeconds,
        CheckpointSeconds = CheckpointSeconds + other.CheckpointSeconds,
        BytesSent = BytesSent + other.BytesSent,
        BytesReceived = BytesReceived + other.BytesReceived,
        MigrantsSent = MigrantsSent + other.MigrantsSent,
        MigrantsReceived = MigrantsReceived + other.MigrantsReceived,
        PeakMemoryMb = Math.Max(PeakMemoryMb, other.PeakMemoryMb),
    };
}
