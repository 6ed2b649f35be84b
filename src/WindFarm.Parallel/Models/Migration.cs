using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using WindFarm.Search;
using WindFarm.Search.Pareto;

namespace WindFarm.Parallel.Models;

public enum Topology
{
    Ring,
    Torus,
    Complete,
    None,
}

public enum EmigrantPolicy
{
    Best,
    Random,
    Tournament,
}

public enum ReplacementPolicy
{
    Worst,
    Random,
    WorstIfBetter,
}

/// <summary>Who leaves an island, how often, and whose place they take (Tangen, section 2.2.2). Emigrants are copies.</summary>
public sealed record Migration
{
    [Description("The generations between two migrations.")]
    [Range(1, int.MaxValue)]
    public int Interval { get; init; } = 20;

    [Description("The share of an island that is sent along each route; at least one individual unless it is 0.")]
    [Range(0.0, 1.0)]
    public double Rate { get; init; } = 0.033;

    [Description("Who emigrates: the best, any, or the winners of binary tournaments.")]
    public EmigrantPolicy Emigrants { get; init; }

    [Description("Whose place an immigrant takes: the worst, anyone's but the best's, or the worst only if it is dominated.")]
    public ReplacementPolicy Replacement { get; init; }

    [Description("Whether islands wait for each other's migrants. By default they do, except auto's in a run bounded by time alone.")]
    public bool? Synchronous { get; init; }

    /// <summary>The islands to which one sends. A torus is the squarest grid of all the islands, joined at its edges.</summary>
    internal static int[] Routes(Topology topology, int island, int islands)
    {
        int width = Enumerable.Range(1, (int)Math.Sqrt(islands)).Last(divisor => islands % divisor == 0), row = island - island % width;
        IEnumerable<int> routes = topology switch
        {
            Topology.Ring => [island + 1],
            Topology.Torus => [row + (island + 1) % width, row + (island + width - 1) % width, island + width, island + islands - width],
            Topology.Complete => Enumerable.Range(0, islands),
            _ => [],
        };
        return [.. routes.Select(to => to % islands).Where(to => to != island).Distinct().Order()];
    }

    internal ImmutableArray<Individual> Choose(IReadOnlyList<Individual> population, RandomSource random)
    {
        int[] order = Ranking.BestFirst(population);
        int count = Rate == 0 ? 0 : Math.Min(order.Length, Math.Max(1, (int)Math.Round(Rate * order.Length)));
        if (Emigrants == EmigrantPolicy.Random)
        {
            random.Shuffle<int>(order);
        }

        int Winner() => Math.Min(random.Next(order.Length), random.Next(order.Length));
        return [.. Enumerable.Range(0, count).Select(i => population[order[Emigrants == EmigrantPolicy.Tournament ? Winner() : i]])];
    }

    /// <summary>The place of each immigrant that is let in. An island's best stays, unless it is the only one and is beaten.</summary>
    internal ImmutableArray<(long Key, Individual Value)> Settle(
        IReadOnlyList<Individual> population, IReadOnlyList<Individual> immigrants, RandomSource random)
    {
        int[] places = [.. Ranking.BestFirst(population).Skip(population.Count > 1 ? 1 : 0).Reverse()];
        if (Replacement == ReplacementPolicy.Random)
        {
            random.Shuffle<int>(places);
        }

        bool mustWin = Replacement == ReplacementPolicy.WorstIfBetter || population.Count == 1;
        return
        [
            .. places.Zip(Ranking.Best(immigrants, immigrants.Count), (place, immigrant) => (Key: (long)place, Value: immigrant))
                .Where(pair => !mustWin || pair.Value.Score.Dominates(population[(int)pair.Key].Score)),
        ];
    }
}
