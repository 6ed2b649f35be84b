using System.Text.Json.Nodes;
using WindFarm.Formats.Layouts;
using WindFarm.Formats.Scenarios;
using WindFarm.Formats.Text;
using WindFarm.Parallel.Running;
using WindFarm.Physics;
using WindFarm.Physics.Scoring;

namespace WindFarm.Formats.Runs;

/// <param name="Objectives">In the scenario's order, each in its own unit and sign.</param>
/// <param name="Origin">The algorithm that made it.</param>
public sealed record FrontRow(string Id, ImmutableArray<double> Objectives, string Origin);

/// <summary>A run's layouts: best.csv, front.csv and layouts/.</summary>
public sealed class ResultFiles(RunFolder folder, ScenarioFile file)
{
    private ImmutableArray<Metric> Objectives => file.Scenario.Objectives;

    public string LayoutPath(string id) => Path.Combine(folder.Layouts, $"{id}.csv");

    /// <summary>Writes the files, and returns the summary with the figures that go with them.</summary>
    /// <param name="hurried">Leaves out the energy on a 1° rose, which takes long for a large farm.</param>
    public RunSummary Write(Harvest harvest, RunSummary summary, bool hurried)
    {
        bool legal = !harvest.Front.IsEmpty, several = legal && Objectives.Length > 1;
        var best = harvest.Best.Assessment;
        if (several)
        {
            WriteFront(harvest.Front);
        }

        AtomicFile.Write(legal ? folder.Best : folder.LeastViolation, LayoutCsv.Write(file, best));
        File.Delete(legal ? folder.LeastViolation : folder.Best);
        return summary with
        {
            BestId = several ? $"{harvest.Front.TakeWhile(member => !member.Assessment.Layout.Equals(best.Layout)).Count() + 1}" : null,
            BestOrigin = legal ? harvest.Best.Origin : null,
            Best = legal ? Describe(best, hurried) : null,
            LeastViolation = legal ? null : Describe(best, hurried),
            Start = harvest.Start is { } start ? Describe(start, hurried) : null,
        };
    }

    public ImmutableArray<FrontRow> ReadFront() =>
    [
        .. Csv.Read(folder.Front).Select(row =>
            new FrontRow(row["id"], [.. Objectives.Select(metric => Numbers.Parse(row[metric.Key]) ?? double.NaN)], row["algorithm"])),
    ];

    /// <summary>A layout with the energies that were stored beside it.</summary>
    public ImmutableArray<ReportedTurbine> ReadLayout(string path)
    {
        Placement[] placements = [.. LayoutReader.Read(file, path).Layout.Turbines, .. file.Scenario.Fixed.Turbines];
        return
        [
            .. Csv.Read(path).Zip(placements, (row, placement) => new ReportedTurbine(
                row["name"],
                file.Frame.ToUser(placement.Position),
                row["type"],
                new TurbineResult(
                    placement, row["fixed"] == "true",
                    new Energy(Numbers.Parse(row["gross_aep_gwh"]) ?? 0, Numbers.Parse(row["aep_gwh"]) ?? 0)))),
        ];
    }

    private JsonObject Describe(Assessment assessment, bool hurried) =>
        AssessmentJson.Build(file, assessment, hurried ? null : Assessor.ByDegree(file.Scenario)?.Assess(assessment.Layout));

    private void WriteFront(ImmutableArray<Finding> front)
    {
        string[] paths = [.. front.Select((_, i) => LayoutPath($"{i + 1}"))];
        foreach (var (path, member) in paths.Zip(front))
        {
            AtomicFile.Write(path, LayoutCsv.Write(file, member.Assessment));
        }

        AtomicFile.Write(folder.Front, Csv.Table(
            ["id", .. Objectives.Select(metric => metric.Key), "algorithm"],
            front.Select(
                object[] (member, i) => [i + 1, .. Objectives.Select(metric => (object)member.Assessment[metric]), member.Origin])));
        for (int stale = front.Length + 1; File.Exists(LayoutPath($"{stale}")); stale++)
        {
            File.Delete(LayoutPath($"{stale}"));
        }
    }
}
