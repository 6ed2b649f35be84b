using WindFarm.Formats.Scenarios;
using WindFarm.Physics.Geometry;
using WindFarm.Physics.Scoring;

namespace WindFarm.Formats.Layouts;

/// <summary>A scored turbine as the user knows it: by name, and in their own coordinates.</summary>
public sealed record ReportedTurbine(string Name, Point Position, string Type, TurbineResult Result)
{
    /// <summary>The layout's turbines, then the fixed ones.</summary>
    /// <param name="names">The layout's own names. Without them, each turbine takes the next name of its type in the scenario's
    /// layout.</param>
    public static ImmutableArray<ReportedTurbine> All(ScenarioFile file, Assessment assessment, ImmutableArray<string>? names = null)
    {
        string[] given = [.. names ?? Inherited(file, assessment), .. file.FixedNames];
        HashSet<string> taken = [.. given];
        using var spare = Enumerable.Range(1, int.MaxValue).Select(number => $"T{number}").Where(taken.Add).GetEnumerator();
        return
        [
            .. assessment.Turbines.Zip(given, (turbine, name) => new ReportedTurbine(
                name.Length == 0 && spare.MoveNext() ? spare.Current : name,
                file.Frame.ToUser(turbine.Placement.Position),
                file.Scenario.Fleet[turbine.Placement.Type].Type.Name,
                turbine)),
        ];
    }

    private static ImmutableArray<string> Inherited(ScenarioFile file, Assessment assessment)
    {
        var (layout, names) = file.OwnLayout ?? NamedLayout.Empty;
        var own = layout.Turbines.Zip(names).ToLookup(pair => pair.First.Type, pair => pair.Second);
        Queue<string>[] left = [.. file.Scenario.Fleet.Select((_, type) => new Queue<string>(own[type]))];
        return [.. assessment.Layout.Turbines.Select(turbine => left[turbine.Type].TryDequeue(out string? name) ? name : "")];
    }
}
