using WindFarm.Physics;
using WindFarm.Search.Auto.Patterns;
using WindFarm.Search.Repair;

namespace WindFarm.Search.Auto;

/// <summary>
/// One try at a better layout, in stages: find a start, anneal it by quick moves, and where those are approximate, polish
/// it by true ones. It can be left after any step and saved.
/// </summary>
/// <param name="budget">The work of each stage.</param>
/// <param name="start">The layout to anneal; if it is empty, the recipe's pattern gives one.</param>
/// <param name="cutoff">A pattern that costs more than this is not worth annealing.</param>
internal sealed class Attempt(Aim aim, Recipe recipe, long budget, Layout start, double cutoff)
{
    private const double PolishingHeat = 0.003;

    /// <summary>A hotter attempt is a search for a new shape, most of which lose, and so it gets only a short polish.</summary>
    private const double Reshaping = 0.03, ShortPolish = 0.2;

    private Stage stage = start.Count == 0 ? Stage.Starting : Stage.Annealing;
    private PatternSearch patterns = new(recipe.Parameters);
    private Cooling cooling = new();
    private long spent;

    private enum Stage
    {
        Starting,
        Annealing,
        Polishing,
        Done,
    }

    public Recipe Recipe { get; private set; } = recipe;

    /// <summary>Where it has got to; empty until it has found a start.</summary>
    public Layout Layout { get; private set; } = start;

    public bool IsDone => stage == Stage.Done;

    /// <summary>The work of the present stage.</summary>
    private long Budget => stage == Stage.Polishing && Recipe.Heat > Reshaping ? (long)(ShortPolish * budget) : budget;

    public static Attempt Load(BinaryReader reader) =>
        new(Aim.Load(reader), Recipe.Load(reader), reader.ReadInt64(), reader.ReadLayout(), reader.ReadDouble())
        {
            stage = (Stage)reader.ReadByte(),
            patterns = PatternSearch.Load(reader),
            cooling = Cooling.Load(reader),
            spent = reader.ReadInt64(),
        };

    public void Save(BinaryWriter writer)
    {
        aim.Save(writer);
        Recipe.Save(writer);
        writer.Write(budget);
        writer.Write(Layout);
        writer.Write(cutoff);
        writer.Write((byte)stage);
        patterns.Save(writer);
        cooling.Save(writer);
        writer.Write(spent);
    }

    /// <summary>Does about this much work, or less if the stage ends.</summary>
    public void Advance(Benches benches, RandomSource random, long work)
    {
        benches.Quick.Aim = benches.True.Aim = aim;
        long before = benches.Work, end = before + Math.Min(work, Budget - spent);
        bool goesOn = stage switch
        {
            Stage.Starting when Recipe.Pattern == Recipe.NoPattern => Scatter(benches, random),
            Stage.Starting => SearchPattern(benches, random, end),
            Stage.Annealing => Cool(benches.Quick, Recipe.Heat, random, end - before),
            _ => Cool(benches.True, Math.Min(Recipe.Heat, PolishingHeat), random, end - before),
        };

        spent += benches.Work - before;
        if (!goesOn || spent >= Budget)
        {
            bool ends = Layout.Count == 0 || benches.Workshop.IsRegular || (stage == Stage.Annealing && benches.True == benches.Quick)
                || (stage == Stage.Starting && Recipe.StartCost > cutoff);
            (stage, spent, cooling) = (ends ? Stage.Done : stage + 1, 0, new Cooling());
        }
    }

    private bool Scatter(Benches benches, RandomSource random)
    {
        benches.Quick.Spend(20 * benches.Workshop.LayoutWork);
        Layout = LayoutRepair.For(benches.Workshop.Problem).Random(random) ?? Layout.Empty;
        return false;
    }

    private bool SearchPattern(Benches benches, RandomSource random, long end)
    {
        var pattern = benches.Workshop.Patterns[Recipe.Pattern];
        var leader = Recipe.Parameters.Clear();
        for (long offset = benches.Work - spent; benches.Work < end;)
        {
            var parameters = patterns.Propose(pattern.Parameters, (benches.Work - offset) / (double)budget, random);
            leader = patterns.Tell(parameters, benches.Builder.Rate(pattern, parameters.AsSpan())) ? parameters : leader;
        }

        if (!leader.IsEmpty && benches.Builder.Build(pattern, leader.AsSpan()) is var cost && double.IsFinite(cost))
        {
            (Layout, Recipe) = (new Layout([.. benches.Builder.Layout]), Recipe with { Parameters = leader, StartCost = cost });
        }

        // A pattern that gives no legal layout in its first tenth is given up.
        return Layout.Count > 0 || spent < budget / 10;
    }

    private bool Cool(Workbench bench, double heat, RandomSource random, long work)
    {
        Layout = cooling.Advance(bench, Layout, heat, random, new Stretch(spent, work, Budget));
        return true;
    }
}
