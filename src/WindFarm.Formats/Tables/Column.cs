using System.Text.RegularExpressions;

namespace WindFarm.Formats.Tables;

/// <summary>A table's column. Its unit stands in its heading, or in a row below that.</summary>
internal sealed partial record Column(int Index, string Heading, string UnitRows = "")
{
    /// <summary>The heading in lower case, with only its letters and digits and without what stands in brackets.</summary>
    public string Key { get; } = Squash(Brackets().Replace(Heading, ""));

    /// <summary>The heading and the unit in lower case, for finding a unit in.</summary>
    public string Text => $"{Heading} {UnitRows}".Trim().ToLowerInvariant();

    public string Label => Heading.Length > 0 ? Heading : $"column {Index + 1}";

    public static string Squash(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex(@"\[[^\[\]]*\]|\([^()]*\)")]
    private static partial Regex Brackets();
}

/// <summary>What a column can mean, and the headings that say so.</summary>
/// <param name="Name">Its key under <c>columns:</c>.</param>
/// <param name="Chosen">The heading, or the number from 1, that the scenario names for it.</param>
internal sealed record Role(string Name, string Pattern, string? Except = null, string? Chosen = null)
{
    public bool Matches(Column column) => Chosen is null
        ? column.Key.Length < 200 && Regex.IsMatch(column.Key, Pattern) && (Except is null || !Regex.IsMatch(column.Key, Except))
        : column.Key.Length > 0 && (Column.Squash(Chosen) == column.Key || Column.Squash(Chosen) == Column.Squash(column.Heading));
}
