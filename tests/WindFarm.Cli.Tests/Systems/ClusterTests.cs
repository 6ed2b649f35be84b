using System.Text.Json.Nodes;

namespace WindFarm.Cli.Tests.Systems;

[Category("System")]
public sealed class ClusterTests
{
    private const string Islands =
        "algorithm: {name: hybrid5, population: 40}\nmodel: {name: island, demes: 4, migration: {interval: 7}}\n";

    [Test]
    public void ThirtyKillsAtRandomMomentsChangeNothing()
    {
        using var place = new Workplace(Islands + "stop: {wall_time: 1h}\ncheckpoint: {every: 0s}");
        var (random, duringWrites) = (new Random(1), 0);
        string writing = place.PathOf("run/checkpoints/writing");
        string? Newest() => Directory.Exists(place.PathOf("run/checkpoints")) ? Directory.GetDirectories(
            place.PathOf("run/checkpoints"), "0*").Max() : null;
        for (int kill = 0; kill < 30; kill++)
        {
            string? before = Newest();
            using var run =
                place.Start(kill == 0 ? "run job.yaml --out run" : "resume run", kill % 3 == 1 ? WindFarmProgram.Mpich(2) : null);
            run.WaitUntil(() => Newest() != before || kill % 5 == 4, pollMilliseconds: 5);
            Thread.Sleep(random.Next(400));
            if (kill % 3 == 2 && kill % 5 != 4)
            {
                // Frozen before it is killed, since finding a process tree takes longer than a checkpoint does.
                run.WaitUntil(() => Directory.Exists(writing) && Freeze(run.Id, () => Directory.Exists(writing)), pollMilliseconds: 0);
                duringWrites++;
            }

            run.Kill();
        }

        int end = (int)place.Summary("run")["generations"]! + 1100;
        Assert.That(place.Run($"resume run --generations {end} --threads 1").Expect(0).Error, Does.Not.Contain("damaged"));
        place.Run($"run job.yaml --generations {end} --set checkpoint.every=1h --out whole").Expect(0);
        Assert.That(place.Results("run"), Is.EqualTo(place.Results("whole")));
        Assert.That(duringWrites, Is.EqualTo(8));
        Assert.That(
            File.ReadLines(place.PathOf("run/logs/rank-0000.jsonl")).Select(line => JsonNode.Parse(line)!)
                .Where(entry => entry["Evaluations"] is not null).Select(entry => (int)entry["Generation"]!),
            Is.Ordered.And.Unique);
    }

    [Test]
    public void ASignalToAnyRankStopsAll()
    {
        using var place = new Workplace(Islands + "stop: {wall_time: 1h}\ncheckpoint: {every: 0.2s}");
        using var run = place.Start("run job.yaml --out run", WindFarmProgram.Mpich(3));
        run.WaitUntil(() => place.HasCheckpoint("run"));
        ChildProcess.Signal((int)JsonNode.Parse(place.Read("run/heartbeats/rank-0002.json"))!["process_id"]!, "USR1");
        run.Wait().Expect(75);
        Assert.That($"{place.Summary("run")["ended_by"]}", Is.EqualTo("SIGUSR1"));
    }

    [Test]
    public void TheEndOfTheAllocationStopsARunInTime()
    {
        using var place = new Workplace(Islands + "stop: {wall_time: 1h}");
        place.Run(
            "run job.yaml --out run",
            WindFarmProgram.Alone.With("SLURM_JOB_END_TIME", $"{DateTimeOffset.UtcNow.ToUnixTimeSeconds() + 12}")).Expect(75);
        Assert.That($"{place.Summary("run")["ended_by"]}", Does.Contain("allocation"));
    }

    [Test]
    public void MpichAndOpenMpiGiveTheSameResults()
    {
        using var place = new Workplace(Islands + "stop: {generations: 30}");
        place.Run("run job.yaml --out mpich", WindFarmProgram.Mpich(2)).Expect(0);
        place.Run("run job.yaml --out open --generations 10", WindFarmProgram.OpenMpi(3)).Expect(0);
        place.Run("resume open --generations 30", WindFarmProgram.OpenMpi(2)).Expect(0);
        Assert.That(place.Results("open"), Is.EqualTo(place.Results("mpich")));
        Assert.That($"{place.Summary("open")["versions"]!["mpi"]}", Does.Contain("Open MPI"));
        Assert.That(
            place.Run("run job.yaml", WindFarmProgram.Mpich(2).With("WINDFARM_MPI_LIBRARY", "libmpi.so.40")).Expect(2).Error,
            Does.Contain("does not match"));
    }

