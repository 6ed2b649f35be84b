using WindFarm.Search.Pareto;
using static WindFarm.Search.Tests.Searches;

namespace WindFarm.Search.Tests.Pareto;

public sealed class ParetoTests
{
    [Test]
    public void FrontsAreThoseOfTheDefinition([Range(1, 4)] int objectives)
    {
        var random = new RandomSource(objectives);
        Score[] scores = [.. Enumerable.Range(0, 120).Select(_ =>
            Legal([.. Enumerable.Range(0, objectives).Select(_ => (double)random.Next(8))]) with
            {
                Shortfall = random.Chance(0.1) ? random.Next(3) : 0,
            })];
        HashSet<int> left = [.. Enumerable.Range(0, scores.Length)];
        foreach (var front in Ranking.Fronts(scores))
        {
            Assert.That(front, Is.EquivalentTo(left.Where(i => !left.Any(j => scores[j].Dominates(scores[i])))));
            left.ExceptWith(front);
        }

        Assert.That(left, Is.Empty);
    }

    [Test]
    public void CrowdingIsTheBoxBetweenNeighbours() => Assert.That(
        Crowding.Distances([Legal(0, 10), Legal(1, 6), Legal(3, 2), Legal(10, 0)]),
        Is.EqualTo([double.PositiveInfinity, 0.3 + 0.8, 0.9 + 0.6, double.PositiveInfinity]).Within(1e-12));

    [Test]
    public void TheKneeBulgesFurthest() => Assert.That(Knee.Of([Legal(0, 100), Legal(1, 70), Legal(2, 20), Legal(10, 0)]), Is.EqualTo(2));

    [Test]
    public void AFullArchiveKeepsItsEndsAndDropsIllegalLayouts()
    {
        var archive = new ParetoArchive(3);
        archive.Offer([With(-5, -5) with { Score = Legal(-5, -5) with { Shortfall = 1 } }]);
        archive.Offer([With(0, 10), With(1, 9), With(5, 5), With(6, 6), With(10, 0)]);
        Assert.That(archive.Members.Select(member => member.Score.Objectives[0]), Is.EqualTo([0, 5, 10]));
    }

    [Test]
    public void TheStopRuleEndsAtItsFirstLimitAndSchedulesByCounts()
    {
        var rule = new StopRule { Generations = 10, WallTime = TimeSpan.FromSeconds(100), Stall = 4 };
        Effort[] efforts = [new(9, 0, 99, 3), new(10, 0, 0, 0), new(1, 0, 100, 0), new(5, 0, 0, 4)];
        Assert.That(efforts.Select(rule.MetBy), Is.EqualTo([null, "generations", "wall_time", "stall"]));
        Assert.That((rule.Progress(new(2, 0, 50, 0)), rule.Schedule(new(2, 0, 50, 0))), Is.EqualTo((0.5, 0.2)));
        Assert.That(rule.Unmet(efforts[1]), Is.EqualTo(rule with { Generations = null }));
    }
}
