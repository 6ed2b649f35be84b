using System.Globalization;
using System.Text.RegularExpressions;
using WindFarm.Formats.Text;

namespace WindFarm.Formats.Yaml;

/// <summary>The single values of settings: text, switches, numbers, times and enumerations.</summary>
internal static partial class ScalarValues
{
    public static bool Covers(Type type) =>
        type == typeof(string) || type == typeof(bool) || type == typeof(double) || type == typeof(TimeSpan)
            || type.IsEnum || Setting.IsWhole(type);

    public static IEnumerable<string> NamesOf(Type enumeration) => Enum.GetNames(enumeration).Select(Setting.KeyOf);

    public static bool SameName(string a, string b) => a.Replace('-', '_').Equals(b.Replace('-', '_'), StringComparison.OrdinalIgnoreCase);

    /// <param name="key">What a message calls the value.</param>
    public static object Read(Node node, Type type, string key, Bounds? bounds)
    {
        string? text = node is ScalarNode { IsNull: false } scalar ? scalar.Value : null;
        object value = (text is null ? null : Parse(text, type)) ?? throw node.At.Error(
            type.IsEnum ? $"{key} cannot be {node.Kind}; {Words.Suggest(text ?? "", NamesOf(type))}"
            : $"{key} must be {Expected(type)}, not {node.Kind}"
                + (type == typeof(double) && Numbers.Parse(text, decimalComma: true) is not null ? "; write decimals with a point" : ""));
        return bounds is null
            || bounds.Holds(value is TimeSpan time ? time.TotalSeconds : Convert.ToDouble(value, CultureInfo.InvariantCulture))
            ? value
            : throw node.At.Error($"{key} must be {bounds}{(value is TimeSpan ? " seconds" : "")}, not {node.Kind}");
    }

    public static ScalarNode Write(object value) => value switch
    {
        string text => new(default, text, PlainText().IsMatch(text) && !Keyword().IsMatch(text)),
        bool flag => new(default, flag ? "true" : "false"),
        TimeSpan time => new(default, Duration.Format(time)),
        Enum choice => new(default, Setting.KeyOf(choice.ToString())),
        _ => ScalarNode.Of((IFormattable)value),
    };

    private static string Expected(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.String => "text",
        TypeCode.Boolean => "true or false",
        TypeCode.Double => "a finite number",
        TypeCode.Int32 => $"a whole number up to {int.MaxValue}",
        TypeCode.Int64 => "a whole number",
        TypeCode.UInt32 or TypeCode.UInt64 => "a whole number, 0 or more",
        _ => Duration.Examples,
    };

    private static object? Parse(string text, Type type) => Type.GetTypeCode(type) switch
    {
        _ when type.IsEnum => Enum.GetValues(type).Cast<Enum>().FirstOrDefault(choice => SameName(Write(choice).Value, text)),
        TypeCode.String => text,
        TypeCode.Boolean =>
            text.ToLowerInvariant() switch { "true" or "yes" or "on" => true, "false" or "no" or "off" => false, _ => null },
        TypeCode.Double => Numbers.Parse(Ungrouped(text)),
        TypeCode.Object => Duration.Parse(text),
        _ => Whole(Ungrouped(text), type),
    };

    private static string Ungrouped(string text) => text.Replace("_", "");

    private static object? Whole(string text, Type type)
    {
        try
        {
            return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) && decimal.IsInteger(number)
                ? Convert.ChangeType(number, type, CultureInfo.InvariantCulture)
                : null;
        }
        catch (OverflowException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"\A[A-Za-z_][A-Za-z0-9_./-]*\z")]
    private static partial Regex PlainText();

    [GeneratedRegex("^(null|true|false|yes|no|on|off)$", RegexOptions.IgnoreCase)]
    private static partial Regex Keyword();
}
