using System.Xml;
using System.Xml.Linq;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Ros;

namespace CamPlace.Formats.Scenes.Urdf;

/// <summary>Poses a URDF robot by forward kinematics: one object for each link, one frame for each set of joint values.</summary>
internal sealed class UrdfReader
{
    private readonly ModelRequest request;
    private readonly UrdfFile urdf;
    private readonly Dictionary<string, UrdfJoint> byChild;
    private readonly Dictionary<string, UrdfJoint> byName;
    private readonly string geometryTag;
    private readonly Remarks remarks = new();
    private readonly RosPackages packages;
    private readonly LinkedMeshes meshes;
    private double triangles;

    /// <param name="readMesh">Reads a mesh file.</param>
    public UrdfReader(ModelRequest request, UrdfFile urdf, Func<string, Model> readMesh)
    {
        this.request = request;
        this.urdf = urdf;
        byChild = urdf.Joints.ToDictionary(joint => joint.Child);
        byName = urdf.Joints.ToDictionary(joint => joint.Name);
        packages = new(request, remarks);
        meshes = new(readMesh, remarks);

        // A camera sees the visuals. Collision shapes are used only for a robot that has none.
        geometryTag = urdf.Links.Values.Elements("visual").Any() ? "visual" : "collision";
    }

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
            remarks.Note($"joints with no value stay at zero: {string.Join(", ", unset)}. Set them with joints or joints_file.");
        return new(shapes)
        {
            MetresPerUnit = 1,
            Up = UpAxis.Z,
            Notes = remarks.Notes,
            Doubts = remarks.Doubts,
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
        if (joint.Mimics is not var (name, multiplier, offset))
            return values.GetValueOrDefault(joint.Name, joint.Limits.Clamp(0));
        if (byName.TryGetValue(name, out UrdfJoint? leader))
            return multiplier * ValueOf(leader, values, depth + 1) + offset;

        remarks.Doubt("joints that mimic a joint that is not there do not move", joint.Name, "Correct each <mimic>.");
        return offset;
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

    // RViz turns glTF upright, and no other format.
    private IEnumerable<Surface> Mesh(XElement mesh)
    {
        string path = Locate(mesh, urdf.Text(mesh, "filename"));
        Affine map =
            Affine.Scaling(urdf.Vector(mesh, "scale", new Vec3(1, 1, 1)))
            * (Path.GetExtension(path).ToLowerInvariant() is ".gltf" or ".glb" ? Affine.YUpToZUp : Affine.Identity);
        return meshes.Read(path).Shapes.Select(shape => shape.First.Transformed(map));
    }

    private string Locate(XElement mesh, string link)
    {
        string location = $"{request.Path}:{((IXmlLineInfo)mesh).LineNumber}";
        string folder = Folders.Above(request.Path).First();
        string? found = null;
        if (link.Split("://", 2) is ["package" or "model", var address])
        {
            found = packages.Find(address.Replace('\\', '/').TrimStart('/'), request.Path)
                ?? throw urdf.Error(
                    mesh,
                    $"'{link}' was not found. Set {request.Key("packages")} to the folder that holds the package, "
                        + "and check that the package has this file."
                );
        }
        else if (LinkedFile.LocalPath(link) is { } path && !File.Exists(Path.Combine(folder, path)))
        {
            found = packages.FindMoved(path, request.Path);
        }
        return found is null
            ? LinkedFile.Resolve(location, folder, link)
            : LinkedFile.RequireContent(location, link, Path.GetFullPath(found));
    }
}
