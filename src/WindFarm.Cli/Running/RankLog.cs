using System.Text.Json;
using Serilog;
using Serilog.Core;
using Serilog.Formatting.Compact;
using WindFarm.Formats.Runs;
using WindFarm.Parallel.Messaging;

namespace WindFarm.Cli.Running;

/// <summary>A rank's log: JSON lines, of which the newest few megabytes are kept.</summary>
internal static class RankLog
{
    private const int FileSize = 4 << 20;

    /// <summary>Opens the log, cut back to the generation from which the rank goes on. It sees to the logs of vanished ranks too.</summary>
    public static Logger Open(RunFolder folder, Communicator world, long generation)
    {
        Directory.CreateDirectory(folder.Logs);
        for (int rank =
            world.Rank; Directory.GetFiles(folder.Logs, RunFolder.RankName(rank) + "*.jsonl") is [_, ..] files; rank += world.Size)
        {
            Array.ForEach(files, file => CutBack(file, generation));
        }

        return Create(folder, world.Rank);
    }

    private static Logger Create(RunFolder folder, int rank) => new LoggerConfiguration()
        .Enrich.WithProperty("Rank", rank)
        .WriteTo.File(
            new CompactJsonFormatter(),
            Path.Combine(folder.Logs, RunFolder.RankName(rank) + ".jsonl"),
            fileSizeLimitBytes: FileSize,
            rollOnFileSizeLimit: true,
            retainedFileCountLimit: 2)
        .CreateLogger();

    /// <summary>
    /// Drops what a killed run logged of generations after its checkpoint, which are about to be run again, and any line that the
    /// kill tore.
    /// </summary>
    private static void CutBack(string path, long generation)
    {
        string text = File.ReadAllText(path);
        string kept = string.Concat(text.Split('\n').Where(line => Survives(line, generation)).Select(line => line + "\n"));
        if (kept != text)
        {
            AtomicFile.Write(path, kept);
        }
    }

    private static bool Survives(string line, long generation)
    {
        try
        {
            using var entry = JsonDocument.Parse(line);
            return !entry.RootElement.TryGetProperty("Generation", out var logged) || logged.GetInt64() <= generation;
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
