using System.Buffers.Binary;
using System.IO.Hashing;

namespace WindFarm.Parallel.Checkpoints;

/// <summary>A checkpoint that must not be used, and that an older one cannot stand in for.</summary>
public sealed class CheckpointException(string path, string cause) : Exception($"{path}: {cause}");

/// <summary>A file of a checkpoint: the letters WFCK, the format as 32 bits, the contents, and an XXH64 of all those.</summary>
internal static class SealedFile
{
    /// <summary>Format 2 adds stages to an attempt of <c>auto</c>, so a file of format 1 is also one of format 2.</summary>
    public const int Format = 2;

    private const int Header = 8, Trailer = 8;

    private static ReadOnlySpan<byte> Magic => "WFCK"u8;

    /// <summary>Returns the checksum once the bytes are on the disk.</summary>
    public static long Write(string path, byte[] contents)
    {
        byte[] bytes = [.. Magic, .. new byte[sizeof(int)], .. contents, .. new byte[Trailer]];
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(Magic.Length), Format);
        long checksum = (long)XxHash64.HashToUInt64(bytes.AsSpan(..^Trailer));
        BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(^Trailer), checksum);
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        file.Write(bytes);
        file.Flush(flushToDisk: true);
        return checksum;
    }

    /// <summary>The contents; null if the file is missing or damaged, or is not the one with the expected checksum.</summary>
    public static byte[]? Read(string path, long? expected = null)
    {
        byte[] bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
        if (bytes.Length < Header + Trailer || !bytes.AsSpan().StartsWith(Magic))
        {
            return null;
        }

        long checksum = BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(^Trailer));
        int format = BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(Magic.Length));
        return checksum != (long)XxHash64.HashToUInt64(bytes.AsSpan(..^Trailer)) || checksum != (expected ?? checksum) ? null
            : format <= Format ? bytes[Header..^Trailer]
            : throw new CheckpointException(path, $"checkpoint format {format} is newer than {Format}, which this reads; update windfarm");
    }
}
