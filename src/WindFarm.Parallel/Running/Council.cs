using WindFarm.Parallel.Messaging;

namespace WindFarm.Parallel.Running;

/// <summary>
/// Rounds in which tallies go up the tree of ranks and a verdict comes down. No step blocks, so ranks can work meanwhile.
/// </summary>
internal sealed class Council(Communicator world, Func<Tally> tally, Func<Tally, Verdict> judge)
{
    private readonly int[] children = [.. world.Children];
    private readonly List<Tally> heard = [];
    private bool hasReported;

    /// <summary>Takes the round as far as it can go, and returns the verdict once there is one.</summary>
    public Verdict? Poll()
    {
        while (heard.Count < children.Length && world.TryReceive(children[heard.Count], Channel.Council) is { } report)
        {
            heard.Add(Tally.Codec.Decode(report));
        }

        if (heard.Count < children.Length)
        {
            return null;
        }

        if (!hasReported)
        {
            var sum = heard.Aggregate(tally(), (a, b) => a.Plus(b));
            if (world.IsRoot)
            {
                return Announce(judge(sum));
            }

            world.Send(world.Parent, Channel.Council, Tally.Codec.Encode(sum));
            hasReported = true;
        }

        return world.TryReceive(world.Parent, Channel.Council) is { } answer ? Announce(Verdict.Codec.Decode(answer)) : null;
    }

    private Verdict Announce(Verdict verdict)
    {
        Array.ForEach(children, child => world.Send(child, Channel.Council, Verdict.Codec.Encode(verdict)));
        heard.Clear();
        hasReported = false;
        return verdict;
    }
}
