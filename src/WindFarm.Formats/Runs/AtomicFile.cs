using System.Text;

namespace WindFarm.Formats.Runs;

/// <summary>Replaces a file in one step, so that a reader, a kill or a full disk meets the old text or the new, never a part.</summary>
public static class AtomicFile
{
    /// <param name="durable">Whether to wait for the disk, for a file without which the run could not go on after a power cut.</param>
    public static void Write(string path, string text, bool durable = false) => Write(path, Encoding.UTF8.GetBytes(text), durable);

    public static void Write(string path, byte[] bytes, bool durable = false)
    {
        string partial = path + ".tmp";
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        try
        {
            using (var stream = new FileStream(partial, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0))
            {
                stream.Write(bytes);
                stream.Flush(durable);
            }

            File.Move(partial, path, overwrite: true);
        }
        catch (IOException)
        {
            File.Delete(partial);
            throw;
        }
    }
}
