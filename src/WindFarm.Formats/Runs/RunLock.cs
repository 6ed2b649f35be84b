namespace WindFarm.Formats.Runs;

/// <summary>
/// Keeps a second process out of a live run folder, and never outlasts a killed run. The kernel's file lock settles it on one host.
/// Many cluster file systems do not carry such locks between hosts, so the owner also keeps renewing a file, and a newcomer
/// watches whether that still changes. Watching needs no agreement between the hosts' clocks.
/// </summary>
public sealed class RunLock : IDisposable
{
    /// <summary>How often the owner must call <see cref="Renew"/>.</summary>
    public static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private readonly RunFolder folder;
    private readonly FileStream held;
    private readonly RunOwner self = RunOwner.ThisProcess();

    private RunLock(RunFolder folder, FileStream held) => (this.folder, this.held) = (folder, held);

    /// <exception cref="InputException">The folder is in use.</exception>
    public static RunLock Take(RunFolder folder) => Take(folder, 5 * Period);

    /// <summary>Shows that the owner lives. False if another process has taken the folder, after this one was frozen for long.</summary>
    public bool Renew()
    {
        if (folder.ReadOwner() is { } owner && owner.Token != self.Token)
        {
            return false;
        }

        RunJson.Write(folder.Owner, self with { SeenAt = DateTimeOffset.UtcNow });
        return true;
    }

    public void Dispose()
    {
        if (folder.ReadOwner()?.Token == self.Token)
        {
            File.Delete(folder.Owner);
        }

        held.Dispose();
    }

    internal static RunLock Take(RunFolder folder, TimeSpan watch)
    {
        var taken = new RunLock(folder, LockFile(folder));
        try
        {
            AwaitSilence(folder, watch);
            RunJson.Write(folder.Owner, taken.self with { SeenAt = DateTimeOffset.UtcNow });
            return taken;
        }
        catch
        {
            taken.Dispose();
            throw;
        }
    }

    /// <summary>A run that was killed a moment ago may take a little while to let go.</summary>
    private static FileStream LockFile(RunFolder folder)
    {
        for (var waited = TimeSpan.Zero; ; waited += Pause)
        {
            try
            {
                return new FileStream(folder.Lock, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException error) when (IsHeldByAnother(error))
            {
                if (waited >= Period)
                {
                    throw InUse(folder);
                }

                Thread.Sleep(Pause);
            }
        }
    }

    /// <summary>EWOULDBLOCK on Linux and on macOS, and Windows' sharing violation.</summary>
    private static bool IsHeldByAnother(IOException error) => (error.HResult & 0xFFFF) is 11 or 35 or 32;

    private static void AwaitSilence(RunFolder folder, TimeSpan watch)
    {
        var first = folder.ReadOwner();
        for (var waited = TimeSpan.Zero; waited < watch && first is { MayBeAlive: true }; waited += Pause)
        {
            Thread.Sleep(Pause);
            switch (folder.ReadOwner())
            {
                case null:
                    return;
                case var owner when owner != first:
                    throw InUse(folder);
            }
        }
    }

    private static InputException InUse(RunFolder folder)
    {
        string who = folder.ReadOwner() is { } owner ? $"process {owner.ProcessId} on {owner.Host}" : "another process";
        return new Source(folder.Root).Error($"the run is live and locked by {who}; wait for it, or stop it with a file named STOP there");
    }
}
