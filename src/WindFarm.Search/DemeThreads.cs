namespace WindFarm.Search;

internal static class DemeThreads
{
    /// <summary>Does pieces of work on the deme's threads. Each has a stream of its own, so the results do not depend on how many there are.</summary>
    public static T[] Map<T>(this Deme deme, int count, Func<int, RandomSource, T> work)
    {
        RandomSource[] streams = [.. Enumerable.Range(0, count).Select(_ => deme.Random.Fork())];
        return Map(deme.Threads, count, i => work(i, streams[i]));
    }

    public static T[] Map<T>(int threads, int count, Func<int, T> work)
    {
        if (threads <= 1)
        {
            return [.. Enumerable.Range(0, count).Select(work)];
        }

        var results = new T[count];
        Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads }, i => results[i] = work(i));
        return results;
    }
}
