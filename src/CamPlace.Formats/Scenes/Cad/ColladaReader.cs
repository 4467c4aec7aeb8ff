using System.Text;
using System.Xml.Linq;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Cad;

/// <summary>
/// Reads Collada through Assimp, which gets the geometry alone: much of the rest makes it fail, or turn the model.
/// </summary>
internal sealed class ColladaReader
{
    private static readonly HashSet<string> UnusedElements =
    [
        "asset",
        "extra",
        "bind_material",
        "instance_camera",
        "instance_light",
        "instance_physics_scene",
        "instance_kinematics_scene",
    ];

    private static readonly HashSet<string> Libraries =
    [
        "library_geometries",
        "library_controllers",
        "library_nodes",
        "library_visual_scenes",
    ];

    private readonly string path;
    private readonly XElement root;
    private readonly XNamespace ns;
    private readonly ILookup<string?, XElement> byId;
    private readonly ILookup<string?, XElement> byName;

    private ColladaReader(string path, XElement root)
    {
        this.path = path;
        this.root = root;
        ns = root.Name.Namespace;
        byId = root.Descendants().ToLookup(element => element.Attribute("id")?.Value);
        byName = root.Descendants(ns + "node").ToLookup(node => node.Attribute("name")?.Value);
    }

    public static Model Read(string path, byte[] bytes, AssimpReader assimp) =>
        new ColladaReader(path, SafeXml.Load(path, bytes)).Read(assimp);

    private Model Read(AssimpReader assimp)
    {
        XElement? asset = root.Element(ns + "asset");
        XAttribute? metres = asset?.Element(ns + "unit")?.Attribute("meter");
        double metresPerUnit = metres is null ? 1 : SafeXml.Numbers(path, metres, "meter", metres.Value.Replace(',', '.'), 1)[0];
        if (metresPerUnit <= 0)
            throw SafeXml.Error(path, metres!, $"the unit must be longer than zero. {Remedies.Correct}");
        string? up = asset?.Element(ns + "up_axis")?.Value.Trim().ToUpperInvariant();

        XElement scene = root.Element(ns + "scene")?.Element(ns + "instance_visual_scene")
            ?? throw SafeXml.Error(path, root, $"there is no Collada <scene> with a visual scene in it. {Remedies.Export}");
        var counter = new InstanceCounter<XElement>(path, each =>
            (OwnTriangles(each), Contents(each).Select(item => (item, 1.0)))
        );
        long triangles = counter.Check(scene);
        if (triangles == 0)
            return new([]);

        Model model = SinglePrecision.Check(path, assimp.Read(path, ".dae", Strip(), triangles));
        model = model with
        {
            Shapes = [.. model.Shapes.Select(Rename)],
            MetresPerUnit = metresPerUnit,
            Up = up switch
            {
                "Z_UP" or "X_UP" => UpAxis.Z,
                "Y_UP" => UpAxis.Y,
                _ => UpAxis.Auto,
            },
        };
        return up != "X_UP"
            ? model
            : model.Transformed(Affine.Rotation(new Vec3(0, -Math.PI / 2, 0))) with
            {
                Notes = [.. model.Notes, "X is up in this file, so it was turned about Y to have Z up."],
                AsWritten = model,
            };
    }

    private IEnumerable<XElement> Contents(XElement element) =>
        element.Name.LocalName switch
        {
            "visual_scene" or "node" => element
                .Elements()
                .Where(child =>
                    child.Name.LocalName is "node" or "instance_node" or "instance_geometry" or "instance_controller"
                ),
            "controller" => element.Elements().Where(child => child.Name.LocalName is "skin" or "morph"),
            "skin" or "morph" => [Target(element, "source")],
            "geometry" => [],
            _ => [Target(element, "url")],
        };

    private XElement Target(XElement instance, string attribute)
    {
        string link = instance.Attribute(attribute)?.Value ?? "";
        string kind = instance.Name.LocalName.Replace("instance_", "", StringComparison.Ordinal);
        bool Fits(XElement target) =>
            kind is "skin" or "morph" ? target.Name.LocalName is "geometry" or "controller" : target.Name.LocalName == kind;

        // Some exporters link to a node by its name.
        return (link is ['#', .. var id] ? byId[id].Concat(byName[id]).FirstOrDefault(Fits) : null)
            ?? throw SafeXml.Error(
                path,
                instance,
                $"'{link}' is not in this file, and nothing is fetched. Export the model as one file."
            );
    }

    /// <summary>A lower bound on a geometry's triangles: each triangle, polygon or strip counts as one.</summary>
    private long OwnTriangles(XElement element)
    {
        XElement[] sets = [.. element.Elements(ns + "mesh").Elements()];
        if (sets.Elements(ns + "ph").FirstOrDefault() is { } holed)
            throw SafeXml.Error(path, holed, "polygons with holes are not supported. Triangulate the model when you export it.");
        return sets.Where(set => set.Name.LocalName is "triangles" or "polylist" or "polygons" or "tristrips" or "trifans")
            .Sum(set => uint.TryParse(set.Attribute("count")?.Value, out uint count) ? count : 0L);
    }

    private byte[] Strip()
    {
        root.Elements().Where(child => !Libraries.Contains(child.Name.LocalName) && child.Name.LocalName != "scene").Remove();
        root.Descendants().Where(element => UnusedElements.Contains(element.Name.LocalName)).Remove();
        return Encoding.UTF8.GetBytes(root.ToString(SaveOptions.DisableFormatting));
    }

    // Assimp may name a node by its id, but users know its name.
    private Shape Rename(Shape shape)
    {
        string NameOf(string id) =>
            byId[id].FirstOrDefault(e => e.Name == ns + "node")?.Attribute("name")?.Value is { Length: > 0 } name ? name : id;
        return shape with { Name = NameOf(shape.Name), Aliases = [.. shape.Aliases.Select(NameOf)] };
    }
}
