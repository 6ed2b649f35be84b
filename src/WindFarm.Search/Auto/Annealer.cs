using WindFarm.Physics;

namespace WindFarm.Search.Auto;

/// <summary>
/// Metropolis moves of single turbines. A turbine is lifted once and tried in several places, which halves the cost of a try.
/// </summary>
internal sealed class Annealer(Workbench bench, RandomSource random)
{
    private const int TriesPerLift = 6;
    private const double JumpShare = 0.15, WantedAcceptance = 0.12;

    private readonly Proposals proposals = new(bench, random);
    private readonly Scenario scenario = bench.Problem.Scenario;
    private readonly bool freeCount = bench.Problem.Scenario.MinCount < bench.Problem.Scenario.MaxCount;
    private double cost, temperature;

    /// <summary>The usual distance between neighbouring turbines, in metres.</summary>
    public double Pitch { get; set; }

    /// <summary>The size of a small move in metres. It adapts, to keep a steady share of them accepted.</summary>
    public double Step { get; set; }

    /// <summary>Sets the pitch from the layout on the workbench, and returns how much a move of about that size changes the cost.</summary>
    public double Survey()
    {
        var layout = bench.Layout.ToArray();
        double Nearest(Placement t) => layout.Min(other => other == t ? double.MaxValue : other.Position.DistanceTo(t.Position));
        Pitch = layout.Length > 1 ? Math.Max(1, layout.Take(64).Average(Nearest)) : bench.Problem.Bounds.Width / 4 + 1;

        List<double> changes = [];
        for (int lift = 0; lift < 16 && layout.Length > 0; lift++)
        {
            var turbine = bench.Remove(random.Next(layout.Length));
            for (int i = 0; i < 6; i++)
            {
                if (proposals.Near(turbine, Pitch / 2 * (1 + i / 4)) is { } moved)
                {
                    changes.Add(Math.Abs(bench.CostWith(moved) - cost));
                }
            }

            bench.Add(turbine);
        }

        changes.RemoveAll(change => change == 0);
        return changes.Count == 0 ? 0 : changes.Order().ElementAt(changes.Count / 2);
    }

    public void Start(ReadOnlySpan<Placement> layout)
    {
        bench.Reset(layout);
        cost = bench.Cost();
    }

    /// <summary>
    /// Tries one turbine in other places; or now and then one more turbine, or two of different types in each other's places.
    /// </summary>
    public void Lift(double atTemperature)
    {
        temperature = atTemperature;
        bench.Spend(20);
        if (freeCount && random.Chance(0.1))
        {
            TryOneMore();
        }
        else if (scenario.Fleet.Length > 1 && bench.Layout.Length > 1 && random.Chance(0.1))
        {
            TrySwap();
        }
        else if (!bench.Layout.IsEmpty)
        {
            Move(bench.Remove(random.Next(bench.Layout.Length)));
        }
    }

    private bool Accepts(double proposed)
    {
        bool accepted = proposed <= cost || proposed - cost < -temperature * Math.Log(1 - random.NextDouble());
        cost = accepted ? proposed : cost;
        return accepted;
    }

    private void Move(Placement turbine)
    {
        double least = scenario.Site.Grid is { } grid ? Math.Min(grid.StepX, grid.StepY) : 0.01;
        for (int i = 0; i < TriesPerLift; i++)
        {
            bool jump = random.Chance(JumpShare);

            // Turbines differ in how tightly they are held, so steps range widely about the usual one.
            var proposed = jump
                ? proposals.Anywhere(turbine, Pitch)
                : proposals.Near(turbine, Math.Max(least, Step * Math.Exp(random.Between(-1.5, 1.5))));
            bool accepted = proposed is { } candidate && Accepts(bench.CostWith(candidate));
            turbine = accepted ? proposed!.Value : turbine;
            Step = jump ? Step : Math.Clamp(Step * (1 + 0.01 * ((accepted ? 1 : 0) - WantedAcceptance)), Pitch / 2000, Pitch);
        }

        bool leftOut = freeCount && bench.CountOf(turbine.Type) >= scenario.Fleet[turbine.Type].MinCount && Accepts(bench.Cost());
        if (!leftOut)
        {
            bench.Add(turbine);
        }
    }

    private void TryOneMore()
    {
        int type = random.Next(scenario.Fleet.Length);
        for (int i = 0; i < TriesPerLift && bench.CountOf(type) < scenario.Fleet[type].MaxCount; i++)
        {
            if (proposals.Anywhere(new Placement(default, type), Pitch) is { } turbine && Accepts(bench.CostWith(turbine)))
            {
                bench.Add(turbine);
            }
        }
    }

    private void TrySwap()
    {
        var first = bench.Remove(random.Next(bench.Layout.Length));
        var second = bench.Remove(random.Next(bench.Layout.Length));
        var (one, other) = (first with { Type = second.Type }, second with { Type = first.Type });
        if (first.Type != second.Type && bench.Admits(one))
        {
            bench.Add(one);
            if (bench.Admits(other) && Accepts(bench.CostWith(other)))
            {
                bench.Add(other);
                return;
            }

            bench.Remove(bench.Layout.Length - 1);
        }

        bench.Add(first);
        bench.Add(second);
    }
}
