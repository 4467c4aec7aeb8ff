using System.Xml.Linq;
using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Ros;

namespace CamPlace.Formats.Scenes.Sdf;

/// <summary>Turns a &lt;geometry&gt; into shapes in its own frame. Defaults follow the SDFormat specification.</summary>
internal sealed class SdfGeometry(SdfResources resources, LinkedMeshes meshes, Func<string, Model> readRobot, Remarks remarks)
{
    /// <summary>The geometry that stands for an included URDF file. It has a namespace, so no file can hold it.</summary>
    public static readonly XName Robot = XName.Get("robot", "urdf");

    public static readonly Vec3 One = new(1, 1, 1);

    private static readonly int SphereTriangles = Primitives.Ellipsoid(One).Sum(half => half.TriangleCount);

    private readonly Dictionary<XElement, IReadOnlyList<Shape>> known = [];
    private readonly HashSet<string> unreadable = [];

    public IReadOnlyList<Shape> ShapesOf(XElement visual)
    {
        if (!known.TryGetValue(visual, out IReadOnlyList<Shape>? shapes))
            known[visual] = shapes = SolidOf(visual) is { } solid ? Read(solid) : [];
        return shapes;
    }

    public static XElement? SolidOf(XElement visual) =>
        visual.Elements("geometry").Elements().FirstOrDefault(solid => solid.Name != "empty");

    /// <summary>The triangles of a round solid, which a few words describe but which takes much memory to make.</summary>
    public static long LeastTriangles(XElement visual) =>
        SolidOf(visual)?.Name.LocalName is "sphere" or "ellipsoid" or "capsule" ? SphereTriangles : 0;

    /// <summary>The mesh that a child of <paramref name="owner"/> names. Null, with a doubt, if it cannot be read.</summary>
    public Model? TryMesh(XElement owner, string child)
    {
        string uri = owner.RequiredText(child);
        if (resources.Find(owner, uri) is { } path)
            return TryRead(path, () => meshes.Read(LinkedFile.RequireContent(owner.Location(), uri, path)));
        resources.ReportMissing(uri);
        return null;
    }

    private static Shape[] Solid(params IReadOnlyList<Surface> pieces) => [new("", [Surface.Join(pieces)])];

    private static Surface Plane(XElement plane)
    {
        double[] size = plane.Numbers("size", [1, 1]);
        Vec3 normal = plane.Vector("normal", Vec3.UnitZ);
        if (normal.Length == 0)
            throw plane.Error("the normal of this plane has no direction. Give it one, such as 0 0 1.");

        Vec3 axis = Vec3.UnitZ.Cross(normal);
        Affine tilt = Affine.Rotation(axis.Length == 0 ? new(1, 0, 0) : axis.Normalized(), Math.Atan2(axis.Length, normal.Z));
        return Primitives.Rectangle(size[0], size[1]).Transformed(tilt);
    }

    // A geometry may hold several polylines. They form one solid, as high as the first.
    private static Surface Polyline(XElement first)
    {
        static Vec3 Point(double[] xy) => new(xy[0], xy[1], 0);
        static Vec3[] Outline(XElement polyline) => [.. polyline.Elements("point").Select(point => Point(point.Numbers(2)))];

        Vec3[][] outlines = [.. first.Parent!.Elements("polyline").Select(Outline)];
        return Polylines.Extrude(first.Location(), outlines, first.Number("height", 1));
    }

    private IReadOnlyList<Shape> Read(XElement solid) =>
        solid.Name.LocalName switch
        {
            "box" => Solid(Primitives.Box(solid.Vector("size", One))),
            "cylinder" => Solid(Primitives.Cylinder(solid.Number("radius", 1), solid.Number("length", 1))),
            "cone" => Solid(Primitives.Cone(solid.Number("radius", 1), solid.Number("length", 1))),
            "capsule" => Solid(Primitives.Capsule(solid.Number("radius", 0.5), solid.Number("length", 1))),
            "sphere" => Solid(Primitives.Ellipsoid(One * solid.Number("radius", 1))),
            "ellipsoid" => Solid(Primitives.Ellipsoid(solid.Vector("radii", One))),
            "plane" => Solid(Plane(solid)),
            "polyline" => Solid(Polyline(solid)),
            "mesh" => Mesh(solid),
            _ when solid.Name == Robot => TryRead(solid.Value, () => readRobot(solid.Value))?.Shapes ?? [],
            _ => LeaveOut(solid),
        };

    private Shape[] LeaveOut(XElement solid)
    {
        remarks.Doubt(
            $"<{solid.Name}> geometry is not read, and is missing from models",
            solid.Ancestors("model").FirstOrDefault().AttributeText("name") ?? solid.Location(),
            "Replace it with a mesh or a plane."
        );
        return [];
    }

    private IReadOnlyList<Shape> Mesh(XElement element)
    {
        if (TryMesh(element, "uri") is not { } mesh)
            return [];

        XElement? submesh = element.Element("submesh");
        if (submesh.Text("name") is { } name and not "__default__")
        {
            Shape[] named = [.. mesh.Shapes.Where(shape => shape.Name == name)];
            mesh = new(named.Length > 0 ? named : [.. mesh.Shapes.Where(shape => shape.Aliases.Contains(name))]);
            if (mesh.TriangleCount == 0)
            {
                remarks.Doubt(
                    "submeshes are missing, since their mesh has no part of that name",
                    $"'{name}' of {Path.GetFileName(element.Text("uri"))}",
                    "Correct the <submesh>."
                );
                return [];
            }
            if (SdfFile.IsTrue(submesh.Text("center")))
                mesh = mesh.Transformed(Affine.Translation(-mesh.Bounds.Centre));
        }
        return mesh.Transformed(Affine.Scaling(element.Vector("scale", One))).Shapes;
    }

    private Model? TryRead(string path, Func<Model> read)
    {
        try
        {
            return unreadable.Contains(path) ? null : read();
        }
        catch (InputException failure)
        {
            unreadable.Add(path);
            remarks.Doubt($"a mesh is missing, since it cannot be read. {failure.Message}");
            return null;
        }
    }
}
