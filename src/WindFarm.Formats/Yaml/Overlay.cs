using System.Globalization;
using WindFarm.Formats.Text;

namespace WindFarm.Formats.Yaml;

/// <summary>Lays values over a document. Each keeps its own place, so that an error names the flag or file that gave it.</summary>
public static class Overlay
{
    /// <summary>The document with each <c>a.b=value</c> applied in turn. A number in the path picks a list's item, from 0.</summary>
    public static Node Apply(Node document, IEnumerable<string> assignments) => assignments.Select(Parse).Aggregate(document, Merge);

    /// <summary>The document that holds only what one <c>--set a.b=value</c> says.</summary>
    public static Node Parse(string assignment)
    {
        var at = new Source($"--set {assignment}");
        return assignment.Split('=', 2) is [var path, var value]
            ? Nest(path.Trim(), YamlReader.Parse(value, _ => at, null))
            : throw at.Error("write the key and its value as key=value, such as stop.generations=100");
    }

    /// <summary>The document that holds only this value, under a dotted path.</summary>
    public static Node Nest(string path, Node value)
    {
        string[] keys = path.Split('.');
        return keys.Length > Limits.Nesting || keys.Contains("")
            ? throw value.At.Error($"{Words.Quote(path)} is not a path of keys such as a.b")
            : Enumerable.Reverse(keys).Aggregate(value, (inner, key) => new MapNode(value.At, [new MapEntry(key, value.At, inner)]));
    }

    /// <summary>Maps merge key by key, and anything else is replaced.</summary>
    public static Node Merge(Node under, Node over) => (under, over) switch
    {
        (MapNode map, MapNode top) => top.Entries.Aggregate(map, MergeKey),
        (ListNode { Values: [] }, _) => over,
        (ListNode list, MapNode top) when top.Entries.All(entry => Index(entry) is not null) => top.Entries.Aggregate(list, MergeItem),
        (ListNode { Values: [MapNode only] }, MapNode) => new ListNode(under.At, [Merge(only, over)]),
        (not ScalarNode { IsNull: true }, MapNode) => Merge(new MapNode(under.At, [new(MapNode.ShortFormKey, under.At, under)]), over),
        _ => over,
    };

    private static int? Index(MapEntry entry) =>
        int.TryParse(entry.Key, NumberStyles.None, CultureInfo.InvariantCulture, out int index) ? index : null;

    private static MapNode MergeKey(MapNode map, MapEntry entry) => new(map.At, map.Entry(entry.Key) is { } old
        ? map.Entries.Replace(old, entry.Value is MapNode ? old with { Value = Merge(old.Value, entry.Value) } : entry)
        : map.Entries.Add(entry));

    private static ListNode MergeItem(ListNode list, MapEntry entry) => Index(entry) is { } index && index < list.Values.Length
        ? new ListNode(list.At, list.Values.SetItem(index, Merge(list.Values[index], entry.Value)))
        : throw entry.At.Error($"the list has {list.Values.Length} items, counted from 0, so none is number {entry.Key}");
}
