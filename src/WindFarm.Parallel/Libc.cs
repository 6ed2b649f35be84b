using System.Runtime.InteropServices;

namespace WindFarm.Parallel;

/// <summary>The few things that .NET does not do itself.</summary>
internal static partial class Libc
{
    /// <summary>Sets a variable where native code sees it, which <see cref="Environment"/> does not.</summary>
    public static void SetVariable(string name, string value) => _ = OperatingSystem.IsWindows() ? 0 : SetEnv(name, value, 1);

    /// <summary>Makes a folder's entries survive a power cut, on the file systems that can.</summary>
    public static void FlushFolder(string path)
    {
        if (!OperatingSystem.IsWindows() && Open(path, 0) is >= 0 and var folder)
        {
            _ = Sync(folder);
            _ = Close(folder);
        }
    }

    /// <summary>Ends the process at once, with no clean-up that could hang.</summary>
    [LibraryImport("libc", EntryPoint = "_exit")]
    public static partial void Exit(int code);

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetEnv(string name, string value, int overwrite);

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "fsync")]
    private static partial int Sync(int descriptor);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int descriptor);
}
