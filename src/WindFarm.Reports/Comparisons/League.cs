using WindFarm.Reports.Statistics;

namespace WindFarm.Reports.Comparisons;

/// <param name="Wins">The scenarios on which its median is the best, alone or not.</param>
/// <param name="Gap">The median over scenarios of how far its median is behind the best, as a fraction of that.</param>
internal sealed record Placing(string Method, double MeanRank, int Wins, double Gap);

/// <summary>The methods across scenarios, as Demšar (2006) advises: each scenario is one block, and gives each method's median.</summary>
internal sealed class League
{
    /// <param name="contests">Each with the same methods.</param>
    public League(string key, string heading, IReadOnlyList<Contest> contests)
    {
        (Key, Heading, Scenarios) = (key, heading, contests.Count);
        string[] methods = [.. contests[0].Methods.Order(StringComparer.Ordinal)];
        var gaps = methods.ToDictionary(method => method, method => contests.Select(contest => Gap(contest, method)).ToArray());
        Placings =
        [
            .. methods.Select(method => new Placing(
                    method, contests.Average(contest => contest[method].Rank), gaps[method].Count(gap => gap == 0),
                    Spread.Of(gaps[method]).Median))
                .OrderBy(placing => placing.MeanRank),
        ];
        Friedman = RankTests.Friedman([.. contests.Select(contest => methods.Select(method => contest[method].Rank).ToArray())]);
        Pairs = Pair.Among(
            [.. Placings.Select(placing => placing.Method)],
            (first, second) => RankTests.Wilcoxon(gaps[first].Zip(gaps[second], (a, b) => a == b ? 0 : a - b)));
    }

    public string Key { get; }

    public string Heading { get; }

    public int Scenarios { get; }

    /// <summary>By mean rank, best first.</summary>
    public ImmutableArray<Placing> Placings { get; }

    public TestResult Friedman { get; }

    public ImmutableArray<Pair> Pairs { get; }

    /// <summary>Relative, so that a scenario with large figures does not outweigh the others.</summary>
    private static double Gap(Contest contest, string method)
    {
        double best = contest.Standings[0].Spread.Median, own = contest[method].Spread.Median;
        return own == best ? 0 : Math.Abs(own - best) / (best == 0 ? 1 : Math.Abs(best));
    }
}
