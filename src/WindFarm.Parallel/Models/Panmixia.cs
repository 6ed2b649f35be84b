using System.Diagnostics;
using WindFarm.Parallel.Messaging;
using WindFarm.Physics;
using WindFarm.Search;

namespace WindFarm.Parallel.Models;

/// <summary>One deme, run by its algorithm on the crew's root. The whole crew scores its layouts, as master and slaves.</summary>
internal sealed class Panmixia(Crew crew, Locale locale) : IIsland
{
    private readonly Resident? deme = crew.IsSpare || !crew.Ranks.IsRoot ? null : new Resident(
        locale,
        locale.Algorithm.Create(new Deme(locale.Problem, locale.Index, locale.Count, locale.Stream(Purpose.Algorithm), crew.Threads)));

    public IEnumerable<Part> Parts => deme is null ? [] : [deme];

    public int Demes => crew.IsSpare ? 0 : 1;

    public void Advance(long generation, double progress)
    {
        if (deme is not { IsFinished: false, Algorithm: var algorithm })
        {
            Score([]);
            return;
        }

        var (start, before) = (Stopwatch.GetTimestamp(), algorithm.OwnEvaluations);
        var layouts = algorithm.Ask(progress);
        long own = algorithm.OwnEvaluations - before;
        if (own > 0)
        {
            crew.Evaluated(start, own);
        }
        else
        {
            crew.Bred(start);
        }

        var scores = Score(layouts);
        start = Stopwatch.GetTimestamp();
        algorithm.Tell(scores);
        var scored = layouts.Zip(scores, (layout, score) => new Individual(layout, score, locale.Algorithm.Name));

        // A layout that is asked about again, as a chain's may be after a migration, stays its maker's.
        deme.Record(generation, algorithm.Population.Concat(scored), own + layouts.Count);
        crew.Bred(start);
    }

    public IReadOnlyList<Individual> Census() => deme?.Algorithm.Population ?? [];

    public void Replace(ImmutableArray<(long Key, Individual Value)> immigrants)
    {
        foreach (var (place, immigrant) in immigrants)
        {
            deme?.Algorithm.Replace((int)place, immigrant);
        }
    }

    private ImmutableArray<Score> Score(IReadOnlyList<Layout> layouts) =>
        crew.Ranks.Farm(Codecs.Layout, Codecs.Score, layouts, share => crew.Score(locale.Problem, share));

    private sealed class Resident(Locale locale, IAlgorithm algorithm) : Part(locale, 0, locale.FrontSize)
    {
        public IAlgorithm Algorithm => algorithm;

        public override bool IsFinished => algorithm.IsFinished;

        public override void Save(BinaryWriter writer)
        {
            base.Save(writer);
            algorithm.Save(writer);
        }

        public override void Load(BinaryReader reader)
        {
            base.Load(reader);
            algorithm.Load(reader);
        }
    }
}
