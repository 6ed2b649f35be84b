using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace WindFarm.Parallel.Transports;

/// <summary>The launcher and the MPI library do not belong together.</summary>
public sealed class LaunchException(string message) : Exception(message);

/// <summary>How this process was started, as the launcher's variables tell it.</summary>
/// <param name="Ranks">How many processes the launcher started.</param>
/// <param name="IsOpenMpi">Which family of library it suits; null for one that suits none.</param>
public sealed record Launch(string Launcher, int Rank, int Ranks, bool? IsOpenMpi)
{
    public const string LibraryVariable = "WINDFARM_MPI_LIBRARY";

    private const string Remedy = "Use mpiexec.mpich or srun --mpi=pmi2 with MPICH, and mpiexec.openmpi or srun --mpi=pmix with Open MPI; "
        + $"{LibraryVariable} gives the library's path";

    /// <summary>The order matters: a launcher inside a Slurm job inherits Slurm's variables.</summary>
    public static Launch Detect(Func<string, string?> variable)
    {
        int? Number(string name) => int.TryParse(variable(name), CultureInfo.InvariantCulture, out int value) ? value : null;
        Launch? By(string launcher, string rank, string size, bool? open) =>
            Number(size) is { } ranks ? new Launch(launcher, Number(rank) ?? 0, ranks, open) : null;
        bool pmix = variable("PMIX_RANK") is not null;
        return By("Open MPI's mpiexec", "OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", true)
            ?? By("MPICH's mpiexec or srun --mpi=pmi2", "PMI_RANK", "PMI_SIZE", false)
            ?? By(pmix ? "srun --mpi=pmix" : "plain srun", "SLURM_PROCID", "SLURM_STEP_NUM_TASKS", pmix ? true : null)
            ?? new Launch("none", 0, 1, null);
    }

    /// <summary>The version of the family's library, or null if the loader finds none.</summary>
    public static string? Installed(bool openMpi) => Load(Names(openMpi)) is { } library ? Version(library) : null;

    /// <summary>Starts MPI, unless this is the only rank.</summary>
    /// <param name="path">The library; by default the one that suits the launcher.</param>
    public ITransport Connect(string? path)
    {
        if (Ranks <= 1)
        {
            return InProcessTransport.Alone();
        }

        string[] names = string.IsNullOrEmpty(path) ? Names(IsOpenMpi ?? false) : [path];
        nint library = Load(names) ?? throw new LaunchException(
            $"the launcher ({Launcher}) started {Ranks} ranks, but no MPI library loads as {string.Join(" or ", names)}. {Remedy}");
        bool open = NativeLibrary.TryGetExport(library, OpenMpiTransport.WorldSymbol, out _);
        string version = Version(library);
        var mismatch = new LaunchException(
            $"the launcher ({Launcher}) does not match the MPI library ({version}), so each of {Ranks} ranks would run alone. {Remedy}");
        MpiTransport transport = open != (IsOpenMpi ?? open) ? throw mismatch
            : open ? new OpenMpiTransport(library) { Description = version }
            : new MpichTransport(library) { Description = $"{version}, through MPI.NET" };
        if (transport.Size != Ranks)
        {
            transport.Close(2);
            throw mismatch;
        }

        return transport;
    }

    private static string[] Names(bool openMpi) => openMpi ? ["libmpi.so.40"] : ["libmpich.so.12", "libmpi.so.12"];

    private static nint? Load(string[] names)
    {
        // Otherwise the libraries take over SIGSEGV and SIGFPE, and a caught NullReferenceException kills the process.
        Libc.SetVariable("UCX_ERROR_SIGNALS", "");
        Libc.SetVariable("UCX_DEBUG_SIGNO", "0");
        Libc.SetVariable("OMPI_MCA_opal_signal", "");
        return names.Select(name => NativeLibrary.TryLoad(name, out nint library) ? library : (nint?)null)
            .FirstOrDefault(library => library is { } loaded && NativeLibrary.TryGetExport(loaded, "MPI_Get_library_version", out _));
    }

    private static unsafe string Version(nint library)
    {
        int length;
        byte* text = stackalloc byte[8192];
        ((delegate* unmanaged<byte*, int*, int>)NativeLibrary.GetExport(library, "MPI_Get_library_version"))(text, &length);
        string line = Encoding.UTF8.GetString(text, length).Split('\n', ',', '\0')[0].Replace("Version:", "");
        return string.Join(' ', line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));
    }
}
