namespace WindFarm.Parallel.Messaging;

/// <summary>Consecutive numbers: of ranks, demes, rows or layouts.</summary>
internal readonly record struct Block(int First, int Count)
{
    public int End => First + Count;

    public IEnumerable<int> Items => Enumerable.Range(First, Count);

    /// <summary>One owner's share of the items. Shares differ by one at most, and the first owners have the larger ones.</summary>
    public static Block Of(int owner, int owners, int items)
    {
        var (each, extra) = Math.DivRem(items, owners);
        return new Block(owner * each + Math.Min(owner, extra), each + (owner < extra ? 1 : 0));
    }

    public static int OwnerOf(int item, int owners, int items)
    {
        var (each, extra) = Math.DivRem(items, owners);
        return item < extra * (each + 1) ? item / (each + 1) : (item - extra) / each;
    }

    public bool Holds(int item) => item >= First && item < End;
}
