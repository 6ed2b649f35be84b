using System.Collections;
using System.Reflection;
using WindFarm.Formats.Text;

namespace WindFarm.Formats.Yaml;

/// <summary>
/// Turns YAML into settings records and back. A public property that can be set is a snake_case key, Description documents
/// it and Range bounds it. A list is an <see cref="ImmutableArray{T}"/>, and a <see cref="Node"/> is passed through.
/// </summary>
public sealed class SettingsBinder
{
    internal const string NameKey = "name";

    private static readonly MethodInfo ShallowCopy =
        typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!;

    private ImmutableDictionary<Type, ImmutableArray<(string Name, object Preset)>> Tables { get; init; } = [];

    /// <summary>A binder that also chooses a <typeparamref name="T"/> from these presets by <c>name</c>, or by a bare name.</summary>
    public SettingsBinder WithPresets<T>(IEnumerable<T> presets, Func<T, string> name)
        where T : class =>
        new() { Tables = Tables.SetItem(typeof(T), [.. PresetsOf(typeof(T)), .. presets.Select(preset => (name(preset), preset))]) };

    /// <summary>A copy of the preset, or else a new value, with the document's keys laid over it.</summary>
    public T Bind<T>(Node document, T? preset = null)
        where T : class => (T)Value(document, typeof(T), preset, "", null);

    /// <summary>The settings as YAML with every default filled in, which <see cref="Bind"/> reads back the same.</summary>
    public string Write<T>(T settings)
        where T : class => YamlWriter.Write(ToNode(settings, typeof(T)));

    internal ImmutableArray<(string Name, object Preset)> PresetsOf(Type type) => Tables.GetValueOrDefault(type, []);

    internal Node ToNode(object? value, Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return value switch
        {
            null => new ScalarNode(default, "null"),
            Node node => node,
            _ when ScalarValues.Covers(type) => ScalarValues.Write(value),
            IEnumerable items => new ListNode(default, [.. items.Cast<object>().Select(item => ToNode(item, Setting.ItemOf(type)!))]),
            _ => RecordToNode(value, type),
        };
    }

    private static string Called(string path) => path.Length == 0 ? "the file" : $"`{path}`";

    private Node RecordToNode(object value, Type type)
    {
        var entries = Setting.Of(value.GetType()).Select(s => new MapEntry(s.Key, default, ToNode(s.Get(value), s.Type)))
            .ToImmutableArray();
        if (PresetsOf(type).IsEmpty)
        {
            return new MapNode(default, entries);
        }

        var name = ScalarValues.Write(value.GetType().GetProperty("Name")!.GetValue(value)!);
        return entries.IsEmpty ? name : new MapNode(default, entries.Insert(0, new MapEntry(NameKey, default, name)));
    }

    private object Value(Node node, Type type, object? current, string path, Bounds? bounds)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return type.IsAssignableTo(typeof(Node))
                ? type.IsInstanceOfType(node) ? node : throw node.At.Error($"{Called(path)} cannot be {node.Kind}")
            : ScalarValues.Covers(type) ? ScalarValues.Read(node, type, Called(path), bounds)
            : Setting.ItemOf(type) is { } item ? List(node, item, path, bounds)
            : Record(node, type, current, path);
    }

    /// <summary>A single value stands for a list of one.</summary>
    private object List(Node node, Type item, string path, Bounds? bounds)
    {
        var nodes = Node.OneOrMany(node);
        var items = Array.CreateInstance(item, nodes.Length);
        for (int i = 0; i < nodes.Length; i++)
        {
            items.SetValue(Value(nodes[i], item, null, path, bounds), i);
        }

        return typeof(ImmutableArray).GetMethod(nameof(ImmutableArray.Create), [Type.MakeGenericMethodParameter(0).MakeArrayType()])!
            .MakeGenericMethod(item).Invoke(null, [items])!;
    }

    private object Record(Node node, Type type, object? current, string path)
    {
        bool named = !PresetsOf(type).IsEmpty;
        var map = Expand(node, named ? NameKey : Setting.Of(type).FirstOrDefault(s => s.IsShortForm)?.Key, path);
        object? preset = named ? Choose(map, type, current, path) : current;
        var settings = Setting.Of(preset?.GetType() ?? type);
        object result = preset is null ? Activator.CreateInstance(type)! : settings.Count == 0 ? preset : ShallowCopy.Invoke(preset, null)!;
        foreach (var (key, at, value) in named ? map.Without(NameKey).Entries : map.Entries)
        {
            string owner = path.Length == 0 ? "" : $" in `{path}`{(named && map[NameKey] is { } name ? $" ({name.Text()})" : "")}";
            var setting = settings.FirstOrDefault(s => s.Key == key) ?? throw at.Error(
                $"unknown key {Words.Quote(key)}{owner}; {Words.Suggest(key, settings.Select(s => s.Key).Concat(named ? [NameKey] : []))}");
            setting.Set(result, setting.IsNullable && value is ScalarNode { IsNull: true }
                ? null
                : Value(value, setting.Type, setting.Get(result), path.Length == 0 ? key : $"{path}.{key}", setting.Bounds));
        }

        if (preset is null && settings.FirstOrDefault(s => s.IsRequired && map.Entry(s.Key) is null) is { } missing)
        {
            throw map.At.Error($"{Called(path)} needs the key `{missing.Key}`. {missing.Description}".TrimEnd());
        }

        (result as Located)?.Node = map;
        return result;
    }

    /// <summary>The node as keys and values, with a short form put under the key that it stands for.</summary>
    private static MapNode Expand(Node node, string? shortKey, string path)
    {
        var map = node as MapNode ?? new MapNode(node.At, []);
        var bare = node is MapNode ? map[MapNode.ShortFormKey] : node is ScalarNode { IsNull: true } ? null : node;
        map = map.Without(MapNode.ShortFormKey);
        return bare is null ? map
            : shortKey is null ? throw bare.At.Error($"{Called(path)} must hold keys and values (key: value), not {bare.Kind}")
            : map.Entry(shortKey) is null ? new MapNode(map.At, map.Entries.Insert(0, new MapEntry(shortKey, bare.At, bare))) : map;
    }

    private object Choose(MapNode map, Type type, object? current, string path)
    {
        var presets = PresetsOf(type);
        if (map[NameKey] is not { } name)
        {
            return current ?? throw map.At.Error($"{Called(path)} needs a `name`; {Words.Suggest("", presets.Select(p => p.Name))}");
        }

        return presets.FirstOrDefault(p => ScalarValues.SameName(p.Name, name.Text())).Preset
            ?? throw name.At.Error(
                $"unknown name {name.Kind} for {Called(path)}; {Words.Suggest(name.Text(), presets.Select(p => p.Name))}");
    }
}
