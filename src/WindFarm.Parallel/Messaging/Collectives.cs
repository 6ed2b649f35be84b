namespace WindFarm.Parallel.Messaging;

/// <summary>A step that failed on some rank, and that every rank now knows to have failed.</summary>
public sealed class SharedFailureException(int exitCode, string message) : Exception(message)
{
    public int ExitCode => exitCode;
}

/// <summary>Operations that every rank of a communicator calls, in the same order.</summary>
public static class Collectives
{
    /// <summary>The root's value, on every rank.</summary>
    public static T Broadcast<T>(this Communicator ranks, Codec<T> codec, Func<T> onRoot)
    {
        if (ranks.Size == 1)
        {
            return onRoot();
        }

        byte[] bytes = ranks.IsRoot ? codec.Encode(onRoot()) : ranks.Receive(ranks.Parent, Channel.Collective);
        foreach (int child in ranks.Children)
        {
            ranks.Send(child, Channel.Collective, bytes);
        }

        return codec.Decode(bytes);
    }

    /// <summary>All ranks' values combined, on the root. The result must not depend on the order of combining.</summary>
    public static T Reduce<T>(this Communicator ranks, Codec<T> codec, T value, Func<T, T, T> combine)
    {
        value = ranks.Children.Aggregate(value, (sum, child) => combine(sum, codec.Decode(ranks.Receive(child, Channel.Collective))));
        if (!ranks.IsRoot)
        {
            ranks.Send(ranks.Parent, Channel.Collective, codec.Encode(value));
        }

        return value;
    }

    public static T AllReduce<T>(this Communicator ranks, Codec<T> codec, T value, Func<T, T, T> combine)
    {
        var result = ranks.Reduce(codec, value, combine);
        return ranks.Broadcast(codec, () => result);
    }

    /// <summary>All ranks' items in the order of the ranks, on the root.</summary>
    public static ImmutableArray<T> Gather<T>(this Communicator ranks, Codec<T> codec, IEnumerable<T> items) =>
    [
        .. ranks.Reduce(codec.Keyed().Many(), [.. items.Select(item => ((long)ranks.Rank, item))], (a, b) => a.AddRange(b))
            .OrderBy(pair => pair.Key).Select(pair => pair.Value),
    ];

    public static void Barrier(this Communicator ranks) => ranks.AllReduce(Codecs.Number, 0, Math.Max);

    /// <summary>
    /// Does a step that sends no message on every rank. If it fails on any, all throw the failure of the lowest such rank.
    /// </summary>
    /// <param name="describe">The exit code and message of a failure.</param>
    public static T Together<T>(this Communicator ranks, Func<Exception, (int Code, string Message)> describe, Func<T> step)
    {
        const long Fine = long.MaxValue;
        var (result, outcome) = (default(T), (Key: Fine, Value: (Key: 0L, Value: "")));
        try
        {
            result = step();
        }
        catch (Exception error)
        {
            var (code, message) = describe(error);
            outcome = (ranks.Rank, (code, ranks.IsRoot ? message : $"rank {ranks.Rank}: {message}"));
        }

        var (rank, failure) = ranks.AllReduce(Codecs.Text.Keyed().Keyed(), outcome, (a, b) => a.Key <= b.Key ? a : b);
        return rank == Fine ? result! : throw new SharedFailureException((int)failure.Key, failure.Value);
    }

    /// <summary>Scatters the root's items, has each rank work on its share, the root too, and gathers the results there in order.</summary>
    internal static ImmutableArray<TOut> Farm<TIn, TOut>(
        this Communicator ranks, Codec<TIn> input, Codec<TOut> output, IReadOnlyList<TIn> items, Func<ImmutableArray<TIn>, TOut[]> work)
    {
        if (!ranks.IsRoot)
        {
            ranks.Send(0, Channel.Work, output.Many().Encode([.. work(input.Many().Decode(ranks.Receive(0, Channel.Work)))]));
            return [];
        }

        // The root has other work too, so it takes the last share, which is never the larger.
        ImmutableArray<TIn> ShareOf(int rank) => [.. Block.Of(rank, ranks.Size, items.Count).Items.Select(i => items[i])];
        for (int rank = 1; rank < ranks.Size; rank++)
        {
            ranks.Send(rank, Channel.Work, input.Many().Encode(ShareOf(rank - 1)));
        }

        var own = work(ShareOf(ranks.Size - 1));
        return [.. Enumerable.Range(1, ranks.Size - 1).SelectMany(rank => output.Many().Decode(ranks.Receive(rank, Channel.Work))), .. own];
    }

    /// <summary>Serves messages until none is under way between any two ranks.</summary>
    /// <param name="balance">This rank's part of the count of those under way. Serving must never raise it.</param>
    internal static void Drain(this Communicator ranks, Action serve, Func<long> balance)
    {
        do
        {
            serve();
        }
        while (ranks.AllReduce(Codecs.Number, balance(), (a, b) => a + b) != 0);
    }
}
