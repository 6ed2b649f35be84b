using WindFarm.Parallel.Messaging;
using WindFarm.Search;

namespace WindFarm.Parallel.Running;

/// <summary>Why all ranks pause.</summary>
public enum Pause
{
    None,
    Checkpoint,
    Interrupted,
    Finished,
}

/// <summary>The root's answer to a tally.</summary>
/// <param name="Horizon">The generation up to which ranks may go before the next.</param>
internal sealed record Verdict(Pause Pause, Effort Effort, long Horizon, bool WantsFront)
{
    public static Codec<Verdict> Codec { get; } = new(
        (writer, verdict) =>
        {
            var (generations, evaluations, seconds, stalled) = verdict.Effort;
            Array.ForEach([(long)verdict.Pause, generations, evaluations], writer.Write);
            writer.Write(seconds);
            Array.ForEach([stalled, verdict.Horizon], writer.Write);
            writer.Write(verdict.WantsFront);
        },
        reader => new Verdict(
            (Pause)reader.ReadInt64(),
            new Effort(reader.ReadInt64(), reader.ReadInt64(), reader.ReadDouble(), reader.ReadInt64()),
            reader.ReadInt64(),
            reader.ReadBoolean()));
}
