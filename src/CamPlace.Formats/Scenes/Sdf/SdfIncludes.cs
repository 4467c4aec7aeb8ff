using System.Text;
using System.Xml.Linq;
using CamPlace.Core;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Ros;

namespace CamPlace.Formats.Scenes.Sdf;

/// <summary>Opens a world and the models that it includes, each file once.</summary>
internal sealed class SdfIncludes(Func<string, byte[]> open, SdfResources resources, Remarks remarks)
{
    // Gazebo comes with this model, so worlds do not ship it.
    private const string GroundPlane = """
        <model name="ground_plane"><link name="link">
          <visual name="visual"><geometry><plane><size>100 100</size></plane></geometry></visual>
          <collision name="collision"><geometry><plane><size>100 100</size></plane></geometry></collision>
        </link></model>
        """;

    private readonly Dictionary<string, XElement?> byPath = [];
    private readonly Dictionary<XElement, XElement?> byInclude = [];

    /// <summary>Whether any file that was opened has a &lt;visual&gt;.</summary>
    public bool HasVisuals { get; private set; }

    /// <summary>The &lt;sdf&gt; element of a file, or of the file that a model.config names.</summary>
    public XElement Open(string path)
    {
        XElement root = SdfFile.Load(path, open(path));
        if (IsConfig(path))
            return OpenNewest(root);

        // Before version 1.3 the root was <gazebo>.
        if (root.Name != "sdf" && root.Name != "gazebo")
            throw root.Error($"an SDFormat file holds an <sdf>, not a <{root.Name}>. Check the file's type.");
        HasVisuals |= root.Descendants("visual").Any();
        return root;
    }

    /// <summary>The model or actor that an &lt;include&gt; names. Null for a light, and for what is missing.</summary>
    public XElement? Target(XElement include)
    {
        if (!byInclude.TryGetValue(include, out XElement? target))
            byInclude[include] = target = Find(include);
        return target;
    }

    private static bool IsConfig(string path) => path.EndsWith(".config", StringComparison.OrdinalIgnoreCase);

    private static bool IsUrdf(string path) => path.EndsWith(".urdf", StringComparison.OrdinalIgnoreCase);

    private XElement? Find(XElement include)
    {
        string uri = include.RequiredText("uri");
        if (include.Element("params") is not null)
            remarks.Doubt("<experimental:params> are not applied to includes", uri, "Make those changes in a copy of the model.");
        if (resources.Find(include, uri) is { } path)
        {
            if (!byPath.TryGetValue(path, out XElement? model))
                byPath[path] = model = TryRead(include, path);
            return model;
        }

        string name = string.Concat(SdfResources.ModelName(uri).Where(char.IsLetterOrDigit)).ToLowerInvariant();
        if (name == "groundplane")
            return SdfFile.Load(include.FilePath(), Encoding.UTF8.GetBytes(GroundPlane));
        if (name != "sun")
            resources.ReportMissing(uri);
        return null;
    }

    private XElement? TryRead(XElement include, string path)
    {
        if (Directory.Exists(path))
            path = Path.Join(path, File.Exists(Path.Join(path, "model.config")) ? "model.config" : "model.sdf");
        try
        {
            XElement root = OpenLinked(include, path);
            XElement? model = root.Elements().FirstOrDefault(element => element.Name.LocalName is "model" or "actor");
            return model is not null || root.Element("light") is not null
                ? model
                : throw root.Error("an included file must hold a model, an actor or a light. Include one of those.");
        }
        catch (InputException failure)
        {
            remarks.Doubt($"a model is missing, since it cannot be read. {failure.Message}");
            return null;
        }
    }

    private XElement OpenNewest(XElement config)
    {
        static Version VersionOf(XElement entry) =>
            Version.TryParse(entry.AttributeText("version"), out Version? version) ? version : new();

        string file = config.Elements("sdf").MaxBy(VersionOf)?.Value.Trim() ?? "";
        return file == "" || IsConfig(Path.GetFullPath(file))
            ? throw config.Error("this names no SDFormat file of a Gazebo model. Add <sdf version=\"1.6\">model.sdf</sdf>.")
            : OpenLinked(config, LinkedFile.Resolve(config.Location(), Folders.Above(config.FilePath()).First(), file));
    }

    private XElement OpenLinked(XElement link, string path)
    {
        LinkedFile.RequireContent(link.Location(), path, path);
        if (!IsUrdf(path))
            return Open(path);

        // A robot is a model with one visual, which the URDF reader poses.
        HasVisuals = true;
        var visual = new XElement("visual", new XElement("geometry", new XElement(SdfGeometry.Robot, path)));
        var model = new XElement(
            "model",
            new XAttribute("name", Path.GetFileNameWithoutExtension(path)),
            new XElement("link", visual)
        );
        return new XElement("sdf", model).From(path);
    }
}
