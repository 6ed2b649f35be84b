using System.Runtime.InteropServices;

namespace WindFarm.Parallel.Transports;

/// <summary>Open MPI, which MPI.NET cannot load because its handles are pointers. By MPI's default, an error ends the job.</summary>
internal sealed unsafe class OpenMpiTransport : MpiTransport
{
    public const string WorldSymbol = "ompi_mpi_comm_world";

    private const int Any = -1, Funneled = 1;

    private readonly nint library, world, bytes;
    private readonly delegate* unmanaged<nint, int, nint, int, int, nint, nint*, int> send;
    private readonly delegate* unmanaged<nint*, int*, Status*, int> test;
    private readonly delegate* unmanaged<int, int, nint, int*, Status*, int> probe;
    private readonly delegate* unmanaged<byte*, int, nint, int, int, nint, Status*, int> receive;

    public OpenMpiTransport(nint library)
    {
        this.library = library;
        (world, bytes) = (Export(WorldSymbol), Export("ompi_mpi_byte"));
        send = (delegate* unmanaged<nint, int, nint, int, int, nint, nint*, int>)Export("MPI_Isend");
        test = (delegate* unmanaged<nint*, int*, Status*, int>)Export("MPI_Test");
        probe = (delegate* unmanaged<int, int, nint, int*, Status*, int>)Export("MPI_Iprobe");
        receive = (delegate* unmanaged<byte*, int, nint, int, int, nint, Status*, int>)Export("MPI_Recv");
        int provided;
        ((delegate* unmanaged<nint, nint, int, int*, int>)Export("MPI_Init_thread"))(0, 0, Funneled, &provided);
        (Rank, Size) = (AskWorld("MPI_Comm_rank"), AskWorld("MPI_Comm_size"));
    }

    public override int Rank { get; }

    public override int Size { get; }

    public override void Abort(int exitCode) => ((delegate* unmanaged<nint, int, int>)Export("MPI_Abort"))(world, exitCode);

    protected override Func<bool> StartSend(int rank, int tag, byte[] body)
    {
        var pinned = GCHandle.Alloc(body, GCHandleType.Pinned);
        nint started;
        send(pinned.AddrOfPinnedObject(), body.Length, bytes, rank, tag, world, &started);
        nint request = started;
        return () => IsDone(request, pinned);
    }

    protected override Message? Probe()
    {
        int found;
        Status status;
        probe(Any, Any, world, &found, &status);
        if (found == 0)
        {
            return null;
        }

        byte[] body = new byte[status.Bytes];
        fixed (byte* start = body)
        {
            receive(start, body.Length, bytes, status.Source, status.Tag, world, &status);
        }

        return new Message(status.Source, status.Tag, body);
    }

    protected override void Finish() => ((delegate* unmanaged<int>)Export("MPI_Finalize"))();

    private bool IsDone(nint request, GCHandle pinned)
    {
        int done;
        test(&request, &done, null);
        if (done != 0)
        {
            pinned.Free();
        }

        return done != 0;
    }

    private int AskWorld(string function)
    {
        int answer;
        ((delegate* unmanaged<nint, int*, int>)Export(function))(world, &answer);
        return answer;
    }

    private nint Export(string name) => NativeLibrary.GetExport(library, name);

    /// <summary>Open MPI's ompi_status_public_t.</summary>
    private readonly record struct Status(int Source, int Tag, int Error, int Cancelled, nuint Bytes);
}
