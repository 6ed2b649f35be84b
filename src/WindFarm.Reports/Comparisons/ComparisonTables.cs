using WindFarm.Formats.Text;

namespace WindFarm.Reports.Comparisons;

/// <summary>A titled table for people, on a terminal or in a page.</summary>
internal sealed record ShownTable(string Title, string[] Header, IEnumerable<string[]> Rows);

/// <summary>A comparison in words and tables. Nothing here depends on a clock, so the same runs always give the same text.</summary>
internal static class ComparisonTables
{
    public static string Text(Comparison comparison) => string.Join('\n', comparison.Contests.Select(contest => Of(contest, comparison))
        .Concat(comparison.Leagues.Select(Of))
        .Select(table => $"{Words.Printable(table.Title)}\n{TextTable.Render(table.Header, table.Rows)}")
        .Append(string.Concat(Verdicts(comparison).Select(verdict => Words.Printable(verdict) + "\n"))));

    /// <summary>Across scenarios where there are several; else on each.</summary>
    public static IEnumerable<string> Verdicts(Comparison comparison) => comparison.Leagues.IsEmpty
        ? comparison.Contests.Select(c => Verdict($"{c.Measure.Heading} on {c.Scenario}", c.Standings[0].Method, "median", c.Pairs))
        : comparison.Leagues.Select(l => Verdict($"{l.Heading} on {l.Scenarios} scenarios", l.Placings[0].Method, "mean rank", l.Pairs));

    public static ShownTable Of(Contest contest, Comparison comparison)
    {
        var (measure, fronts) = (contest.Measure, contest.Measure == Measure.Hypervolume ? comparison.FrontsOf(contest.Scenario) : null);
        return new ShownTable(
            $"{contest.Scenario}: {measure.Heading}, {(measure.IsMaximised ? "higher" : "lower")} is better",
            ["Method", "Rank", "Median", "Q1", "Q3", "Least", "Most", "p against first", "Runs", "Evaluations", .. fronts is null
                ? []
                : new[] { "Front share" }],
            contest.Standings.Select(string[] (standing) =>
            [
                standing.Method, $"{standing.Rank}",
                .. new[]
                {
                    standing.Spread.Median, standing.Spread.LowerQuartile, standing.Spread.UpperQuartile,
                    standing.Spread.Least, standing.Spread.Most,
                }
                    .Select(measure.Format),
                AgainstFirst(contest.Pairs, standing.Method), $"{standing.Runs.Length}", $"{standing.Evaluations:N0}",
                .. fronts is null ? [] : new[] { $"{fronts.Aggregated.ShareOf(standing.Method):0.0%}" },
            ]));
    }

    public static ShownTable Of(League league) => new(
        $"Across {league.Scenarios} scenarios: {league.Heading} (Friedman χ² {league.Friedman.Statistic:0.00}, p {P(league.Friedman.P)})",
        ["Method", "Mean rank", "Best on", "Behind the best", "p against first"],
        league.Placings.Select(
            p => new[] { p.Method, $"{p.MeanRank:0.00}", $"{p.Wins}", $"{p.Gap:0.00%}", AgainstFirst(league.Pairs, p.Method) }));

    public static ShownTable Of(ImmutableArray<Pair> pairs, string test) => new(
        $"Every pair, by {test}",
        ["Higher ranked", "Lower ranked", "Statistic", "p", "p after Holm"],
        pairs.Select(pair => new[] { pair.First, pair.Second, $"{pair.Test.Statistic}", P(pair.Test.P), P(pair.HolmP) }));

    private static string Verdict(string question, string first, string by, ImmutableArray<Pair> pairs)
    {
        var beaten = pairs.Where(pair => pair.First == first).ToLookup(pair => pair.HolmP < Pair.Significance, pair => pair.Second);
        string evidence = pairs.IsEmpty ? "It is the only method."
            : !beaten[true].Any() ? "No other method differs from it significantly"
            : !beaten[false].Any() ? "Every other method differs from it significantly"
            : $"It differs significantly from {string.Join(", ", beaten[true])}, but not from {string.Join(", ", beaten[false])}";
        return $"{question}: {first} is first by {by}. {evidence}{(pairs.IsEmpty ? "" : $" (p < {Pair.Significance} after Holm's correction).")}";
    }

    private static string AgainstFirst(ImmutableArray<Pair> pairs, string method) =>
        pairs.FirstOrDefault(pair => pair.Second == method) is { } pair ? P(pair.HolmP) : "";

    private static string P(double p) => p < 0.001 ? $"{p:0.0e0}" : $"{p:0.000}";
}
