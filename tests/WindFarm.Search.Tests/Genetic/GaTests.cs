using WindFarm.Search.Genetic;
using WindFarm.Search.Populations;
using static WindFarm.Search.Tests.Searches;

namespace WindFarm.Search.Tests.Genetic;

public sealed class GaTests
{
    [Test]
    public void OperatorsGiveTheCasesWorkedOnPaper()
    {
        byte[] a = [1, 1, 1, 1, 1], b = [0, 0, 0, 0, 0], genes = [1, 1, 0, 0, 0, 1];
        Genes.Exchange(a, b, 1..3);
        Assert.That(new[] { a, b }, Is.EqualTo(new byte[][] { [1, 0, 0, 1, 1], [0, 1, 1, 0, 0] }));
        Genes.Invert(genes, 3, 0);
        Assert.That(genes, Is.EqualTo(new byte[] { 0, 0, 1, 1, 0, 1 }));
        Genes.Interchange(genes, 0, 5);
        Assert.That(genes, Is.EqualTo(new byte[] { 1, 0, 1, 1, 0, 0 }));
        Genes.Flip(genes, 1, () => 1, new RandomSource(1));
        Assert.That(genes, Is.EqualTo(new byte[] { 0, 1, 0, 0, 1, 1 }));
    }

    [TestCase(GaCrossover.SinglePoint, 1, 1)]
    [TestCase(GaCrossover.TwoPoint, 0, 2)]
    [TestCase(GaCrossover.Uniform, 70, 130)]
    public void ChildrenShareOutTheirParentsGenesAndSwitchAsOftenAsTheCrossoverSays(GaCrossover crossover, int least, int most)
    {
        for (int seed = 0; seed < 50; seed++)
        {
            byte[] a = [.. Enumerable.Repeat((byte)1, 200)], b = new byte[200];
            Genes.Cross(a, b, crossover, new RandomSource(seed));
            Assert.That(a.Zip(b, (x, y) => x + y), Is.All.EqualTo(1));
            Assert.That(a.Zip(a.Skip(1)).Count(pair => pair.First != pair.Second), Is.InRange(least, most));
        }
    }

    [TestCase(0, 0, 0)]
    [TestCase(0.01, 900, 1100)]
    public void FlipsComeAtTheirRate(double rate, int least, int most)
    {
        byte[] genes = new byte[100_000];
        Genes.Flip(genes, rate, () => 1, new RandomSource(3));
        Assert.That(Genes.Occupied(genes), Has.Length.InRange(least, most));
    }

    [Test]
    public void AMoveTakesOneTurbineToAnyEmptyCell()
    {
        var results = Enumerable.Range(0, 100).Select(seed =>
        {
            byte[] genes = [1, 0, 1, 0];
            Genes.Move(genes, new RandomSource(seed));
            return string.Concat(genes);
        });
        Assert.That(results.Distinct(), Is.EquivalentTo(["0110", "0011", "1100", "1001"]));
    }

    [TestCase(AdultSelection.FullReplacement, 0, new[] { 3, 5, 7 })]
    [TestCase(AdultSelection.FullReplacement, 1, new[] { 1, 3, 5 })]
    [TestCase(AdultSelection.GenerationalMixing, 0, new[] { 1, 3, 4 })]
    [TestCase(AdultSelection.Overproduction, 0, new[] { 2, 3, 5 })]
    public void AdultsAreSelectedAsInTheThesis(AdultSelection selection, int elites, int[] expected)
    {
        Individual[] children =
            [With(7), With(3), With(5), .. selection == AdultSelection.Overproduction ? new[] { With(8), With(2), With(9) } : []];
        var adults = new GaSettings { Population = 3, AdultSelection = selection, Elites = elites }.NextAdults(
            [With(4), With(1), With(6)], children);
        Assert.That(adults.Select(adult => adult.Score.Objectives[0]), Is.EqualTo(expected));
    }

    [Test]
    public void ParentsAreDrawnWithTheirTheoreticalChances()
    {
        Individual[] costs = [With(4), With(1), With(2), With(4)];
        double Share(ParentDraw draw) =>
            Enumerable.Range(0, 20_000).Count(i => ReferenceEquals(draw(new RandomSource(i)), costs[1])) / 20_000.0;

        // Roulette: 1 / (1/4 + 1 + 1/2 + 1/4). A tournament of three: 1 − (3/4)³.
        Assert.That(Share(Roulette.Among(costs)), Is.EqualTo(0.5).Within(0.015));
        Assert.That(Share(Tournament.Among(costs, 3)), Is.EqualTo(0.578125).Within(0.015));
        Assert.That(Roulette.Weights([With(-3), With(-1)]), Is.EqualTo([3, 1]));
        Assert.That(Roulette.Weights([With(-3), With(5), With(0)]), Is.EqualTo([3, 1, 2]));
    }

    [Test]
    public void TournamentsGrowOverTheRun() => Assert.That(
        new[] { 0, 0.5, 1 }.Select(new GaSettings { TournamentSize = 2, FinalTournamentSize = 10 }.TournamentAt), Is.EqualTo([2, 6, 10]));
}
