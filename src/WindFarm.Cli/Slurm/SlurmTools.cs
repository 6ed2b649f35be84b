using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace WindFarm.Cli.Slurm;

/// <summary>Slurm's own commands. They are started directly, so no shell sees their arguments.</summary>
internal static class SlurmTools
{
    /// <summary>Submits a script from its own folder, where Slurm then puts the job's output, and returns the job's id.</summary>
    public static string Submit(string script)
    {
        string path = Path.GetFullPath(script);
        return Run(
            new ProcessStartInfo("sbatch", ["--parsable", path]) { WorkingDirectory = Path.GetDirectoryName(path) }, 300).Split(';')[0];
    }

    public static void Requeue(string job) => Run(new ProcessStartInfo("scontrol", ["requeue", job]), 120);

    /// <summary>How long the allocation has left; null outside one, with no limit, or where Slurm does not say.</summary>
    public static TimeSpan? TimeLeft()
    {
        if (long.TryParse(Environment.GetEnvironmentVariable("SLURM_JOB_END_TIME"), CultureInfo.InvariantCulture, out long end))
        {
            return TimeSpan.FromSeconds(end - DateTimeOffset.UtcNow.ToUnixTimeSeconds());
        }

        try
        {
            // Slurm before 23.02 does not set that variable.
            return Environment.GetEnvironmentVariable("SLURM_JOB_ID") is { } job
                ? ParseTime(Run(new ProcessStartInfo("squeue", ["--noheader", $"--jobs={job}", "--format=%L"]), 10))
                : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    /// <summary>Reads squeue's [[days-]hours:]minutes:seconds; null for words such as UNLIMITED.</summary>
    internal static TimeSpan? ParseTime(string text)
    {
        int[] unit = [1, 60, 3600, 86400];
        string[] parts = [.. text.Split('-', ':').Reverse()];
        return parts.Length is >= 2 and <= 4 && parts.All(part => int.TryParse(part, CultureInfo.InvariantCulture, out _))
            ? TimeSpan.FromSeconds(parts.Select((part, i) => long.Parse(part, CultureInfo.InvariantCulture) * unit[i]).Sum())
            : null;
    }

    private static string Run(ProcessStartInfo start, int limitSeconds)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        try
        {
            using var process = Process.Start(start)!;
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            if (!process.WaitForExit(TimeSpan.FromSeconds(limitSeconds)))
            {
                process.Kill();
                throw new IOException($"{start.FileName} gave no answer within {limitSeconds} s.");
            }

            return process.ExitCode == 0 ? output.Result.Trim() : throw new IOException($"{start.FileName} failed: {error.Result.Trim()}");
        }
        catch (Win32Exception error)
        {
            throw new IOException(
                $"{start.FileName} was not found. Submit from a Slurm login node, or see the script with --dry-run.", error);
        }
    }
}
