using System.Globalization;
using System.IO.Compression;
using System.Xml;
using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.BuiltIn;

/// <summary>Reads the build of a 3MF package, with components and the production extension's links between its parts.</summary>
internal sealed class ThreeMfReader(string path, ZipArchive zip, long packedBytes)
{
    private const string CoreNamespace = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02";
    private const string Production = "http://schemas.microsoft.com/3dmanufacturing/production/2015/06";

    /// <summary>
    /// The extensions that a file may require, by their names in the namespace. Each leaves the meshes as they are, or has an
    /// element that is refused where it is used.
    /// </summary>
    private static readonly string[] KnownExtensions =
    [
        "core", "production", "material", "slice", "trianglesets", "beamlattice", "booleanoperations", "volumetric", "implicit",
        "displacement", "mirroring",
    ];

    private readonly Dictionary<(string Part, string Id), Item> items = [];
    private readonly Dictionary<string, (Item Build, double MetresPerUnit)> parts = [];
    private readonly List<string> displaced = [];
    private double unpackedBytes;

    public static Model Read(string path, byte[] bytes)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(bytes));
            return new ThreeMfReader(path, zip, bytes.Length).Read();
        }
        catch (XmlException failure)
        {
            throw SafeXml.Explain(path, failure);
        }
        catch (Exception failure)
            when (failure is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw new InputException($"{path}: not a whole zip archive, as 3MF is. {Remedies.CutShort}", failure);
        }
    }

    private Model Read()
    {
        (Item build, double metresPerUnit) = Part(MainPart());
        var counter = new InstanceCounter<Item>(path, item =>
            (item.Faces.TriangleCount, item.References.Select(reference => (Find(reference), 1.0)))
        );
        counter.Check(build);
        return new([.. Flatten(build, Affine.Identity, NamePath.Root)])
        {
            MetresPerUnit = metresPerUnit,
            Up = UpAxis.Z,
            Doubts = displaced.Count == 0 ? [] : [DisplacementDoubt()],
        };
    }

    private string DisplacementDoubt() =>
        $"{displaced.Count} of its objects, such as '{displaced[0]}', are read without their displacement maps. "
        + "If those are more than a surface texture, export the model as plain meshes.";

    private IEnumerable<Shape> Flatten(Item item, Affine transform, NamePath namePath)
    {
        namePath = namePath.Child(item.Name);
        IEnumerable<Shape> components = item.References.SelectMany(reference =>
            Flatten(Find(reference), transform * reference.Transform, namePath)
        );
        return item.Faces.TriangleCount > 0
            ? components.Prepend(namePath.Shape(item.Surface.Transformed(transform)))
            : components;
    }

    private Item Find(Reference reference)
    {
        Part(reference.Part);
        return items.GetValueOrDefault((reference.Part, reference.Id))
            ?? throw new InputException(
                $"{path}: it uses object {reference.Id}, which {reference.Part} lacks. {Remedies.Export}"
            );
    }

    private string MainPart()
    {
        using XmlReader xml = Open("/_rels/.rels");
        while (xml.Read())
        {
            if (
                xml.GetAttribute("Type")?.EndsWith("/3dmodel", StringComparison.Ordinal) == true
                && xml.GetAttribute("Target") is { } target
            )
                return target;
        }
        throw new InputException($"{path}: the archive names no 3D model. Export it again as 3MF.");
    }

    private (Item Build, double MetresPerUnit) Part(string name)
    {
        if (parts.TryGetValue(name, out var known))
            return known;

        using XmlReader xml = Open(name);
        Item build = new(null);
        Item item = build;
        double metresPerUnit = 0.001;

        // Extensions reuse the core's names: a slice has a vertex too.
        HashSet<string> meshNamespaces = [CoreNamespace];
        while (xml.Read())
        {
            SceneLimits.CheckNesting(path, xml.Depth);
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            if (xml.LocalName is "beamlattice" or "booleanshape" or "levelset" or "mirrormesh")
                throw Error(xml, $"the 3MF extension '{xml.LocalName}' is not supported. Export the model as plain meshes.");
            if (xml.Depth == 0 || xml.LocalName == "displacementmesh")
                meshNamespaces.Add(xml.NamespaceURI);

            switch (meshNamespaces.Contains(xml.NamespaceURI) ? xml.LocalName : null)
            {
                case "model":
                    CheckRequiredExtensions(xml);
                    metresPerUnit = Unit(xml);
                    break;
                case "object":
                    SceneLimits.CheckObjects(path, items.Count);
                    items[(name, xml.GetAttribute("id") ?? "")] = item = new(xml.GetAttribute("name"));
                    break;
                case "vertex":
                    item.Vertices.Add(new(Numbers(xml, "x", 1)[0], Numbers(xml, "y", 1)[0], Numbers(xml, "z", 1)[0]));
                    break;
                case "triangle":
                    item.Faces.Add([Corner(xml, "v1", item), Corner(xml, "v2", item), Corner(xml, "v3", item)]);
                    break;
                case "component" or "item":
                    (xml.LocalName == "item" ? build : item).References.Add(
                        new(xml.GetAttribute("path", Production) ?? name, xml.GetAttribute("objectid") ?? "", Transform(xml))
                    );
                    break;
                case "displacementmesh":
                    displaced.Add(item.Name ?? "");
                    break;
            }
        }
        return parts[name] = (build, metresPerUnit);
    }

    private void CheckRequiredExtensions(XmlReader xml)
    {
        string[] prefixes = xml.GetAttribute("requiredextensions")?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
        foreach (string address in prefixes.Select(prefix => xml.LookupNamespace(prefix) ?? prefix))
        {
            if (!address.Split('/').Intersect(KnownExtensions).Any())
                throw Error(xml, $"it requires the extension {address}, which is not supported. Export the model as STL.");
        }
    }

    private XmlReader Open(string part)
    {
        string name = Uri.UnescapeDataString(part).TrimStart('/');
        ZipArchiveEntry entry = zip.GetEntry(name)
            ?? zip.Entries.FirstOrDefault(other => other.FullName.TrimStart('/').Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"{path}: the archive lacks {name}. Export the model again as 3MF.");

        // The entry's stream ends at the length that it declares, so a false length cannot get past the limit.
        UnpackedSize.Check(path, packedBytes, unpackedBytes += entry.Length);
        return XmlReader.Create(entry.Open(), SafeXml.Settings);
    }

    private double Unit(XmlReader xml) =>
        xml.GetAttribute("unit") switch
        {
            "micron" => 1e-6,
            null or "millimeter" => 0.001,
            "centimeter" => 0.01,
            "inch" => 0.0254,
            "foot" => 0.3048,
            "meter" => 1,
            var other => throw Error(xml, $"'{other}' is no 3MF unit. {Remedies.Export}"),
        };

    private Affine Transform(XmlReader xml) =>
        xml.GetAttribute("transform") is not null && Numbers(xml, "transform", 12) is var m
            ? new(new(m[0], m[1], m[2]), new(m[3], m[4], m[5]), new(m[6], m[7], m[8]), new(m[9], m[10], m[11]))
            : Affine.Identity;

    private int Corner(XmlReader xml, string name, Item item) =>
        int.TryParse(xml.GetAttribute(name), CultureInfo.InvariantCulture, out int index)
        && index >= 0
        && index < item.Vertices.Count
            ? index
            : throw Error(xml, $"{name} of a triangle is none of its object's {item.Vertices.Count} vertices. {Remedies.Export}");

    private double[] Numbers(XmlReader xml, string name, int count) =>
        SafeXml.Numbers(path, (IXmlLineInfo)xml, name, xml.GetAttribute(name), count);

    private InputException Error(XmlReader xml, string problem) => SafeXml.Error(path, (IXmlLineInfo)xml, problem);

    private sealed record Reference(string Part, string Id, Affine Transform);

    private sealed class Item(string? name)
    {
        public string? Name => name;

        public List<Vec3> Vertices { get; } = [];

        public FaceList Faces { get; } = new();

        public List<Reference> References { get; } = [];

        public Surface Surface => field ??= Faces.ToSurface([.. Vertices]);
    }
}
