using System.Numerics;
using WindFarm.Physics;
using WindFarm.Physics.Sites;

namespace WindFarm.Search.Repair;

/// <summary>The turbines placed so far, fixed ones and neighbours included, laid out to be scanned a vector at a time.</summary>
internal sealed class Occupancy
{
    private readonly Constraints constraints;
    private readonly Vector<double> reach;
    private readonly Placement[] turbines;
    private readonly double[] xs, ys;
    private int count;

    /// <param name="room">How many turbines may be added.</param>
    public Occupancy(Problem problem, int room)
    {
        var scenario = problem.Scenario;
        constraints = problem.Constraints;
        reach = new Vector<double>(Math.Pow(scenario.WidestSpacing(), 2));
        turbines = new Placement[room + scenario.Fixed.Count + scenario.Neighbours.Count];
        (xs, ys) = (new double[turbines.Length + Vector<double>.Count], new double[turbines.Length + Vector<double>.Count]);
        xs.AsSpan().Fill(double.PositiveInfinity);
        AddRange(scenario.Fixed.AsSpan());
        AddRange(scenario.Neighbours.AsSpan());
    }

    public Placement this[int index] => turbines[index];

    /// <summary>The index of the first turbine, from <paramref name="start"/> on, that is too close to this one; else -1.</summary>
    public int Blocker(Placement turbine, int start = 0)
    {
        Vector<double> x = new(turbine.X), y = new(turbine.Y);
        for (int first = start; first < count; first += Vector<double>.Count)
        {
            Vector<double> dx = new Vector<double>(xs, first) - x, dy = new Vector<double>(ys, first) - y;
            if (Vector.LessThanAny(dx * dx + dy * dy, reach))
            {
                for (int i = first; i < Math.Min(count, first + Vector<double>.Count); i++)
                {
                    if (constraints.TooClose(turbine, turbines[i]))
                    {
                        return i;
                    }
                }
            }
        }

        return -1;
    }

    public bool IsClear(Placement turbine) => Blocker(turbine) < 0;

    /// <summary>Adds the turbine if it keeps its spacing.</summary>
    public bool TryAdd(Placement turbine)
    {
        bool clear = IsClear(turbine);
        if (clear)
        {
            Add(turbine);
        }

        return clear;
    }

    public void Add(Placement turbine) => (turbines[count], xs[count], ys[count++]) = (turbine, turbine.X, turbine.Y);

    public void AddRange(ReadOnlySpan<Placement> more)
    {
        foreach (var turbine in more)
        {
            Add(turbine);
        }
    }
}
