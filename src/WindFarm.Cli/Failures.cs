using System.CommandLine;
using WindFarm.Formats;

namespace WindFarm.Cli;

/// <summary>Turns whatever went wrong into a message on standard error and an exit code.</summary>
internal static class Failures
{
    public static int ReportUsage(ParseResult parsed)
    {
        foreach (var error in parsed.Errors)
        {
            Console.Error.WriteLine($"error: {error.Message}");
        }

        string command = parsed.CommandResult.Command is RootCommand ? "" : $" {parsed.CommandResult.Command.Name}";
        Console.Error.WriteLine($"See `windfarm{command} --help`.");
        return ExitCode.BadInput;
    }

    public static int Report(Exception error)
    {
        var (code, message) = Describe(error);
        Console.Error.WriteLine($"error: {message}");
        return code;
    }

    /// <summary>Only a fault of the program itself shows a stack trace.</summary>
    public static (int Code, string Message) Describe(Exception error) => error switch
    {
        AggregateException { InnerException: { } inner } => Describe(inner),
        InputException => (ExitCode.BadInput, error.Message),
        IOException or UnauthorizedAccessException => (ExitCode.Failed, error.Message),
        _ => (ExitCode.Failed, error.ToString()),
    };
}
