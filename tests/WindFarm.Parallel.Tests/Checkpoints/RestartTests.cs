using System.IO.Hashing;
using WindFarm.Parallel.Messaging;
using WindFarm.Parallel.Running;
using WindFarm.Parallel.Tests.Models;
using WindFarm.Search;
using static WindFarm.Parallel.Tests.Runs;

namespace WindFarm.Parallel.Tests.Checkpoints;

[Parallelizable(ParallelScope.All)]
public sealed class RestartTests
{
    private static readonly SearchPlan Islands =
        Plan(Front, "nsga2", "island", 12) with { Identity = ImmutableDictionary<string, string>.Empty.Add("site.yaml", "1") };

    private static IEnumerable<TestCaseData> Combinations =>
        from algorithm in Algorithms.All
        from model in EveryModelTests.Synchronous
        where Model(model).Refusal(algorithm) is null
        select new TestCaseData(algorithm.Name, model);

    [TestCaseSource(nameof(Combinations))]
    public void StoppingAndResumingOnOtherRanksGivesTheUnbrokenRun(string algorithm, string model)
    {
        using var scratch = new ScratchFolder();
        var plan = Plan(Front, algorithm, model, 8);
        var stopped = Run(plan, 3, folder: scratch.Root, stopAfter: 1);
        Run(plan, 1, folder: scratch.Root, stopAfter: 1);
        var resumed = Run(plan, 5, folder: scratch.Root);
        Assert.That(
            (stopped.Pause, resumed.Pause), Is.EqualTo((algorithm == "greedy" ? Pause.Finished : Pause.Interrupted, Pause.Finished)));
        Assert.That(resumed.Bytes, Is.EqualTo(Run(plan, 1).Bytes));
        Assert.That(resumed.Ranks.Sum(rank => rank.Evaluations), Is.EqualTo(resumed.Chronicle.Latest.Evaluations));
        Assert.That(resumed.Chronicle.History.Select(row => row.Seconds), Is.Ordered);
    }

    [Test]
    public void AnAsynchronousRunResumesWithItsBestIntact([Values("pool", "island asynchronous")] string model)
    {
        using var scratch = new ScratchFolder();
        var plan = Plan(Square, "ga", model, 1_000_000);
        var stopped = Run(plan, 3, folder: scratch.Root, stopAfter: 30);
        var resumed = Run(plan, 2, folder: scratch.Root, stopAfter: 0);
        Assert.That(resumed.Chronicle.Latest.Best.Objectives[0], Is.LessThanOrEqualTo(stopped.Chronicle.Latest.Best.Objectives[0]));
        Assert.That(resumed.Chronicle.Latest.Evaluations, Is.GreaterThan(stopped.Chronicle.Latest.Evaluations));
        Assert.That(resumed.Chronicle.History.Take(30).Select(row => row.Generation), Is.EqualTo(Enumerable.Range(1, 30)));
        Assert.That((stopped.UnreadMessages, resumed.UnreadMessages), Is.EqualTo((0, 0)));
    }

    [Test]
    public void ADamagedCheckpointFallsBackToTheOneBefore(
        [Values("manifest.bin", "rank-0001.bin")] string file, [Values("flip", "cut", "lose")] string harm)
    {
        using var scratch = new ScratchFolder();
        var plan = Islands with { CheckpointInterval = TimeSpan.Zero };
        byte[] whole = Run(plan, 2, folder: scratch.Root).Bytes;
        string[] kept = [.. Directory.GetDirectories(scratch.Root).Order()];
        string path = Path.Combine(kept[^1], file);
        byte[] bytes = File.ReadAllBytes(path);
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(path, harm == "cut" ? bytes[..9] : bytes);
        File.Move(path, harm == "lose" ? path + ".lost" : path);

        var resumed = Run(Islands, 3, folder: scratch.Root);
        Assert.That(kept, Has.Length.EqualTo(2));
        Assert.That(resumed.Warnings, Has.One.Contains("damaged"));
        Assert.That(resumed.Bytes, Is.EqualTo(whole));
        Assert.That(Directory.GetDirectories(scratch.Root), Has.Length.EqualTo(2).And.Contain(kept[0]).And.Not.Contain(kept[1]));
    }

    [Test]
    public void WhatCannotBeResumedIsRefusedByName()
    {
        using var scratch = new ScratchFolder();
        Run(Islands, 1, folder: scratch.Root);
        void Refuses(SearchPlan plan, string cause) => Assert.That(
            () => Run(plan, 2, folder: scratch.Root),
            Throws.TypeOf<SharedFailureException>().With.Message.Contains(cause).And.Property("ExitCode").EqualTo(2));
        Refuses(Islands with { Identity = Islands.Identity.SetItem("site.yaml", "2") }, "site.yaml changed");

        string manifest = Directory.GetFiles(scratch.Root, "manifest.bin", SearchOption.AllDirectories).Single();
        byte[] bytes = File.ReadAllBytes(manifest)[..^8];
        bytes[4] = 99;
        File.WriteAllBytes(manifest, [.. bytes, .. BitConverter.GetBytes(XxHash64.HashToUInt64(bytes))]);
        Refuses(Islands, "format 99 is newer");
        File.Delete(manifest);
        Refuses(Islands, "every checkpoint is damaged");
    }
}
