using WindFarm.Formats.Runs;
using WindFarm.Parallel.Ranks;

namespace WindFarm.Reports.Runs;

/// <summary>How evenly ranks shared the work.</summary>
/// <param name="LoadImbalance">The busiest rank's time in evaluation and breeding, over the mean, less 1.</param>
/// <param name="SlowestRank">The rank with the most such time for each of its evaluations.</param>
public sealed record Balance(double LoadImbalance, int SlowestRank)
{
    public static Balance Of(IReadOnlyList<RankStatistics> ranks)
    {
        static double Busy(RankStatistics rank) => rank.EvaluationSeconds + rank.BreedingSeconds;
        return new Balance(
            ranks.Average(Busy) is > 0 and var mean ? ranks.Max(Busy) / mean - 1 : 0,
            ranks.MaxBy(rank => rank.Evaluations > 0 ? Busy(rank) / rank.Evaluations : 0)!.Rank);
    }
}

/// <summary>Per-rank statistics as tables.</summary>
public static class RankText
{
    public static string Phases(IReadOnlyList<RankStatistics> ranks)
    {
        double total = Math.Max(1e-9, ranks.Average(rank => rank.Phases().Sum(phase => phase.Seconds)));
        var balance = Balance.Of(ranks);
        return TextTable.Render(
            [$"Seconds over {Display.Count(ranks.Count, "rank")}", "min", "mean", "max", "share"],
            ranks[0].Phases().Select((phase, i) => (phase.Name, Seconds: ranks.Select(rank => rank.Phases()[i].Seconds)))
                .Select(string[] (row) =>
                [row.Name, $"{row.Seconds.Min():0.00}", $"{row.Seconds.Average():0.00}",
                    $"{row.Seconds.Max():0.00}", $"{row.Seconds.Average() / total:0.0%}"]))
            + (ranks.Count > 1 ? $"Load imbalance {balance.LoadImbalance:0.0%}; the slowest is rank {balance.SlowestRank}.\n" : "");
    }

    public static string Ranks(IReadOnlyList<RankStatistics> ranks) => TextTable.Render(
        ["rank", "host", "threads", "demes", "evaluations", .. ranks[0].Phases()
            .Select(phase => $"{phase.Name} s"), "MB sent", "migrants", "peak MB"],
        ranks.Select(string[] (rank) =>
        [
            $"{rank.Rank}", rank.Host, $"{rank.Threads}", $"{rank.Demes}", $"{rank.Evaluations:N0}",
            .. rank.Phases().Select(phase => $"{phase.Seconds:0.00}"), $"{rank.BytesSent / 1e6:0.00}",
            $"{rank.MigrantsSent:N0}", $"{rank.PeakMemoryMb:0}",
        ]));

    public static string Series(IEnumerable<RankSample> samples) => TextTable.Render(
        ["rank", "wall s", "generation", "evaluations", "waiting s", "memory MB"],
        samples.Select(string[] (s) =>
            [$"{s.Totals.Rank}", $"{s.WallSeconds:0.0}", $"{s.Generation:N0}", $"{s.Totals.Evaluations:N0}",
                $"{s.Totals.WaitingSeconds:0.00}", $"{s.MemoryMb:0}"]));
}
