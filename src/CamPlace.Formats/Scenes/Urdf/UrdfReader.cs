using System.Xml;
using System.Xml.Linq;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Urdf;

/// <summary>Poses a URDF robot by forward kinematics: one object for each link, one frame for each set of joint values.</summary>
/// <param name="readMesh">Reads a mesh file.</param>
internal sealed class UrdfReader(ModelRequest request, UrdfFile urdf, Func<string, Model> readMesh)
{
    private readonly Dictionary<string, UrdfJoint> byChild = urdf.Joints.ToDictionary(joint => joint.Child);
    private readonly Dictionary<string, UrdfJoint> byName = urdf.Joints.ToDictionary(joint => joint.Name);
    private readonly string folder = Path.GetDirectoryName(Path.GetFullPath(request.Path))!;

    // A camera sees the visuals. Collision shapes are used only for a robot that has none.
    private readonly string geometryTag = urdf.Links.Values.Elements("visual").Any() ? "visual" : "collision";
    private readonly List<string> notes = [];
    private double triangles;

    public Model Read()
    {
        UrdfJoint[] driven = [.. urdf.Joints.Where(joint => joint.IsDriven)];
        IReadOnlyList<Dictionary<string, double>> frames = new JointValues(request, driven).Read();
        string[] unset = [.. driven.Select(joint => joint.Name).Where(name => !frames.All(frame => frame.ContainsKey(name)))];

        string[] aliases = urdf.Name is "" or "robot" ? ["robot"] : [urdf.Name, "robot"];

        // Pieces share their triangles until they are joined, so all are counted first.
        List<Surface>[] pieces = [.. urdf.Links.Values.Select(link => PiecesOf(link, frames.Count))];
        var shapes = new List<Shape>();
        foreach ((string name, Surface surface) in urdf.Links.Keys.Zip(pieces.Select(Surface.Join)))
        {
            if (surface.TriangleCount > 0)
            {
                Affine[] transforms = [.. frames.Select(values => LinkTransform(name, values, 0))];
                bool isStill = transforms.All(transforms[0].Equals);
                Surface[] poses = [.. (isStill ? transforms[..1] : transforms).Select(surface.Transformed)];
                shapes.Add(new(name, poses) { Aliases = aliases, Role = Role.Dynamic });
            }
        }
        if (unset.Length > 0)
            notes.Add($"joints with no value stay at zero: {string.Join(", ", unset)}. Set them with joints or joints_file.");
        return new(shapes)
        {
            MetresPerUnit = 1,
            Up = UpAxis.Z,
            Notes = [.. notes.Distinct()],
        };
    }

    private Affine LinkTransform(string link, Dictionary<string, double> values, int depth)
    {
        SceneLimits.CheckNesting(request.Path, depth);
        return byChild.TryGetValue(link, out UrdfJoint? joint)
            ? LinkTransform(joint.Parent, values, depth + 1) * joint.At(ValueOf(joint, values, 0))
            : Affine.Identity;
    }

    private double ValueOf(UrdfJoint joint, Dictionary<string, double> values, int depth)
    {
        SceneLimits.CheckNesting(request.Path, depth);
        return joint.Mimics is var (leader, multiplier, offset)
            ? multiplier * ValueOf(byName[leader], values, depth + 1) + offset
            : values.GetValueOrDefault(joint.Name, joint.Limits.Clamp(0));
    }

    private List<Surface> PiecesOf(XElement link, int frames)
    {
        var pieces = new List<Surface>();
        foreach (XElement visual in link.Elements(geometryTag))
        {
            XElement solid = visual.Element("geometry")?.Elements().FirstOrDefault()
                ?? throw urdf.Error(visual, $"this <{visual.Name}> has no geometry. Add a box, cylinder, sphere or mesh.");
            Affine origin = urdf.Origin(visual);
            foreach (Surface piece in Solid(solid))
            {
                SceneLimits.CheckTriangles(request.Path, triangles += (double)frames * piece.TriangleCount);
                pieces.Add(piece.Transformed(origin));
            }
        }
        return pieces;
    }

    private IEnumerable<Surface> Solid(XElement solid) =>
        solid.Name.LocalName switch
        {
            "box" => Primitives.Box(urdf.Vector(solid, "size")),
            "cylinder" => Primitives.Cylinder(urdf.Number(solid, "radius"), urdf.Number(solid, "length")),
            "sphere" => Primitives.Capsule(urdf.Number(solid, "radius"), 0),
            "capsule" => Primitives.Capsule(urdf.Number(solid, "radius"), urdf.Number(solid, "length")),
            "mesh" => Mesh(solid),
            _ => throw urdf.Error(solid, $"<{solid.Name}> is no URDF geometry. Use a box, cylinder, sphere or mesh."),
        };

    // As RViz does with Collada, a mesh keeps the unit that it declares but not its up axis. Only glTF is turned upright.
    private IEnumerable<Surface> Mesh(XElement mesh)
    {
        string path = Locate(mesh, urdf.Text(mesh, "filename"));
        Model model = readMesh(path);
        notes.AddRange(model.Notes.Select(note => $"in {Path.GetFileName(path)}, {note}"));
        Affine map =
            Affine.Scaling(urdf.Vector(mesh, "scale", new Vec3(1, 1, 1)) * (model.MetresPerUnit ?? 1))
            * (Path.GetExtension(path).ToLowerInvariant() is ".gltf" or ".glb" ? Affine.YUpToZUp : Affine.Identity);
        return model.Shapes.Select(shape => shape.First.Transformed(map));
    }

    private string Locate(XElement mesh, string link)
    {
        string location = $"{request.Path}:{((IXmlLineInfo)mesh).LineNumber}";
        if (link.Split("://", 2) is not ["package" or "model", var address])
            return LinkedFile.Resolve(location, folder, link);

        string[] roots = [.. Ancestors(folder).Prepend(request.Config.Packages).OfType<string>()];
        string? RootContaining(string relative) => roots.FirstOrDefault(root => File.Exists(Path.Join(root, relative)));

        // A package is a folder of its name, beside or above the file.
        string named = address.Replace('\\', '/').TrimStart('/');
        if (RootContaining(named) is { } workspace)
            return LinkedFile.Resolve(location, workspace, named);

        // Downloads and clones often rename that folder.
        if (
            named.Split('/', 2, StringSplitOptions.RemoveEmptyEntries) is [var package, var within]
            && RootContaining(within) is { } renamed
        )
        {
            notes.Add($"there is no folder '{package}', so that package is taken to be {renamed}.");
            return LinkedFile.Resolve(location, renamed, within);
        }
        throw urdf.Error(
            mesh,
            $"'{link}' is in no folder above the file. Set {request.Key("packages")} to the folder that holds the package."
        );
    }

    private static IEnumerable<string?> Ancestors(string? folder)
    {
        for (; folder is not null; folder = Path.GetDirectoryName(folder))
            yield return folder;
    }
}
