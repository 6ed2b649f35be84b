namespace WindFarm.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public sealed class SubmitTests
{
    [Test]
    public void TheScriptAsksForWhatTheJobSays()
    {
        using var place =
            new Workplace("slurm: {nodes: 4, tasks_per_node: 16, time_limit: 24h, modules: [openmpi/4.1], directives: [--mem=8G]}");
        string[] lines = place.Run("submit job.yaml --dry-run").Expect(0).Output.Split('\n');
        Assert.That(lines, Is.SupersetOf(
            new[] { "nodes=4", "ntasks-per-node=16", "time=24:00:00", "signal=USR1@300", "requeue", "mem=8G" }.Select(
                option => $"#SBATCH --{option}")));
        Assert.That(lines, Has.One.StartsWith("srun --mpi=pmix"));
        Assert.That(place.PathOf("runs"), Does.Not.Exist);
    }

    [Test]
    public void UsersTextStaysTextInTheScript()
    {
        using var place = new Workplace("""
            name: "a $(touch oops) `touch oops`\ntouch oops"
            slurm: {account: "x'; touch oops; '", launcher: [printf, "%s\\n", "$(touch oops); it's"]}
            """);
        place.Scratch.Write("run.sh", place.Run("submit job.yaml --dry-run --out $(>oops)").Expect(0).Output);
        using var shell = new ChildProcess(["bash", "run.sh"], place.Scratch.Root);
        Assert.That(shell.Wait().Output, Does.Contain("$(touch oops); it's\n").And.Contain("/$(>oops)\n"));
        Assert.That(place.PathOf("oops"), Does.Not.Exist);
    }

    [Test]
    public void ARunThatKeepsFailingIsNotRequeuedForEver()
    {
        using var place = new Workplace("stop: {wall_time: 1h}");
        foreach (string tool in new[] { "sbatch", "scontrol" })
        {
            ChildProcess.Run(
                "chmod", "+x", place.Scratch.Write($"mocks/{tool}", "#!/bin/sh\necho \"$@\" >> \"$0.log\"; echo 17\n")).Expect(0);
        }

        var program = WindFarmProgram.Alone.With("PATH", $"{place.PathOf("mocks")}:/bin:/usr/bin").With("SLURM_JOB_ID", "17");
        Assert.That(place.Run("submit job.yaml --out run", program).Expect(0).Output, Does.Contain("job 17"));
        Assert.That(Enumerable.Range(0, 3).Select(_ => place.Run("requeue run", program).ExitCode), Is.EqualTo([75, 75, 1]));
        Assert.That(place.Read("mocks/scontrol.log"), Is.EqualTo("requeue 17\nrequeue 17\n"));
    }
}
