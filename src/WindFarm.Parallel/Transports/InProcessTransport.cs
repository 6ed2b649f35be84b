using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace WindFarm.Parallel.Transports;

/// <summary>Ranks that are threads of one process.</summary>
public sealed class InProcessTransport : ITransport
{
    private readonly Exchange exchange;

    private InProcessTransport(Exchange exchange, int rank) => (this.exchange, Rank) = (exchange, rank);

    public int Rank { get; }

    public int Size => exchange.Inboxes.Length;

    public string Description => "none (one process)";

    public static InProcessTransport Alone() => new(new Exchange(1), 0);

    /// <summary>Runs the body on each rank, and throws the first failure once all have ended.</summary>
    public static T[] Run<T>(int ranks, Func<ITransport, T> body)
    {
        var (exchange, results) = (new Exchange(ranks), new T[ranks]);
        ExceptionDispatchInfo? failure = null;
        Thread[] threads = [.. Enumerable.Range(0, ranks).Select(rank => new Thread(() =>
        {
            try
            {
                results[rank] = body(new InProcessTransport(exchange, rank));
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
                exchange.IsAborted = true;
            }
        }) { IsBackground = true })];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        failure?.Throw();
        return results;
    }

    public void Send(int rank, int tag, byte[] body) => exchange.Inboxes[rank].Enqueue(new Message(Rank, tag, body));

    public Message? TryReceive() => exchange.IsAborted ? throw new OperationCanceledException("Another rank failed.")
        : exchange.Inboxes[Rank].TryDequeue(out var message) ? message : null;

    public void Abort(int exitCode) => exchange.IsAborted = true;

    public void Close(int exitCode) => exchange.Inboxes[Rank].Clear();

    private sealed class Exchange(int ranks)
    {
        public volatile bool IsAborted;

        public ConcurrentQueue<Message>[] Inboxes { get; } = [.. Enumerable.Range(0, ranks).Select(_ => new ConcurrentQueue<Message>())];
    }
}
