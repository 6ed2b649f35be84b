using WindFarm.Formats.Text;
using WindFarm.Parallel.Running;
using WindFarm.Physics.Scoring;
using WindFarm.Search;

namespace WindFarm.Formats.Runs;

/// <summary>A row of history.csv or front-history.csv.</summary>
/// <param name="Objectives">Each in its own unit and sign; NaN while no layout is legal.</param>
public sealed record Moment(double Evaluations, double WallSeconds, ImmutableArray<double> Objectives, string? Origin);

/// <summary>
/// The chronicle as history.csv and front-history.csv. Each segment starts by writing them whole from its checkpoint, so a
/// kill leaves no gap and no repeated row.
/// </summary>
public sealed class HistoryFiles(RunFolder folder, ImmutableArray<Metric> objectives)
{
    private static readonly string[] Clocks = ["generation", "evaluations", "wall_seconds"];

    private int rows = -1, fronts = -1;

    public void Update(Chronicle chronicle)
    {
        Add(folder.History, rows, "shortfall_m", chronicle.History.Skip(rows).Select(row =>
            Row(row.Generation, row.Evaluations, row.Seconds, row.Best, row.Best.Shortfall)));
        if (objectives.Length > 1)
        {
            Add(folder.FrontHistory, fronts, "algorithm", chronicle.Fronts.Skip(fronts).SelectMany(front =>
                front.Members.Select(member => Row(front.Generation, front.Evaluations, front.Seconds, member.Score, member.Origin))));
        }

        (rows, fronts) = (chronicle.History.Count, chronicle.Fronts.Count);
    }

    public ImmutableArray<Moment> ReadBest() => Read(folder.History);

    public ImmutableArray<Moment> ReadFronts() => Read(folder.FrontHistory);

    private ImmutableArray<Moment> Read(string path) =>
    [
        .. Csv.Read(path).Select(row => new Moment(
            Numbers.Parse(row["evaluations"]) ?? 0,
            Numbers.Parse(row["wall_seconds"]) ?? 0,
            [.. objectives.Select(metric => Numbers.Parse(row[metric.Key]) ?? double.NaN)],
            row.GetValueOrDefault("algorithm"))),
    ];

    private string Row(long generation, long evaluations, double seconds, Score score, object last) => Csv.Row(
    [
        generation, evaluations, Math.Round(seconds, 3),
        .. objectives.Select((metric, i) => score.IsFeasible ? (object)(float)metric.Minimised(score.Objectives[i]) : null),
        last,
    ]);

    private void Add(string path, int written, string last, IEnumerable<string> lines)
    {
        if (written < 0)
        {
            AtomicFile.Write(path, Csv.Row([.. Clocks, .. objectives.Select(metric => metric.Key), last]) + string.Concat(lines));
        }
        else if (string.Concat(lines) is not "" and var text)
        {
            File.AppendAllText(path, text);
        }
    }
}
