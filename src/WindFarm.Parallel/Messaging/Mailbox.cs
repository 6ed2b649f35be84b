using System.Diagnostics;
using WindFarm.Parallel.Ranks;
using WindFarm.Parallel.Transports;

namespace WindFarm.Parallel.Messaging;

/// <summary>One rank's end of a transport. It keeps what arrives until it is asked for, and meters the traffic.</summary>
internal sealed class Mailbox(ITransport transport, RankMeter meter)
{
    private static readonly TimeSpan Yielding = TimeSpan.FromMilliseconds(5);

    private readonly List<Message> held = [];

    public ITransport Transport => transport;

    public RankMeter Meter => meter;

    /// <summary>Messages sent, less those taken. Over all ranks it adds up to those still under way.</summary>
    public long Balance { get; private set; }

    /// <summary>Polls, yielding the core and then sleeping, so that a waiting rank does not slow those that share it.</summary>
    public static T Await<T>(Func<T?> poll)
        where T : class
    {
        for (long start = Stopwatch.GetTimestamp(); ;)
        {
            if (poll() is { } result)
            {
                return result;
            }

            Thread.Sleep(Stopwatch.GetElapsedTime(start) < Yielding ? 0 : 1);
        }
    }

    public void Send(int rank, int tag, byte[] body)
    {
        long start = Stopwatch.GetTimestamp();
        transport.Send(rank, tag, body);
        Balance++;
        meter.Add(new RankStatistics { CommunicationSeconds = Stopwatch.GetElapsedTime(start).TotalSeconds, BytesSent = body.Length });
    }

    /// <summary>The oldest message with this tag from the rank, or from any.</summary>
    public Message? Take(int tag, int? rank)
    {
        for (long start = Stopwatch.GetTimestamp(); transport.TryReceive() is { } arrived; start = Stopwatch.GetTimestamp())
        {
            held.Add(arrived);
            double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            meter.Add(new RankStatistics { CommunicationSeconds = seconds, BytesReceived = arrived.Body.Length });
        }

        for (int i = 0; i < held.Count; i++)
        {
            if (held[i] is var message && message.Tag == tag && message.Source == (rank ?? message.Source))
            {
                held.RemoveAt(i);
                Balance--;
                return message;
            }
        }

        return null;
    }
}
