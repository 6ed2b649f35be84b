using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace WindFarm.Physics.Vectors;

/// <summary>
/// A zeroed array that never moves, starts on a cache line, and has a vector's worth of room past its end. The pointer
/// holds for as long as the buffer is referenced.
/// </summary>
internal readonly unsafe struct Buffer<T>
    where T : unmanaged
{
    private const int Line = 64;

    private readonly byte[] storage;
    private readonly int offset;

    public Buffer(int length)
    {
        storage = GC.AllocateArray<byte>(checked(length * sizeof(T) + 2 * Line), pinned: true);
        offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) & (Line - 1));
        Length = length;
    }

    public Buffer(ReadOnlySpan<T> values)
        : this(values.Length) => values.CopyTo(Span);

    public int Length { get; }

    public T* Pointer => (T*)((byte*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(storage)) + offset);

    public Span<T> Span => new(Pointer, Length);
}
