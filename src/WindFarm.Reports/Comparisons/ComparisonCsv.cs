using WindFarm.Formats.Text;

namespace WindFarm.Reports.Comparisons;

/// <summary>A comparison as CSV files, with every digit. A file with nothing to say still has its header.</summary>
internal sealed class ComparisonCsv(Comparison comparison)
{
    public IEnumerable<(string Name, string Text)> Files() =>
    [
        ("comparison.csv", Standings()), ("runs.csv", Runs()), ("pairs.csv", Pairs()), ("overall.csv", Overall()),
        ("aggregated-front.csv", AggregatedFronts()), ("fronts-over-time.csv", FrontsOverTime()),
    ];

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    private static object?[] Row(string? scenario, string metric, string test, Pair pair) =>
        [scenario, metric, pair.First, pair.Second, test, pair.Test.Statistic, pair.Test.P, pair.HolmP];

    private string Standings() => Csv.Table(
        ["scenario", "metric", "method", "rank", "median", "q1", "q3", "min", "max", "runs", "evaluations", "front_share"],
        comparison.Contests.SelectMany(contest => contest.Standings.Select(s => new object?[]
        {
            contest.Scenario, contest.Measure.Key, s.Method, s.Rank, Finite(s.Spread.Median), Finite(s.Spread.LowerQuartile),
            Finite(s.Spread.UpperQuartile), Finite(s.Spread.Least), Finite(s.Spread.Most), s.Runs.Length, s.Evaluations,
            comparison.FrontsOf(contest.Scenario)?.Aggregated.ShareOf(s.Method),
        })));

    private string Runs() => Csv.Table(
        ["scenario", "metric", "method", "seed", "value", "evaluations", "folder"],
        from contest in comparison.Contests
        from standing in contest.Standings
        from run in standing.Runs
        select new object?[]
        {
            contest.Scenario, contest.Measure.Key, standing.Method, run.Run.Seed, Finite(run.Value), run.Run.Evaluations, run.Run.Folder,
        });

    private string Pairs() => Csv.Table(
        ["scenario", "metric", "first", "second", "test", "statistic", "p", "p_holm"],
        comparison.Contests.SelectMany(
            contest => contest.Pairs.Select(pair => Row(contest.Scenario, contest.Measure.Key, "mann-whitney", pair)))
            .Concat(comparison.Leagues.SelectMany(league => league.Pairs.Select(pair => Row(null, league.Key, "wilcoxon", pair)))));

    private string Overall() => Csv.Table(
        ["metric", "method", "mean_rank", "wins", "median_gap", "scenarios", "friedman_chi2", "friedman_p"],
        comparison.Leagues.SelectMany(league => league.Placings.Select(p => new object?[]
        {
            league.Key, p.Method, p.MeanRank, p.Wins, Finite(p.Gap), league.Scenarios, league.Friedman.Statistic, league.Friedman.P,
        })));

    private string AggregatedFronts()
    {
        var objectives = comparison.Fronts.SelectMany(fronts => fronts.Objectives).Distinct().ToArray();
        return Csv.Table(
            ["scenario", "method", "seed", "folder", "id", .. objectives.Select(objective => objective.Key)],
            comparison.Fronts.SelectMany(fronts => fronts.Members().Select(object?[] (member) =>
            [
                fronts.Scenario, member.Run.Method, member.Run.Seed, member.Run.Folder, member.Id,
                .. objectives.Select(o => fronts.Objectives.IndexOf(o) is >= 0 and int m ? o.Minimised(member.Point[m]) : (double?)null),
            ])));
    }

    private string FrontsOverTime() => Csv.Table(
        ["scenario", "clock", "at", "method", "front_share", "hypervolume"],
        from fronts in comparison.Fronts
        from clock in new[] { Clock.Evaluations, Clock.WallTime }
        from moment in fronts.OverTime(clock)
        select new object?[] { fronts.Scenario, clock.Key, moment.At, moment.Method, moment.Share, moment.Hypervolume });
}
