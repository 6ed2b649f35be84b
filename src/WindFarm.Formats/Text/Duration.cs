using System.Globalization;
using System.Text.RegularExpressions;

namespace WindFarm.Formats.Text;

/// <summary>Lengths of time as jobs and flags write them: 90s, 10m, 144h, 1h30m, 2d.</summary>
public static partial class Duration
{
    public const string Examples = "a time with its unit, such as 90s, 10m, 144h, 1h30m or 2d";

    internal const string Pattern = @"^(?:([0-9]+(?:\.[0-9]+)?) ?(ms|s|min|m|h|d) ?)+$";

    private const double LongestSeconds = 100 * 365 * 86400.0;

    /// <summary>Null if the text is no duration. A bare number has no unit, and is none unless it is 0.</summary>
    public static TimeSpan? Parse(string text)
    {
        var match = Syntax().Match(text.Trim());
        double seconds = match.Groups[1].Captures.Zip(match.Groups[2].Captures).Sum(part =>
            double.Parse(part.First.Value, CultureInfo.InvariantCulture)
            * part.Second.Value switch { "ms" => 0.001, "s" => 1, "h" => 3600, "d" => 86400, _ => 60 });
        return (match.Success || text == "0") && seconds <= LongestSeconds
            ? TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond))
            : null;
    }

    /// <summary>The text that <see cref="Parse"/> reads back exactly.</summary>
    public static string Format(TimeSpan time)
    {
        long hours = time.Ticks / TimeSpan.TicksPerHour;
        decimal seconds = (decimal)(time.Ticks % TimeSpan.TicksPerMinute) / TimeSpan.TicksPerSecond;
        string text = (hours > 0 ? $"{hours}h" : "") + (time.Minutes > 0 ? $"{time.Minutes}m" : "");
        return seconds > 0 || text.Length == 0 ? FormattableString.Invariant($"{text}{seconds}s") : text;
    }

    [GeneratedRegex(Pattern)]
    private static partial Regex Syntax();
}
