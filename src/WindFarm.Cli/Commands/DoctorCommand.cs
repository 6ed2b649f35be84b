using System.CommandLine;
using WindFarm.Cli.Running;
using WindFarm.Parallel.Messaging;
using WindFarm.Parallel.Ranks;
using WindFarm.Parallel.Transports;

namespace WindFarm.Cli.Commands;

internal static class DoctorCommand
{
    public static Command Create()
    {
        var command =
            new Command("doctor", "Shows the MPI library, launcher, ranks, hosts, cores and vector width. Start it as you would a run.");
        command.SetAction(_ => World.Enter(world =>
        {
            string seat =
                $"{Environment.MachineName}: {Cores.ShareOf(world)} core(s) a rank, vector width {Machine.VectorBits} bits, {Machine.Processor}";
            var seats = world.Gather(Codecs.Text, [seat]);
            if (world.IsRoot)
            {
                Console.WriteLine($"""
                    windfarm     {Machine.Version} on .NET {Environment.Version}
                    Launcher     {World.Launch.Launcher}
                    MPI library  {(world.Size > 1 ? world.Transport.Description : Installed())}
                    Ranks        {world.Size}
                    Hosts        {string.Join("\n             ", seats.CountBy(each => each).Select(host => $"{host.Value} rank(s) on {host.Key}"))}
                    """);
            }

            return ExitCode.Done;
        }));
        return command;
    }

    private static string Installed() =>
        $"not needed for one rank; found: {Launch.Installed(openMpi: false) ?? "no MPICH"}; {Launch.Installed(openMpi: true) ?? "no Open MPI"}";
}
