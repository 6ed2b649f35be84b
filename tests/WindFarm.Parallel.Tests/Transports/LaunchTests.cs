using WindFarm.Parallel.Transports;

namespace WindFarm.Parallel.Tests.Transports;

public sealed class LaunchTests
{
    [TestCase("", 1, null)]
    [TestCase("PMI_SIZE=4 SLURM_STEP_NUM_TASKS=2", 4, false)]
    [TestCase("OMPI_COMM_WORLD_SIZE=8 PMI_SIZE=2 SLURM_STEP_NUM_TASKS=2", 8, true)]
    [TestCase("SLURM_STEP_NUM_TASKS=3 PMIX_RANK=0", 3, true)]
    [TestCase("SLURM_STEP_NUM_TASKS=3", 3, null)]
    [TestCase("SLURM_NTASKS=3", 1, null)]
    public void TheInnermostLauncherCounts(string variables, int ranks, bool? openMpi)
    {
        var launch =
            Launch.Detect(name => variables.Split(' ').Select(pair => pair.Split('=')).FirstOrDefault(pair => pair[0] == name)?[1]);
        Assert.That((launch.Ranks, launch.IsOpenMpi), Is.EqualTo((ranks, openMpi)));
    }
}
