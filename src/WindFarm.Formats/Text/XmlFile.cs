using System.Xml;
using System.Xml.Linq;

namespace WindFarm.Formats.Text;

/// <summary>An XML element that knows its file and line. Names match in any case and any namespace.</summary>
internal sealed class XmlFile(XElement element, string path)
{
    private static readonly XmlReaderSettings Safe = new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };

    public Source At => new(path, ((IXmlLineInfo)element).LineNumber);

    public string Text => element.Value;

    /// <summary>The root element, which must have this name.</summary>
    public static XmlFile Read(string path, string root, string kind)
    {
        string text = TextFile.Read(path);

        // A declaration must come first, so blank lines before it are moved behind it: line numbers then still hold.
        string blank = text[..^text.TrimStart().Length];
        int declared = text.AsSpan(blank.Length).StartsWith("<?xml") ? text.IndexOf("?>", StringComparison.Ordinal) + 2 : 0;
        text = declared > blank.Length ? text[blank.Length..declared] + blank + text[declared..] : text;
        try
        {
            using var probe = XmlReader.Create(new StringReader(text), Safe);
            while (probe.Read())
            {
                if (probe.Depth > Limits.Nesting)
                {
                    throw new InputException(
                        path, ((IXmlLineInfo)probe).LineNumber, $"the XML is nested deeper than {Limits.Nesting} levels");
                }
            }

            using var reader = XmlReader.Create(new StringReader(text), Safe);
            var top = XElement.Load(reader, LoadOptions.SetLineInfo);
            return Is(top.Name, root)
                ? new XmlFile(top, path)
                : throw new InputException(path, 1, $"this is not {kind}: it has no <{root}>");
        }
        catch (XmlException error)
        {
            int doctype = text.IndexOf("<!DOCTYPE", StringComparison.OrdinalIgnoreCase);
            throw doctype >= 0
                ? new InputException(path, 1 + text.AsSpan(0, doctype).Count('\n'), "XML with a DTD is not read; remove the DOCTYPE")
                : new InputException(path, Math.Max(1, error.LineNumber), $"this is not valid XML: {error.Message}");
        }
    }

    public XmlFile[] All(string name) => [.. element.Descendants().Where(e => Is(e.Name, name)).Select(e => new XmlFile(e, path))];

    public XmlFile? First(string name) => All(name).FirstOrDefault();

    public string? Attribute(string name) => element.Attributes().FirstOrDefault(a => Is(a.Name, name))?.Value;

    public double? OptionalNumber(string attribute) => Attribute(attribute) is { Length: > 0 } text ? Parse(text, attribute) : null;

    public double Number(string attribute) =>
        OptionalNumber(attribute) ?? throw At.Error($"<{element.Name.LocalName}> needs the attribute {attribute}");

    public double Number() => Parse(Text, element.Name.LocalName);

    private static bool Is(XName name, string wanted) => name.LocalName.Equals(wanted, StringComparison.OrdinalIgnoreCase);

    private double Parse(string text, string name) =>
        Numbers.Parse(text) ?? throw At.Error($"{name} must be a number, not {Words.Quote(text)}");
}
