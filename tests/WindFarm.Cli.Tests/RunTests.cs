using System.Text.Json.Nodes;

namespace WindFarm.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public sealed class RunTests
{
    private const string Quick = "algorithm: {name: nsga2, population: 20}\nmodel: {name: island, demes: 2}\n";

    [Test]
    public void ARunLeavesResultsThatEvaluateConfirms()
    {
        using var place = new Workplace();
        string output = place.Run("run site.yaml --generations 3 --out run").Expect(0).Output;
        var summary = place.Summary("run");
        JsonNode Evaluate(string layout) => JsonNode.Parse(place.Run($"evaluate site.yaml --layout run/{layout} --json").Expect(0).Output)!;
        Assert.That(Evaluate("best.csv").ToJsonString(), Is.EqualTo(summary["best"]!.ToJsonString()));
        Assert.That($"{Evaluate("layouts/1.csv")["aep_gwh"]}", Is.EqualTo(place.Column("run/front.csv", "aep_gwh")[0]));
        Assert.That(
            $"{summary["status"]} {summary["algorithm"]} {summary["generations"]} {summary["ranks"]}", Is.EqualTo("finished auto 3 1"));
        Assert.That(output, Does.Contain("as built").And.Contain("waiting"));
        Assert.That(place.Read("run/report.html"), Does.Contain("<svg").And.Not.Contain("could not be drawn"));
        Assert.That(
            File.ReadLines(place.PathOf("run/logs/rank-0000.jsonl")).Select(line => JsonNode.Parse(line)!["@t"]),
            Is.Not.Empty.And.None.Null);
        Assert.That(place.Run("status run").Expect(0).Output, Does.Contain("finished"));
        Assert.That(place.Run("stats run --csv").Expect(0).Output.Split('\n')[0], Is.EqualTo(place.Read("run/ranks.csv").Split('\n')[0]));
        Assert.That(JsonNode.Parse(place.Run("stats run --json").Expect(0).Output)!["series"]!.AsArray(), Is.Not.Empty);

        Assert.That(place.Run("run site.yaml --out run").Expect(2).Error, Does.Contain("already holds a run"));
        Assert.That(place.Summary("run").ToJsonString(), Is.EqualTo(summary.ToJsonString()));
    }

    [Test]
    public void AFinishedRunCanBeMovedAndExtendedWithoutItsInputs()
    {
        using var place = new Workplace(Quick + "seed_layouts: seed.csv");
        place.Scratch.Write("seed.csv", "x,y\n0,0\n300,0\n600,0\n900,0\n1200,0\n1500,0\n");
        place.Run("run job.yaml --generations 30 --out whole").Expect(0);
        place.Run("run job.yaml --generations 12 --out part").Expect(0);
        Directory.Move(place.PathOf("part"), place.PathOf("moved"));
        Array.ForEach(["site.yaml", "seed.csv", "job.yaml"], name => File.Delete(place.PathOf(name)));
        place.Run("resume moved --generations 30").Expect(0);
        Assert.That(place.Results("moved"), Is.EqualTo(place.Results("whole")));

        File.AppendAllText(place.PathOf("moved/inputs/site.yaml"), "utility: lcoe\n");
        Assert.That(place.Run("resume moved").Expect(2).Error, Does.Contain("inputs/site.yaml changed"));
    }

    [Test]
    public void ARequestToStopSavesEverythingAndExits75([Values("USR1", "TERM", "INT", "STOP")] string request)
    {
        using var place = new Workplace(Quick + "stop: {wall_time: 1h}\ncheckpoint: {every: 0.2s}");
        using var run = place.Start("run job.yaml --out run --threads 1");
        run.WaitUntil(() => place.HasCheckpoint("run"));
        if (request == "STOP")
        {
            Assert.That(place.Run("status run").Expect(0).Output, Does.Match("Status +running"));
            Assert.That(place.Run("resume run").Expect(2).Error, Does.Contain("live"));
            place.Scratch.Write("run/STOP", "");
        }
        else
        {
            ChildProcess.Signal(run.Id, request);
        }

        run.Wait().Expect(75);
        var stopped = place.Summary("run");
        Assert.That($"{stopped["status"]} {stopped["ended_by"]} {stopped["best"]!["feasible"]}", Does.Match($"stopped .*{request}.* true"));

        int end = (int)stopped["generations"]! + 5;
        place.Run($"resume run --generations {end}").Expect(0);
        Assert.That(
            place.Column("run/history.csv", "generation").Take(2048).Select(int.Parse),
            Is.EqualTo(Enumerable.Range(1, Math.Min(end, 2048))));
        Assert.That((double)place.Summary("run")["wall_seconds"]!, Is.GreaterThan((double)stopped["wall_seconds"]!));
    }

    [Test]
    public void ARunThatFindsNothingLegalSaysSoAndWritesNoBest()
    {
        using var place = new Workplace("overrides: {turbines: {count: 5}, layout: null, site: {spacing: 1000}}");
        var result = place.Run("run job.yaml --generations 2 --out run").Expect(1);
        Assert.That(result.Error, Does.Contain("no feasible layout").And.Contain("smallest violation"));
        Assert.That(place.PathOf("run/best.csv"), Does.Not.Exist);
        Assert.That((bool)place.Summary("run")["least_violation"]!["feasible"]!, Is.False);
    }

    [Test]
    public void ARegularGridIsToldItsCost()
    {
        using var place = new Workplace("algorithm: {name: auto, regular_grid: true}\nobjectives: energy");
        Assert.That(place.Run("run job.yaml --generations 5 --out run").Expect(0).Output, Does.Contain("Straight rows cost"));
        Assert.That((double)place.Summary("run")["regular_grid_cost"]!, Is.InRange(0, 0.1));
    }

    [Test]
    public void BenchGivesItsPromisedKeys()
    {
        using var place = new Workplace();
        var times = JsonNode.Parse(place.Run("bench site.yaml --json --set search={directions:\t72,speeds:\t1}").Expect(0).Output)!;
        Assert.That((int)times["search_flow_cases"]!, Is.EqualTo(72));
        Assert.That(new[] { (double)times["search_us_per_layout"]!, (double)times["exact_us_per_layout"]! }, Is.All.Positive);
        Assert.That((long)times["vector_operations_per_layout"]!, Is.Positive);
    }

    /// <summary>Each folder under Fixtures was left by the release that introduced its format, and is never written again.</summary>
    [Test]
    public void EveryReleasedCheckpointFormatStillResumes(
        [Values("format-1-islands", "format-1-cellular", "format-1-pool", "format-2-auto")] string fixture)
    {
        using var place = new Workplace();
        ChildProcess.Run("cp", "-r", Repository.PathOf($"tests/WindFarm.Cli.Tests/Fixtures/{fixture}"), place.PathOf("run")).Expect(0);
        var (history, energy) = (place.Read("run/history.csv"), (float)place.Summary("run")["search_best"]!["aep_gwh"]!);
        Assert.That(place.Run("resume run --generations 9").Expect(0).Error, Does.Contain("from generation 5"));
        Assert.That(place.Read("run/history.csv"), Does.StartWith(history));
        Assert.That((float)place.Summary("run")["search_best"]!["aep_gwh"]!, Is.GreaterThanOrEqualTo(energy));
    }
}
