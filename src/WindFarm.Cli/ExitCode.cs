namespace WindFarm.Cli;

/// <summary>What the process returns. Scripts rely on these numbers.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    public const int Failed = 1;

    public const int BadInput = 2;

    /// <summary>Stopped early, and <c>resume</c> can go on: EX_TEMPFAIL of sysexits.h.</summary>
    public const int Resumable = 75;
}
