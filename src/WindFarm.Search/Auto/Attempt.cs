using WindFarm.Physics;
using WindFarm.Search.Auto.Patterns;
using WindFarm.Search.Repair;

namespace WindFarm.Search.Auto;

/// <summary>
/// One try at a better layout, in stages: find a start, anneal it, and where the moves were approximate, finish on the true
/// model. It can be left after any step and saved.
/// </summary>
/// <param name="budget">The work of each stage.</param>
/// <param name="start">The layout to anneal; if it is empty, the recipe's pattern gives one.</param>
/// <param name="cutoff">A pattern that costs more than this is not worth annealing.</param>
internal sealed class Attempt(Aim aim, Recipe recipe, long budget, Layout start, double cutoff)
{
    private const double PolishingHeat = 0.003;

    /// <summary>A hotter attempt is a search for a new shape, most of which lose, and so it gets only a short polish.</summary>
    private const double Reshaping = 0.03, ShortPolish = 0.2;

    /// <summary>The share of annealings that glide. Above this heat none does, as a melted layout needs turbines to jump.</summary>
    private const double GlideShare = 0.3, HottestGlide = 0.15;

    private const int SettlingSteps = 120;

    private Stage stage = start.Count == 0 ? Stage.Starting : Stage.Annealing;
    private PatternSearch patterns = new(recipe.Parameters);
    private Cooling cooling = new();
    private Glide glide = new();
    private long spent;

    /// <summary>Checkpoints hold these numbers.</summary>
    private enum Stage
    {
        Starting = 0,

        /// <summary>By single moves on the quick workbench.</summary>
        Annealing = 1,

        /// <summary>By single moves on the true one, where it has no slopes.</summary>
        Polishing = 2,
        Done = 3,

        /// <summary>Annealing by the true model's slopes.</summary>
        Gliding = 4,

        /// <summary>Down those slopes to the nearest optimum.</summary>
        Settling = 5,
    }

    public Recipe Recipe { get; private set; } = recipe;

    /// <summary>Where it has got to; empty until it has found a start.</summary>
    public Layout Layout { get; private set; } = start;

    public bool IsDone => stage == Stage.Done;

    private bool UsesSlopes => stage is Stage.Gliding or Stage.Settling;

    public static Attempt Load(BinaryReader reader)
    {
        var attempt = new Attempt(Aim.Load(reader), Recipe.Load(reader), reader.ReadInt64(), reader.ReadLayout(), reader.ReadDouble())
        {
            stage = (Stage)reader.ReadByte(),
            patterns = PatternSearch.Load(reader),
            cooling = Cooling.Load(reader),
            spent = reader.ReadInt64(),
        };
        attempt.glide = attempt.UsesSlopes ? Glide.Load(reader) : attempt.glide;
        return attempt;
    }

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
        if (UsesSlopes)
        {
            glide.Save(writer);
        }
    }

    /// <summary>Does about this much work, or less if the stage ends.</summary>
    public void Advance(Benches benches, RandomSource random, long work)
    {
        benches.Quick.Aim = benches.True.Aim = aim;
        if (stage == Stage.Annealing && spent == 0 && benches.True.HasSlopes && Recipe.Heat <= HottestGlide && random.Chance(GlideShare))
        {
            stage = Stage.Gliding;
        }

        long before = benches.Work, whole = StageBudget(benches.Workshop);
        var stretch = new Stretch(spent, Math.Min(work, whole - spent), whole);
        bool goesOn = stage switch
        {
            Stage.Starting when Recipe.Pattern == Recipe.NoPattern => Scatter(benches, random),
            Stage.Starting => SearchPattern(benches, random, before + stretch.Length),
            Stage.Annealing => Cool(benches.Quick, Recipe.Heat, random, stretch),
            Stage.Polishing => Cool(benches.True, Math.Min(Recipe.Heat, PolishingHeat), random, stretch),
            _ => Slide(benches, stage == Stage.Gliding ? Recipe.Heat : 0, random, stretch),
        };

        spent += benches.Work - before;
        if (!goesOn || spent >= whole)
        {
            (stage, spent, cooling) = (NextStage(benches), 0, new Cooling());
        }
    }

    private long StageBudget(Workshop workshop) => stage switch
    {
        Stage.Polishing when Recipe.Heat > Reshaping => (long)(ShortPolish * budget),
        Stage.Gliding => Math.Max(budget, 2 * SettlingSteps * workshop.SlopeWork),
        Stage.Settling => SettlingSteps * workshop.SlopeWork,
        _ => budget,
    };

    private Stage NextStage(Benches benches) => stage switch
    {
        _ when Layout.Count == 0 || benches.Workshop.IsRegular => Stage.Done,
        Stage.Starting => Recipe.StartCost > cutoff ? Stage.Done : Stage.Annealing,
        Stage.Annealing when benches.True != benches.Quick => benches.True.HasSlopes ? Stage.Settling : Stage.Polishing,
        _ => Stage.Done,
    };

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

    private bool Cool(Workbench bench, double heat, RandomSource random, Stretch stretch)
    {
        Layout = cooling.Advance(bench, Layout, heat, random, stretch);
        return true;
    }

    private bool Slide(Benches benches, double heat, RandomSource random, Stretch stretch)
    {
        Layout = glide.Advance(benches.True, benches.Quick, Layout, heat, random, stretch);
        return true;
    }
}
