using WindFarm.Physics;

namespace WindFarm.Search.Auto;

/// <summary>A part of a stage's budget of work.</summary>
internal readonly record struct Stretch(long From, long Length, long Budget);

/// <summary>The temperatures of one annealing: a slow geometric fall, and a quench at the end.</summary>
internal sealed class Cooling
{
    private const double Fall = 30, QuenchFrom = 0.85, Quench = 1e-3;

    /// <summary>Lifts for each turbine after which the workbench's rounding errors are cleared.</summary>
    private const int LiftsBetweenResets = 4;

    private double scale, pitch, step;

    public static Cooling Load(BinaryReader reader) =>
        new() { scale = reader.ReadDouble(), pitch = reader.ReadDouble(), step = reader.ReadDouble() };

    public void Save(BinaryWriter writer)
    {
        writer.Write(scale);
        writer.Write(pitch);
        writer.Write(step);
    }

    public Layout Advance(Workbench bench, Layout layout, double heat, RandomSource random, Stretch stretch)
    {
        long start = bench.Work;
        var annealer = new Annealer(bench, random) { Pitch = pitch, Step = step };
        annealer.Start(layout.AsSpan());
        if (pitch == 0)
        {
            scale = annealer.Survey();
            annealer.Step = annealer.Pitch * Math.Sqrt(heat) / 2;
        }

        int lifts = 0;
        do
        {
            double progress = (stretch.From + bench.Work - start) / (double)stretch.Budget;
            double quenched = Math.Max(0, progress - QuenchFrom) / (1 - QuenchFrom);
            annealer.Lift(heat * scale * Math.Pow(Fall, -progress) * (quenched > 0 ? Math.Pow(Quench, quenched) : 1));
            if (++lifts > LiftsBetweenResets * bench.Layout.Length)
            {
                annealer.Start([.. bench.Layout]);
                lifts = 0;
            }
        }
        while (bench.Work - start < stretch.Length);

        (pitch, step) = (annealer.Pitch, annealer.Step);
        return new Layout([.. bench.Layout]);
    }
}
