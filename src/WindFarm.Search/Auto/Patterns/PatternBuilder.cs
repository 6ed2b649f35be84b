using System.Runtime.InteropServices;
using WindFarm.Physics;
using WindFarm.Physics.Geometry;
using WindFarm.Search.Repair;

namespace WindFarm.Search.Auto.Patterns;

/// <summary>
/// Turns a pattern into a legal layout of a legal count on the workbench, dropping its weakest turbines or filling its best gaps.
/// </summary>
/// <param name="regular">Allows no turbine that is off the pattern.</param>
internal sealed class PatternBuilder(Workbench bench, Workbench judge, Screen? screen, SiteMeasures ground, bool regular)
{
    private const int TriesPerGap = 12;

    private readonly Scenario scenario = bench.Problem.Scenario;
    private readonly List<Point> places = [];
    private readonly List<Placement> turbines = [];

    private bool judged;

    /// <summary>The layout last built.</summary>
    public ReadOnlySpan<Placement> Layout => (judged ? judge : bench).Layout;

    /// <summary>What <see cref="Build"/> would give, or for a large farm an estimate of it.</summary>
    public double Rate(Pattern pattern, ReadOnlySpan<double> parameters) => screen is null ? Build(pattern, parameters)
        : Draw(pattern, parameters) ? screen.Estimate(CollectionsMarshal.AsSpan(turbines)) : double.PositiveInfinity;

    /// <summary>The layout's cost, or infinity if the pattern gives no legal layout. The same parameters give the same layout.</summary>
    public double Build(Pattern pattern, ReadOnlySpan<double> parameters)
    {
        if (!Draw(pattern, parameters))
        {
            return double.PositiveInfinity;
        }

        ReadOnlySpan<Placement> layout = CollectionsMarshal.AsSpan(turbines);
        judged = judge != bench && (regular || pattern.NeedsJudge);
        if (!judged || layout.Length != scenario.MinCount || layout.Length != scenario.MaxCount || scenario.Fleet.Length > 1)
        {
            bench.Reset(layout);
            if (!MendCount())
            {
                return double.PositiveInfinity;
            }

            layout = bench.Layout;
        }

        if (scenario.Site is not { MaxArea: null, MaxLength: null } && bench.Problem.Constraints.Shortfall(layout) > 0)
        {
            return double.PositiveInfinity;
        }

        if (judged)
        {
            judge.Reset(layout);
        }

        return (judged ? judge : bench).Cost();
    }

    /// <summary>Whether the pattern has about as many legal places as are needed.</summary>
    private bool Draw(Pattern pattern, ReadOnlySpan<double> parameters)
    {
        places.Clear();
        pattern.Draw(parameters, places);
        bench.Spend(200 + 30 * places.Count);
        if (places.Count < 0.85 * scenario.MinCount || places.Count > 1.25 * scenario.MaxCount + 4)
        {
            return false;
        }

        KeepLegalPlaces();
        return turbines.Count >= Math.Max(1, (regular ? 1 : 0.85) * scenario.MinCount);
    }

    private bool MendCount()
    {
        while (Weakest(group => group.MaxCount) is >= 0 and var spare)
        {
            bench.Remove(spare);
        }

        return Fill() && (scenario.MinCount == scenario.MaxCount || Thin());
    }

    private void KeepLegalPlaces()
    {
        turbines.Clear();
        var occupied = new Occupancy(bench.Problem, places.Count);
        Span<int> counts = stackalloc int[scenario.Fleet.Length];
        foreach (var place in places)
        {
            // The type that is furthest from its share comes next, which mixes the types evenly.
            int type = 0;
            for (int t = 1; t < counts.Length; t++)
            {
                type = (counts[t] + 0.5) * scenario.Fleet[type].MaxCount < (counts[type] + 0.5) * scenario.Fleet[t].MaxCount ? t : type;
            }

            if (ground.Site.NearestAllowed(place) is { } near
                && (!regular || near == place || near.DistanceTo(place) < ground.Site.Grid?.StepX)
                && occupied.TryAdd(new Placement(near, type)))
            {
                turbines.Add(new Placement(near, type));
                counts[type]++;
            }
        }

        bench.Spend(places.Count * places.Count / 40);
    }

    /// <summary>The turbine that makes least for its size among the types that have more than the limit, or -1.</summary>
    private int Weakest(Func<Physics.Turbines.TurbineGroup, int> limit)
    {
        int weakest = -1;
        for (int type = 0; type < scenario.Fleet.Length && weakest < 0; type++)
        {
            var layout = bench.CountOf(type) > limit(scenario.Fleet[type]) ? bench.Layout : [];
            var power = bench.Power;
            for (int i = 0; i < layout.Length; i++)
            {
                weakest = layout[i].Type == type && (weakest < 0 || power[i] < power[weakest]) ? i : weakest;
            }
        }

        bench.Spend(bench.Layout.Length / 2);
        return weakest;
    }

    private bool Fill()
    {
        var proposals = new Proposals(bench, new RandomSource(turbines.Count));
        double pitch = Math.Sqrt(ground.Area / turbines.Count);
        for (int type = 0; type < scenario.Fleet.Length; type++)
        {
            while (bench.CountOf(type) < scenario.Fleet[type].MinCount)
            {
                (Placement? Turbine, double Cost) best = (null, double.PositiveInfinity);
                for (int i = 0; i < TriesPerGap && !regular; i++)
                {
                    if (proposals.Anywhere(new Placement(default, type), pitch) is { } turbine
                        && bench.CostWith(turbine) is var cost && cost < best.Cost)
                    {
                        best = (turbine, cost);
                    }
                }

                if (best.Turbine is not { } chosen)
                {
                    return false;
                }

                bench.Add(chosen);
            }
        }

        return true;
    }

    /// <summary>
    /// With a free count, looks some way ahead for a smaller farm that costs less: a cost may fall in steps, as substations go.
    /// </summary>
    private bool Thin()
    {
        var (least, keep) = (bench.Cost(), 0);
        List<Placement> removed = [];
        int ahead = Screen.Lookahead(bench.Layout.Length);
        while (removed.Count < ahead && Weakest(group => group.MinCount) is >= 0 and var weakest)
        {
            removed.Add(bench.Remove(weakest));
            if (bench.Cost() is var cost && cost < least)
            {
                (least, keep) = (cost, removed.Count);
            }
        }

        removed[keep..].ForEach(bench.Add);
        return true;
    }
}
