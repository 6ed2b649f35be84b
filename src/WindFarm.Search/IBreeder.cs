using WindFarm.Physics;

namespace WindFarm.Search;

/// <summary>
/// An algorithm's operators without its population, for the models that decide who meets whom themselves (cellular and
/// pool). It has no state, so any thread may use it.
/// </summary>
public interface IBreeder
{
    /// <summary>The first layout for a place in the population, counted from 0. Seeds take the first places.</summary>
    Layout Initial(int place, RandomSource random);

    /// <summary>Chooses a parent by the algorithm's own rule.</summary>
    Individual SelectParent(IReadOnlyList<Individual> candidates, double progress, RandomSource random);

    /// <summary>One child: crossed, mutated and repaired.</summary>
    Layout Breed(Individual mother, Individual father, RandomSource random);
}
