using WindFarm.Physics.Scoring;
using WindFarm.Reports.Pages;

namespace WindFarm.Reports.Runs;

/// <summary>What a report opens with: the chosen layout's figures beside the starting one's.</summary>
internal sealed class AnswerSection(RunResults run, ShownLayout chosen)
{
    private const int MostViolations = 5;

    public Html Render() => Html.Of($"""
        <p class="lead">{Verdict()}</p>
        {run.Notices.Concat(Breaches("This layout", chosen)).Concat(Breaches("The starting layout", run.Start)).Select(Page.Notice)}
        <div class="cards">{run.Headlines.Select(Card)}</div>
        {Page.Folded("Every figure", Page.Table(["Figure", "Chosen", .. run.Start is null ? [] : new[] { "Start", "Change" }], Rows()))}
        """);

    private static IEnumerable<string> Breaches(string which, ShownLayout? layout) => layout is { Violations: [_, ..] all }
        ? [$"{which} is not legal, with {Display.Count(all.Length, "violation")}: {string.Join("; ", all.Take(MostViolations))}."]
        : [];

    private string Verdict()
    {
        string gain = run.Start is { } start ? $", {Metric.Energy.Change(start[Metric.Energy], chosen[Metric.Energy])} on the start" : "";
        string choice = run.Front.Length < 2 ? ""
            : run.Scenario.Utility is { } utility ? $" Of the front's {run.Front.Length:N0} layouts, it is the best by {utility.Label}."
            : $" It is the knee of a front of {run.Front.Length:N0} layouts.";
        return $"The chosen layout of {Display.Count(chosen.Turbines.Length, "turbine")} makes {Display.Number(chosen[Metric.Energy])} "
            + $"GWh a year{gain}{(chosen.Violations.IsEmpty ? ", and meets every constraint" : "")}.{choice}";
    }

    private Html Card(Metric metric) =>
        Html.Of($"""<div class="card"><span>{metric.Heading()}</span><b>{metric.Format(chosen[metric])}</b>{AgainstStart(metric)}</div>""");

    private Html AgainstStart(Metric metric)
    {
        if (run.Start is not { } start)
        {
            return Html.Empty;
        }

        string before = metric.Format(start[metric]);
        string verdict = before == metric.Format(chosen[metric]) ? "same"
            : metric.Minimised(chosen[metric]) < metric.Minimised(start[metric]) ? "better" : "worse";
        return Html.Of(
            $"""<em class="{verdict}">{metric.Change(start[metric], chosen[metric])}, {verdict}</em><span>start: {before}</span>""");
    }

    private IEnumerable<string[]> Rows()
    {
        yield return ["Turbines", .. run.Layouts.Select(layout => $"{layout.Turbines.Length}"), .. run.Start is null ? [] : new[] { "" }];
        foreach (var metric in Metric.All.Where(metric => metric.AppliesTo(run.Scenario)))
        {
            yield return Row(metric.Heading(), metric, layout => layout[metric]);
        }

        if (chosen.EnergyByDegree is not null)
        {
            yield return Row("Net energy on a 1° rose (GWh/year)", Metric.Energy, layout => layout.EnergyByDegree ?? double.NaN);
        }
    }

    private string[] Row(string heading, Metric metric, Func<ShownLayout, double> value) => run.Start is { } start
        ? [heading, metric.Format(value(chosen)), metric.Format(value(start)), metric.Change(value(start), value(chosen))]
        : [heading, metric.Format(value(chosen))];
}
