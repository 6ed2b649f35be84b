using WindFarm.Search.Auto.Patterns;

namespace WindFarm.Search.Auto;

/// <summary>One deme's workbenches: a quick one for single moves, and a true one, which is the same where those are exact.</summary>
internal sealed class Benches
{
    public Benches(Workshop workshop)
    {
        Workshop = workshop;
        Quick = new Workbench(workshop.Problem, workshop.Moves.CreateFarm());
        True = workshop.Judge is { } judge ? new Workbench(workshop.Problem, judge.CreateFarm()) : Quick;
        var screen = Screen.Suits(workshop.Problem.Scenario) ? new Screen(workshop.Judge ?? workshop.Problem.Plan, Quick) : null;
        Builder = new PatternBuilder(Quick, True, screen, workshop.Site, workshop.IsRegular);
    }

    public Workshop Workshop { get; }

    public Workbench Quick { get; }

    public Workbench True { get; }

    public PatternBuilder Builder { get; }

    public long Work => Quick.Work + (True == Quick ? 0 : True.Work);

    public long Evaluations => Quick.Evaluations + (True == Quick ? 0 : True.Evaluations);
}