    [Test]
    public void ARunOverTcpBetweenTwoNetworkNamespacesEnds()
    {
        using var place = new Workplace(Islands + "stop: {generations: 30}");
        string shell = place.Scratch.Write("rsh", "#!/bin/sh\nshift\nexec ip netns exec far sh -c \"$*\"\n");
        using var sandbox = new Sandbox(place.Scratch, """
            chmod +x rsh
            mount -t tmpfs none /run
            mount -t sysfs none /sys
            ip netns add far
            ip link add near type veth peer name far netns far
            ip address add 10.99.0.1/24 dev near
            ip link set near up
            ip -n far address add 10.99.0.2/24 dev far
            ip -n far link set far up
            ip -n far link set lo up
            until ip link show near | grep -q 'state UP' && ip -n far link show far | grep -q 'state UP'; do sleep 0.1; done
            """);
        string[] launcher =
        [
            .. sandbox.Enter, $"--wd={place.Scratch.Root}", .. WindFarmProgram.Mpich(2).Launcher,
            "-launcher", "rsh", "-launcher-exec", shell,
            "-hosts", "10.99.0.1,10.99.0.2", "-localhost", "10.99.0.1",
        ];
        place.Run("run job.yaml --out tcp", new WindFarmProgram { Launcher = [.. launcher] }.With("UCX_TLS", "tcp,self")).Expect(0);
        place.Run("run job.yaml --out alone").Expect(0);
        Assert.That(place.Results("tcp"), Is.EqualTo(place.Results("alone")));
        long carried = long.Parse(File.ReadAllText(sandbox.PathOf("/sys/class/net/near/statistics/rx_bytes")), null);
        Assert.That(carried, Is.GreaterThan(long.Parse(place.Column("tcp/ranks.csv", "bytes_sent")[1], null)));
    }

    [Test]
    public void AFullDiskIsAClearErrorThatLeavesTheLastCheckpointWhole()
    {
        using var place = new Workplace(Islands);
        using var sandbox = new Sandbox(place.Scratch, "mkdir disk\nmount -t tmpfs -o size=8m none disk");
        var (inside, run) = (new WindFarmProgram { Launcher = [.. sandbox.Enter] }, place.PathOf("disk/run"));
        place.Run($"run {place.PathOf("job.yaml")} --generations 10 --out {run}", inside).Expect(0);
        string filler = sandbox.PathOf(place.PathOf("disk/filler"));
        ChildProcess.Run("sh", "-c", $"cat /dev/zero > '{filler}'; truncate -s -64K '{filler}'");
        Assert.That(
            place.Run($"resume {run} --generations 20", inside).Expect(1).Error, Does.Contain("No space left").And.Not.Contain("   at "));

        File.Delete(filler);
        Assert.That(
            place.Run($"resume {run} --generations 20", inside).Expect(0).Error,
            Does.Contain("from generation 10").And.Not.Contain("damaged"));
    }

    [Test]
    public void SlurmRequeuesASignalledJobUntilItEndsWithTheUnbrokenResult()
    {
        using var place = new Workplace(
            Islands + "stop: {generations: 100000000}\ncheckpoint: {every: 0.3s}\nslurm: {tasks: 2, time_limit: 10m, mpi: mpich}");
        using var slurm = new PrivateSlurm();
        string job = place.Run($"submit {place.PathOf("job.yaml")} --out {place.PathOf("run")}", slurm.Program)
            .Expect(0).Output.Split(' ', '.')[3];
        for (int segment = 1; segment <= 2; segment++)
        {
            slurm.WaitUntil(() => (int)place.Summary("run")["segments"]! == segment && place.HasCheckpoint("run"));

            // The run under way has read its job, so only the next segment sees the nearer end.
            int end = segment == 1 ? 100000000 : (int)place.Summary("run")["generations"]! + 3000;
            place.Scratch.Write("run/job.yaml", place.Read("run/job.yaml").Replace("100000000", $"{end}"));
            slurm.Run("scancel", "--signal=USR1", job);
        }

        slurm.WaitUntil(() => slurm.Field(job, "State") == "COMPLETED");
        Assert.That(slurm.Field(job, "RestartCnt"), Is.EqualTo("2"));
        place.Run($"run job.yaml --generations {place.Summary("run")["generations"]} --out whole").Expect(0);
        Assert.That(place.Results("run"), Is.EqualTo(place.Results("whole")));

        string study = place.Scratch.Write(
            "study.yaml", "scenarios: site.yaml\nmethods: [nsga2, ga]\nseeds: 2\nstop: {generations: 2}\nslurm: {tasks: 2}");
        place.Run($"study {study} --submit --out {place.PathOf("study")}", slurm.Program).Expect(0);
        slurm.WaitUntil(() => File.Exists(place.PathOf("study/comparison.html")));
        Assert.That(place.Column("study/comparison.csv", "runs"), Is.EqualTo(["2", "2"]));
    }

    /// <summary>Stops the process, and lets it go on unless the condition then holds.</summary>
    private static bool Freeze(int id, Func<bool> condition)
    {
        ChildProcess.Signal(id, "STOP");
        if (condition())
        {
            return true;
        }

        ChildProcess.Signal(id, "CONT");
        return false;
    }
}
