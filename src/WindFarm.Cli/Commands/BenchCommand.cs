using System.CommandLine;
using WindFarm.Cli.Running;
using WindFarm.Formats.Layouts;
using WindFarm.Formats.Runs;
using WindFarm.Physics.Kernels;
using WindFarm.Physics.Scoring;
using WindFarm.Search;
using WindFarm.Search.Repair;

namespace WindFarm.Cli.Commands;

/// <summary>Times the kernel and the plain code on one thread, on the scenario's own layout or else a random legal one.</summary>
internal static class BenchCommand
{
    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(1);

    public static Command Create()
    {
        var path = new Argument<string>("SCENARIO") { Description = "A scenario, a GECCO XML file or a windIO system." };
        var (json, input) = (new Option<bool>("--json") { Description = "Prints one JSON object." }, new ScenarioInput());
        var command = new Command("bench", "Times one layout on one thread.") { path, input.Layout, json, input.Set };
        command.SetAction(parsed =>
        {
            var file = input.ReadScenario(parsed, parsed.GetRequiredValue(path));
            var (problem, assessor) = (new Problem(file.Scenario), new Assessor(file.Scenario));
            var layout = parsed.GetValue(input.Layout) is { } named ? LayoutReader.Read(file, named).Layout
                : file.Scenario.Layout ?? LayoutRepair.For(problem).First(new RandomSource(0));
            var kernel = problem.Plan.CreateKernel();
            var times = new Times(
                layout.Count,
                1e6 * Timing.SecondsEach(() => kernel.Evaluate(layout.AsSpan()), Budget),
                problem.Plan.Cases.Count,
                1e6 * Timing.SecondsEach(() => problem.Score(layout), Budget / 2),
                1e6 * Timing.SecondsEach(() => assessor.Powers(layout), Budget),
                new FlowCases(file.Scenario, file.Scenario.Evaluation).Count,
                Machine.VectorBits,
                Machine.Processor,
                ArithmeticLimit.Operations(problem.Plan, layout),
                ArithmeticLimit.MultiplyAdds / (1e6 * Timing.SecondsEach(() => ArithmeticLimit.MultiplyAdd(), Budget / 2)));
            Console.Write(parsed.GetValue(json) ? RunJson.Format(times) : $"""
                {times.Turbines} turbines, one thread, {times.VectorBits}-bit vectors, {times.Processor}
                Search kernel  {times.SearchUsPerLayout,12:N1} µs a layout, on {times.SearchFlowCases} flow cases
                  with objectives and constraints {times.ScoreUsPerLayout:N1} µs
                  {times.VectorOperationsPerLayout:N0} vector operations, at {times.ShareOfArithmeticLimit:0%} of the arithmetic limit
                Plain code     {times.ExactUsPerLayout,12:N1} µs a layout, on {times.ExactFlowCases} flow cases

                """);
            return ExitCode.Done;
        });
        return command;
    }

    private sealed record Times(
        int Turbines, double SearchUsPerLayout, int SearchFlowCases, double ScoreUsPerLayout, double ExactUsPerLayout, int ExactFlowCases,
        int VectorBits, string Processor, long VectorOperationsPerLayout, double MultiplyAddsPerUs)
    {
        public double ShareOfArithmeticLimit => VectorOperationsPerLayout / SearchUsPerLayout / MultiplyAddsPerUs;
    }
}
