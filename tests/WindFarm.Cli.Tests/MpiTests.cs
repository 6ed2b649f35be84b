namespace WindFarm.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public sealed class MpiTests
{
    [TestCase("{name: island, demes: 4, migration: {interval: 3}}")]
    [TestCase("master-slave")]
    [TestCase("cellular")]
    [TestCase("{name: island-master-slave, demes: 2, migration: {interval: 3}}")]
    [TestCase("{name: island-cellular, demes: 2, migration: {interval: 3}}")]
    [TestCase("{name: island-island, demes: 2, migration: {interval: 3}}")]
    public void OneJobGivesTheSameBytesAloneAndOnTwoAndThreeRanks(string model)
    {
        using var place = new Workplace($"algorithm: {{name: nsga2, population: 20}}\nmodel: {model}\nstop: {{generations: 10}}");
        place.Run("run job.yaml --out 1").Expect(0);
        foreach (int ranks in new[] { 2, 3 })
        {
            var result = place.Run($"run job.yaml --out {ranks}", WindFarmProgram.Mpich(ranks)).Expect(0);
            Assert.That(place.Results($"{ranks}"), Is.EqualTo(place.Results("1")));
            Assert.That(place.Column($"{ranks}/ranks.csv", "evaluations"), Has.Length.EqualTo(ranks).And.None.EqualTo("0"));
            Assert.That(result.Error, Does.Not.Contain("yaksa").And.Not.Contain("warning"));
        }
    }

    [TestCase("pool")]
    [TestCase("{name: island, migration: {interval: 2, synchronous: false}}")]
    public void AnAsynchronousModelEndsWithEveryMessageTaken(string model)
    {
        using var place = new Workplace($"algorithm: {{name: ga, population: 20}}\nmodel: {model}\nstop: {{generations: 40}}");
        place.Run("run job.yaml --out run", WindFarmProgram.Mpich(3)).Expect(0);
        long Total(string column) => place.Column("run/ranks.csv", column).Sum(long.Parse);
        Assert.That(Total("evaluations"), Is.EqualTo(3 * 20 * 40));
        Assert.That(Total("migrants_received"), Is.Positive.And.EqualTo(Total("migrants_sent")));
    }

    [Test]
    public void AnExceptionOnOneRankEndsTheJobWithItsCause()
    {
        using var place = new Workplace("algorithm: nsga2");
        place.Run("run job.yaml --generations 1 --out run").Expect(0);

        // Rank 1 throws on reading this folder as its heartbeat, while the others wait for it.
        Directory.CreateDirectory(place.PathOf("run/heartbeats/rank-0001.json"));
        var result = place.Run("resume run --wall-time 1h", WindFarmProgram.Mpich(3));
        Assert.That(result.ExitCode, Is.Not.Zero);
        Assert.That(result.Error, Does.Contain("error: rank 1").And.Contain("rank-0001.json"));
    }

    [Test]
    public void BadInputIsOneMessageFromAllRanks()
    {
        using var place = new Workplace("sead: 3");
        Assert.That(
            place.Run("run job.yaml", WindFarmProgram.Mpich(3)).Expect(2).Error.Trim(),
            Is.EqualTo("error: job.yaml:2: unknown key `sead`; did you mean `seed`?"));
    }

    [TestCase("SLURM_STEP_NUM_TASKS", null, "would run alone")]
    [TestCase("OMPI_COMM_WORLD_SIZE", "libmpich.so.12", "would run alone")]
    [TestCase("PMI_SIZE", "no-such-library.so", "no MPI library loads")]
    public void ALauncherThatDoesNotMatchIsRefusedBeforeAnythingIsWritten(string variable, string? library, string cause)
    {
        using var place = new Workplace();
        var program = (WindFarmProgram.Mpich(1) with { Launcher = [] }).With(variable, "2").With("WINDFARM_MPI_LIBRARY", library);
        Assert.That(place.Run("run job.yaml --out run", program).Expect(2).Error, Does.Contain(cause));
        Assert.That(place.PathOf("run"), Does.Not.Exist);
    }

    [Test]
    public void TheDoctorNamesTheLibraryAndTheRanks() =>
        Assert.That(
            WindFarmProgram.Mpich(2).Run("doctor").Expect(0).Output,
            Does.Contain("MPICH").And.Match(@"Ranks +2").And.Contain("vector width"));
}
