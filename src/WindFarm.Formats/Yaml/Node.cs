using System.Globalization;
using WindFarm.Formats.Text;

namespace WindFarm.Formats.Yaml;

/// <summary>A value of a YAML document, and where it was written.</summary>
public abstract record Node(Source At)
{
    /// <summary>How many values it holds, itself included and aliases expanded.</summary>
    internal virtual long Size => 1;

    /// <summary>How many levels it has, aliases expanded.</summary>
    internal virtual int Depth => 1;

    /// <summary>What it is, for a message.</summary>
    internal abstract string Kind { get; }

    /// <summary>The value under a key, or null if there is none, it is empty, or this is no map.</summary>
    public Node? this[string key] =>
        this is MapNode map && map.Entry(key)?.Value is { } value and not ScalarNode { IsNull: true } ? value : null;

    /// <summary>Where the key with this dotted path was written, or else the nearest key above it.</summary>
    public Source Locate(string path)
    {
        var (node, at) = (this, At);
        foreach (string key in path.Split('.'))
        {
            if ((node as MapNode)?.Entry(key) is not { } entry)
            {
                break;
            }

            (node, at) = (entry.Value, entry.At);
        }

        return at;
    }

    /// <summary>The same value, as if all of it had been written at one place.</summary>
    internal Node Placed(Source at) => this switch
    {
        ListNode list => new ListNode(at, [.. list.Values.Select(value => value.Placed(at))]),
        MapNode map => new MapNode(at, [.. map.Entries.Select(entry => new MapEntry(entry.Key, at, entry.Value.Placed(at)))]),
        _ => this with { At = at },
    };

    internal Node Require(string key) => this[key] ?? throw At.Error($"the key `{key}` is missing");

    internal string Text() => (this as ScalarNode)?.Value ?? throw At.Error($"expected text, and found {Kind}");

    internal double Number() =>
        (this is ScalarNode scalar ? Numbers.Parse(scalar.Value) : null) ?? throw At.Error($"expected a number, and found {Kind}");

    internal ImmutableArray<Node> Items() => (this as ListNode)?.Values ?? throw At.Error($"expected a list, and found {Kind}");

    /// <summary>A list's items, a single value as a list of one, and nothing as an empty list.</summary>
    internal static ImmutableArray<Node> OneOrMany(Node? node) => node switch
    {
        ListNode list => list.Values,
        null or ScalarNode { IsNull: true } => [],
        _ => [node],
    };

    internal ImmutableArray<double> NumberList() => [.. Items().Select(item => item.Number())];

    internal ImmutableArray<MapEntry> Keys() => (this as MapNode)?.Entries ?? throw At.Error($"expected keys, and found {Kind}");
}

/// <param name="IsPlain">Whether it was written without quotes.</param>
public sealed record ScalarNode(Source At, string Value, bool IsPlain = true) : Node(At)
{
    public bool IsNull => IsPlain && Value is "" or "~" or "null" or "Null" or "NULL";

    internal override string Kind => IsNull ? "nothing" : Words.Quote(Value);

    internal static ScalarNode Of(IFormattable number) => new(default, number.ToString(null, CultureInfo.InvariantCulture));
}

public sealed record ListNode(Source At, ImmutableArray<Node> Values) : Node(At)
{
    internal override long Size { get; } = 1 + Values.Sum(value => value.Size);

    internal override int Depth { get; } = 1 + Values.Select(value => value.Depth).DefaultIfEmpty().Max();

    internal override string Kind => "a list";
}

/// <param name="At">Where the key was written.</param>
public sealed record MapEntry(string Key, Source At, Node Value);

public sealed record MapNode(Source At, ImmutableArray<MapEntry> Entries) : Node(At)
{
    /// <summary>The key that holds a short form, such as a bare name, once an override has put other keys beside it.</summary>
    internal const string ShortFormKey = "=";

    internal override long Size { get; } = 1 + Entries.Sum(entry => entry.Value.Size);

    internal override int Depth { get; } = 1 + Entries.Select(entry => entry.Value.Depth).DefaultIfEmpty().Max();

    internal override string Kind => "keys and values";

    public MapEntry? Entry(string key) => Entries.FirstOrDefault(entry => entry.Key == key);

    public MapNode Without(string key) => new(At, Entries.RemoveAll(entry => entry.Key == key));
}
