using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Ros;

/// <summary>
/// Reads XML as leniently as TinyXML, the parser of ROS and Gazebo. Published files rely on that: they have "--" in comments,
/// a licence above the declaration, bare ampersands, attributes without quotes, and prefixes that nothing declares.
/// </summary>
internal static partial class LooseXml
{
    // Macros are often left over in these, and cannot change any geometry there.
    private static readonly string[] Unread = ["gazebo", "material", "transmission", "ros2_control", "sensor", "plugin"];

    /// <summary>The root element, with line numbers and without namespaces.</summary>
    /// <exception cref="Core.InputException">The XML is broken, or holds xacro macros.</exception>
    public static XElement Load(string path, byte[] bytes)
    {
        XElement root = SafeXml.Load(path, bytes, Repair, () => new(null, new AnyPrefix(), null, XmlSpace.None));
        foreach (XElement element in root.DescendantsAndSelf())
        {
            if (IsMacro(element) && !element.Ancestors().SkipLast(1).Any(owner => Unread.Contains(owner.Name.LocalName)))
            {
                throw SafeXml.Error(
                    path,
                    element,
                    "xacro macros are not expanded, since they can run code. "
                        + $"Run 'xacro FILE > robot{Path.GetExtension(path)}' first."
                );
            }
            element.Name = element.Name.LocalName;
        }
        return root;
    }

    private static bool IsMacro(XElement element) =>
        element.Parent is not null && element.Name.NamespaceName.Contains("xacro", StringComparison.Ordinal);

    /// <summary>Well-formed XML, with every element on the line that it had.</summary>
    private static string Repair(string xml)
    {
        static string Quote(Match value) => value.Groups["bare"].Success ? $"=\"{value.Groups["bare"]}\"" : value.Value;

        static string RepairMarkup(Match markup) =>
            markup.Groups["comment"].Success ? new string('\n', markup.ValueSpan.Count('\n'))
            : markup.Groups["unquoted"].Success ? AttributeValue().Replace(markup.Value, Quote)
            : markup.Value;

        return BareAmpersand().Replace(Markup().Replace(xml, RepairMarkup), "&amp;").TrimStart(' ', '\t', '\r');
    }

    // What is never closed ends with the text, so that the search stays linear.
    [GeneratedRegex(
        @"<!\[CDATA\[.*?(\]\]>|\z)|(?<comment><!--.*?(-->|\z)|<\?[^>]*(>|\z))|(?<unquoted><\w[^<>]*=[^\s""'<>][^<>]*)",
        RegexOptions.Singleline
    )]
    private static partial Regex Markup();

    [GeneratedRegex("""
        "[^"]*"?|'[^']*'?|=(?<bare>[^\s"'/]+)
        """)]
    private static partial Regex AttributeValue();

    [GeneratedRegex(@"&(?!#?\w+;)")]
    private static partial Regex BareAmpersand();

    /// <summary>Takes a prefix that is not declared as the name of its own namespace.</summary>
    private sealed class AnyPrefix() : XmlNamespaceManager(new NameTable())
    {
        public override string LookupNamespace(string prefix) => base.LookupNamespace(prefix) ?? prefix;
    }
}
