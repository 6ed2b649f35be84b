using WindFarm.Formats.Jobs;
using WindFarm.Formats.Runs;
using WindFarm.Parallel.Transports;

namespace WindFarm.Cli.Slurm;

/// <summary>What <c>submit</c> and <c>study --submit</c> share.</summary>
internal static class Submission
{
    public static SlurmScript Script(string name, SlurmSettings slurm, int threads, string folder, ImmutableArray<string> job) =>
        new(name, slurm with { Threads = threads, Mpi = Family(slurm) }, Program(), Path.GetFullPath(folder), job);

    public static int Submit(string folder, string text)
    {
        string path = new RunFolder(folder).SlurmScript;
        AtomicFile.Write(path, text);
        Console.WriteLine($"Submitted Slurm job {SlurmTools.Submit(path)}. Its folder is {folder}");
        return ExitCode.Done;
    }

    private static ImmutableArray<string> Program() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Environment.GetCommandLineArgs()[0]]
        : [Environment.ProcessPath!];

    private static MpiFamily Family(SlurmSettings slurm)
    {
        bool Names(string word) =>
            slurm.Modules.Append(slurm.MpiLibrary ?? "").Any(text => text.Contains(word, StringComparison.OrdinalIgnoreCase));
        return slurm.Mpi != MpiFamily.Auto ? slurm.Mpi
            : Names("openmpi") || Names(".so.40") ? MpiFamily.Openmpi
            : Names("mpi") || Names("mvapich") || Launch.Installed(openMpi: false) is not null
                || Launch.Installed(openMpi: true) is null ? MpiFamily.Mpich
            : MpiFamily.Openmpi;
    }
}
