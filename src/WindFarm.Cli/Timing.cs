using System.Diagnostics;

namespace WindFarm.Cli;

internal static class Timing
{
    private const int Batches = 12;

    /// <summary>
    /// The time of one call in the quickest of several batches, which leaves out compilation and a busy machine's pauses.
    /// </summary>
    public static double SecondsEach(Action call, TimeSpan budget)
    {
        call();
        double best = double.MaxValue;
        for (var total = Stopwatch.StartNew(); total.Elapsed < budget || best == double.MaxValue;)
        {
            var (batch, calls) = (Stopwatch.StartNew(), 0);
            for (; calls == 0 || batch.Elapsed < budget / Batches; calls++)
            {
                call();
            }

            best = Math.Min(best, batch.Elapsed.TotalSeconds / calls);
        }

        return best;
    }
}
