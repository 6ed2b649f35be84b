namespace WindFarm.Search.Pareto;

/// <summary>
/// The non-dominated layouts offered so far; with one objective, the best. Illegal layouts stay only until a legal one
/// comes. Beyond its capacity it drops the most crowded, and keeps the best in each objective.
/// </summary>
public sealed class ParetoArchive(int capacity)
{
    /// <summary>Rising in the first objective. No two have the same score.</summary>
    public ImmutableArray<Individual> Members { get; private set; } = [];

    /// <summary>Whether any candidate got in. A candidate never displaces its equal.</summary>
    public bool Offer(IEnumerable<Individual> candidates)
    {
        int known = Members.Length;
        Individual[] all = [.. Members, .. candidates];
        var front = Ranking.NonDominated(all.Scores());
        int[] kept = [.. Crowding.Thin([.. front.Select(i => all[i].Score)], capacity).Select(k => front[k])];
        Members = [.. kept.Select(i => all[i])];
        return kept.Any(i => i >= known);
    }

    public void Save(BinaryWriter writer) => writer.Write(Members);

    public void Load(BinaryReader reader) => Members = reader.ReadIndividuals();
}
