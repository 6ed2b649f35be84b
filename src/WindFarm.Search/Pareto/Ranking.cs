namespace WindFarm.Search.Pareto;

/// <summary>Orders scores as NSGA-II does (Deb et al., 2002), under constrained dominance. Ties keep their given order.</summary>
public static class Ranking
{
    /// <summary>The indices from best to worst: by front, then the least crowded first. With one objective, by its value.</summary>
    public static int[] BestFirst(IReadOnlyList<Individual> population) => BestFirst(population.Scores());

    /// <inheritdoc cref="BestFirst(IReadOnlyList{Individual})"/>
    public static int[] BestFirst(IReadOnlyList<Score> scores)
    {
        if (scores.Count == 0 || scores[0].Objectives.Length == 1)
        {
            return Lexicographic(scores);
        }

        List<int> order = new(scores.Count);
        foreach (var front in Fronts(scores))
        {
            double[] distances = Crowding.Distances([.. front.Select(i => scores[i])]);
            order.AddRange(Enumerable.Range(0, front.Count).OrderByDescending(k => distances[k]).Select(k => front[k]));
        }

        return [.. order];
    }

    /// <summary>The best few of a population, best first.</summary>
    public static Individual[] Best(IReadOnlyList<Individual> population, int count) =>
        [.. BestFirst(population).Take(count).Select(i => population[i])];

    /// <summary>
    /// The indices in each front, from the non-dominated one down; each front rises in its first objective. This is Zhang
    /// et al.'s efficient sort with binary search, which takes N log N steps for two objectives.
    /// </summary>
    public static IReadOnlyList<IReadOnlyList<int>> Fronts(IReadOnlyList<Score> scores)
    {
        List<List<int>> fronts = [];
        foreach (int i in Lexicographic(scores))
        {
            int low = 0, high = fronts.Count;
            while (low < high)
            {
                int middle = (low + high) / 2;
                (low, high) = AnyDominates(scores, fronts[middle], scores[i]) ? (middle + 1, high) : (low, middle);
            }

            if (low == fronts.Count)
            {
                fronts.Add([]);
            }

            fronts[low].Add(i);
        }

        return fronts;
    }

    /// <summary>The indices that nothing dominates, rising in the first objective. Of equal scores, only the first is listed.</summary>
    public static IReadOnlyList<int> NonDominated(IReadOnlyList<Score> scores)
    {
        List<int> front = [];
        foreach (int i in Lexicographic(scores))
        {
            if (front.Count == 0 || (Compare(scores[front[^1]], scores[i]) != 0 && !AnyDominates(scores, front, scores[i])))
            {
                front.Add(i);
            }
        }

        return front;
    }

    /// <summary>By shortfall, then by each objective in turn. A score comes before all that it dominates.</summary>
    public static int Compare(Score a, Score b)
    {
        int order = a.Shortfall.CompareTo(b.Shortfall);
        for (int i = 0; order == 0 && i < a.Objectives.Length; i++)
        {
            order = a.Objectives[i].CompareTo(b.Objectives[i]);
        }

        return order;
    }

    public static Score[] Scores(this IEnumerable<Individual> individuals) => [.. individuals.Select(individual => individual.Score)];

    private static int[] Lexicographic(IReadOnlyList<Score> scores)
    {
        Score[] all = [.. scores];
        int[] order = [.. Enumerable.Range(0, all.Length)];
        Array.Sort(order, (a, b) => Compare(all[a], all[b]) is not 0 and var by ? by : a - b);
        return order;
    }

    /// <summary>With two objectives a front falls in the second, so its last member dominates a later score if any does.</summary>
    private static bool AnyDominates(IReadOnlyList<Score> scores, List<int> front, Score later)
    {
        for (int k = front.Count - 1; k >= (later.Objectives.Length > 2 ? 0 : front.Count - 1); k--)
        {
            if (scores[front[k]].Dominates(later))
            {
                return true;
            }
        }

        return false;
    }
}
