using WindFarm.Parallel.Messaging;
using WindFarm.Parallel.Models;
using WindFarm.Search;
using WindFarm.Search.Pareto;

namespace WindFarm.Parallel.Running;

/// <summary>Where some parts of a run stand after a generation.</summary>
/// <param name="Best">The least shortfall, and among the layouts that have it, the best value of each objective.</param>
internal sealed record Standing(long Evaluations, Score Best)
{
    private static readonly Score Nothing = new([], double.PositiveInfinity, []);

    public static Codec<Standing> Codec { get; } = new(
        (writer, standing) =>
        {
            writer.Write(standing.Evaluations);
            writer.Write(standing.Best);
        },
        reader => new Standing(reader.ReadInt64(), reader.ReadScore()));

    public static Standing Of(IReadOnlyList<Part> parts) => new(
        parts.Sum(part => part.Evaluations),
        parts.SelectMany(part => part.Archive.Members)
            .Aggregate(Nothing, (best, member) => Ideal(best, member.Score)) with
        { TurbinePower = [] });

    public Standing Plus(Standing other) => new(Evaluations + other.Evaluations, Ideal(Best, other.Best));

    private static Score Ideal(Score a, Score b) => a.Shortfall < b.Shortfall ? a
        : b.Shortfall < a.Shortfall ? b
        : new Score([.. a.Objectives.Zip(b.Objectives, Math.Min)], a.Shortfall, []);
}

/// <summary>What ranks tell the root. It is added up on the way, so the root's work does not grow with their number.</summary>
/// <param name="Generation">That of the rank furthest behind, of those that still have work.</param>
/// <param name="Standings">After each generation since the last tally; in an asynchronous run, only the latest.</param>
/// <param name="Front">If the root asked for it, the legal front with no layouts.</param>
internal sealed record Tally(
    long Generation, ImmutableArray<Standing> Standings, bool IsFinished, bool IsInterrupted, ImmutableArray<Individual> Front)
{
    public static Codec<Tally> Codec { get; } = new(
        (writer, tally) =>
        {
            writer.Write(tally.Generation);
            Standing.Codec.Many().Write(writer, tally.Standings);
            writer.Write(tally.IsFinished);
            writer.Write(tally.IsInterrupted);
            writer.Write(tally.Front);
        },
        reader => new Tally(
            reader.ReadInt64(), Standing.Codec.Many().Read(reader), reader.ReadBoolean(), reader.ReadBoolean(), reader.ReadIndividuals()));

    public static ImmutableArray<Individual> FrontOf(IEnumerable<Individual> individuals)
    {
        Individual[] all = [.. individuals.Where(each => each.Score.IsFeasible).OrderBy(each => each.Origin, StringComparer.Ordinal)];
        return
        [
            .. Ranking.NonDominated(all.Scores())
                .Select(i => new Individual(Physics.Layout.Empty, all[i].Score with { TurbinePower = [] }, all[i].Origin)),
        ];
    }

    public Tally Plus(Tally other) => new(
        IsFinished == other.IsFinished ? (IsFinished ? Math.Max(Generation, other.Generation) : Math.Min(Generation, other.Generation))
            : IsFinished ? other.Generation : Generation,
        [.. Standings.Zip(other.Standings, (a, b) => a.Plus(b))],
        IsFinished && other.IsFinished,
        IsInterrupted || other.IsInterrupted,
        FrontOf(Front.Concat(other.Front)));
}
