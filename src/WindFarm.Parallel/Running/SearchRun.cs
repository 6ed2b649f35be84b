using System.Diagnostics;
using WindFarm.Parallel.Checkpoints;
using WindFarm.Parallel.Messaging;
using WindFarm.Parallel.Models;
using WindFarm.Parallel.Ranks;
using WindFarm.Search;

namespace WindFarm.Parallel.Running;

/// <summary>One rank's side of a search. Every rank makes the same calls in the same order.</summary>
public sealed class SearchRun
{
    private readonly SearchPlan plan;
    private readonly Communicator world;
    private readonly int threads;
    private readonly IHabitat habitat;
    private readonly Part[] parts;
    private readonly Umpire umpire;
    private readonly List<Standing> standings = [];
    private readonly double earlierSeconds;
    private Verdict verdict;
    private Reaper? reaper;

    /// <param name="from">The checkpoint to go on from, if any.</param>
    public SearchRun(SearchPlan plan, Communicator world, int threads, Checkpoint? from = null)
    {
        (this.plan, this.world, this.threads) = (plan, world, threads);
        habitat = plan.Model.Create(new Crew(world, threads), new Locale(plan.Problem, plan.Algorithm, plan.Seed, plan.FrontSize));
        parts = [.. habitat.Parts];
        from?.Restore(parts);
        Chronicle = from?.Manifest.Chronicle ?? new Chronicle();
        (umpire, earlierSeconds) = (new Umpire(plan, Chronicle), Chronicle.Latest.Seconds);
        Generation = plan.Model.IsSynchronous || parts.Length == 0 ? Chronicle.Latest.Generation : parts.Min(part => part.Generation);
        bool finished = world.AllReduce(Codecs.Number, parts.All(part => part.IsFinished) ? 1 : 0, Math.Min) == 1;
        verdict = umpire.Decide(finished, interrupted: false);

        // With fewer ranks than before, each takes over the figures of several, so that the totals stay true.
        var identity = new RankStatistics { Rank = world.Rank, Host = Environment.MachineName, Threads = threads, Demes = habitat.Demes };
        world.Meter.Start(
            (from?.Manifest.Ranks ?? []).Where(rank => rank.Rank % world.Size == world.Rank).Aggregate(identity, (a, b) => a.Plus(b)));
    }

    /// <summary>Kept up to date on the root only.</summary>
    public Chronicle Chronicle { get; }

    /// <summary>This rank's latest generation.</summary>
    public long Generation { get; private set; }

    /// <summary>What the whole run had used at the last tally.</summary>
    public Effort Effort => verdict.Effort;

    /// <summary>The time searched, over all segments.</summary>
    public double Seconds => earlierSeconds + world.Meter.Seconds;

    /// <inheritdoc cref="Umpire.FinishedBy"/>
    public string? FinishedBy => umpire.FinishedBy;

    /// <summary>Searches until all ranks have to pause. They then have no message under way.</summary>
    /// <param name="tallied">Called on every rank each time that <see cref="Effort"/> has moved on.</param>
    /// <param name="interruption">Stops all ranks when it is cancelled on any.</param>
    public Pause Advance(Action tallied, CancellationToken interruption)
    {
        var council = new Council(world, () => Count(interruption), tally => umpire.Judge(tally, Seconds));
        verdict = verdict.Pause == Pause.Finished ? verdict : verdict with { Pause = Pause.None };
        while (verdict.Pause == Pause.None)
        {
            if (NextVerdict(council) is { } next)
            {
                verdict = next;
                tallied();
            }
        }

        habitat.Quiesce();
        Chronicle.Settle(world.AllReduce(Standing.Codec, Standing.Of(parts), (a, b) => a.Plus(b)));
        if (verdict.Pause != Pause.Checkpoint)
        {
            world.Meter.Stop();
        }

        return verdict.Pause;
    }

    public void Save(CheckpointStore store)
    {
        AsCheckpointing(() => store.Write(world, parts, plan.Identity, Chronicle, Statistics()));
        umpire.Checkpointed(Seconds);
    }

    /// <summary>Does work that the rank's statistics count with its checkpoints, and returns how long it took.</summary>
    public TimeSpan AsCheckpointing(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        var taken = Stopwatch.GetElapsedTime(start);
        world.Meter.Add(new RankStatistics { CheckpointSeconds = taken.TotalSeconds });
        return taken;
    }

    /// <summary>Every rank's, on the root.</summary>
    public ImmutableArray<RankStatistics> Statistics() => world.Gather(RankStatistics.Codec, [world.Meter.Read()]);

    /// <summary>The results so far, scored by the plain code; null except on the root.</summary>
    /// <param name="hurried">Whether the process may soon be killed, so that only some seconds may be spent.</param>
    public Harvest? Reap(bool hurried) => (reaper ??= new Reaper(plan, world, threads)).Reap(parts, hurried);

    private bool IsIdle => !plan.Model.IsSynchronous && parts.All(part => part.IsFinished);

    /// <summary>Runs a generation if it may, and else waits for a verdict. In step, ranks hear one only at their horizon.</summary>
    private Verdict? NextVerdict(Council council)
    {
        if (!Step())
        {
            return Mailbox.Await(() => Attend(council));
        }

        return plan.Model.IsSynchronous ? null : council.Poll();
    }

    private bool Step()
    {
        if (Generation >= verdict.Horizon || IsIdle)
        {
            return false;
        }

        habitat.Advance(++Generation, plan.Stop.Schedule(verdict.Effort with { Generations = Generation - 1 }));
        if (plan.Model.IsSynchronous)
        {
            standings.Add(Standing.Of(parts));
        }

        return true;
    }

    private Verdict? Attend(Council council)
    {
        habitat.Serve();
        return council.Poll();
    }

    private Tally Count(CancellationToken interruption)
    {
        var tally = new Tally(
            Generation,
            plan.Model.IsSynchronous ? [.. standings] : [Standing.Of(parts)],
            parts.All(part => part.IsFinished),
            interruption.IsCancellationRequested,
            verdict.WantsFront ? Tally.FrontOf(parts.SelectMany(part => part.Archive.Members)) : []);
        standings.Clear();
        return tally;
    }
}
