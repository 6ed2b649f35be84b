using WindFarm.Formats;

namespace WindFarm.Cli;

internal static class NewFiles
{
    /// <summary>Writes all the files, or none if any of them exists already.</summary>
    public static void Write(string folder, IEnumerable<(string Name, string Text)> files)
    {
        var targets = files.Select(file => (Path: Path.Combine(folder, file.Name), file.Text)).ToList();
        if (targets.Find(target => Path.Exists(target.Path)).Path is { } taken)
        {
            throw new Source(taken).Error("this exists already, and is not overwritten; name another folder");
        }

        foreach (var (path, text) in targets)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
            Console.WriteLine(path);
        }
    }
}
