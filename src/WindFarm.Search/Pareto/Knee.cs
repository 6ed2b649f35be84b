namespace WindFarm.Search.Pareto;

/// <summary>The compromise on a front that is taken when the scenario names no utility.</summary>
public static class Knee
{
    /// <summary>
    /// The index of the member that bulges furthest beyond the front's extremes, with each objective scaled from 0 at its
    /// best to 1 at its worst. Where none bulges, it is the member whose worst scaled objective is least.
    /// </summary>
    public static int Of(IReadOnlyList<Score> front)
    {
        int[] members = [.. Enumerable.Range(0, front.Count)];
        double[][] columns = [.. front[0].Objectives.Select((_, m) => Scaled([.. front.Select(score => score.Objectives[m] / 2)]))];
        double Sum(int member) => columns.Sum(column => column[member]);
        double chord = columns.Min(column => Sum(Array.IndexOf(column, 0))) - 1e-9;
        return members.MinBy(i => (Math.Min(Sum(i), chord), columns.Max(column => column[i])));
    }

    private static double[] Scaled(double[] values)
    {
        double best = values.Min(), extent = values.Max() - best;
        return [.. values.Select(value => extent > 0 ? (value - best) / extent : 0)];
    }
}
