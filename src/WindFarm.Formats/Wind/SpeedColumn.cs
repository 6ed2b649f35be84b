using System.Text.RegularExpressions;
using WindFarm.Formats.Scenarios.Keys;
using WindFarm.Formats.Tables;
using WindFarm.Formats.Text;

namespace WindFarm.Formats.Wind;

/// <summary>A table's wind speeds: their column, and their unit and height, which a logger may state only in its preamble.</summary>
internal static partial class SpeedColumn
{
    /// <summary>What a logger records beside each mean.</summary>
    public const string Statistics = "std|sd$|sdev|deviation|sigma|max|min$|minimum|gust|vert|flag|count|quality";

    private const double Foot = 0.3048;

    public static Role Role { get; } = new(
        "speed",
        "speed|spd|velocity|geschwindigkeit|anem|^(mean|avg)?ws|^ff|^(wind|u|v|vel|vhub)([0-9]+m?)?(ms|mps|mph|kmh|knots|avg|mean)?$",
        Statistics + "|rotor|tip|generator|dir|friction");

    public static double ToMps(Table table, Column column, SpeedUnit? stated) =>
        (stated ?? UnitIn(column.Text) ?? Stated(table, "units").Select(UnitIn).FirstOrDefault(unit => unit is not null)) switch
        {
            SpeedUnit.Kmh => 1 / 3.6,
            SpeedUnit.Mph => 0.44704,
            SpeedUnit.Knots => 1852 / 3600.0,
            _ => 1,
        };

    /// <summary>In metres: from the heading, as in Spd80m, or else the one height that the preamble gives its sensors.</summary>
    public static double? Height(Table table, Column column)
    {
        if (HeightInName().Match(column.Heading) is { Success: true } named)
        {
            return Numbers.Parse(named.Groups[1].Value) * (named.Groups[2].Length > 1 ? Foot : 1);
        }

        double[] heights = [.. Stated(table, "height").Select(text => Numbers.Parse(text) ?? 0).Where(height => height > 0).Distinct()];
        return heights is [var only] ? only * (Stated(table, "units").Any(unit => unit is "english" or "imperial") ? Foot : 1) : null;
    }

    private static IEnumerable<string> Stated(Table table, string key) =>
        table.Preamble.Where(cells => cells.Length == 2 && Column.Squash(cells[0]) == key).Select(cells => cells[1].ToLowerInvariant());

    private static SpeedUnit? UnitIn(string text) => Unit().Match(text).Groups[1].Value switch
    {
        "" => null,
        "mph" => SpeedUnit.Mph,
        ['k', 'm' or 'p', ..] => SpeedUnit.Kmh,
        ['k', ..] => SpeedUnit.Knots,
        _ => SpeedUnit.Mps,
    };

    [GeneratedRegex("(?<![a-z])(mph|km/?hr?|kph|knots?|kts?|kn|m/s|mps)(?![a-z])")]
    private static partial Regex Unit();

    [GeneratedRegex(@"(?<![0-9.])([0-9]{1,3}(?:\.[0-9]+)?) ?(ft|m(?!/|ps|ph|in))", RegexOptions.IgnoreCase)]
    private static partial Regex HeightInName();
}
