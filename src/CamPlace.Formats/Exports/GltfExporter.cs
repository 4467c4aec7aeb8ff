using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Files;
using CamPlace.Formats.Rigs;
using SharpGLTF.Memory;
using SharpGLTF.Validation;
using Gltf = SharpGLTF.Schema2;

namespace CamPlace.Formats.Exports;

/// <summary>A GLB file with the cameras and the scene's first frame. As glTF asks, it is in metres with Y up.</summary>
internal sealed class GltfExporter : IExporter
{
    private const float Near = 0.01f;

    private static readonly SceneAxes Axes = new(LengthUnit.M, UpAxis.Y);

    public string Name => "gltf";

    public string DefaultPath => "cameras.glb";

    public void Write(Rig rig, string path, Action<string> warn)
    {
        Scene scene = rig.LoadScene();
        var model = Gltf.ModelRoot.CreateModel();
        model.Asset.Generator = "camplace";
        model.DefaultScene = model.UseScene("camplace");

        // Single precision cannot hold a georeferenced model, so the root node holds the whole offset from zero.
        Gltf.Node root = model.DefaultScene.CreateNode("site");
        root.LocalTransform = Matrix4x4.CreateTranslation((Vector3)Axes.ToScene(-scene.Axes.ToWorld(default(Vec3))));

        // A result is read without its scene, and so without the scene's choice of origin.
        Camera[] cameras =
        [
            .. rig.Cameras.Select(camera =>
                camera with
                {
                    Pose = camera.Pose with { Position = scene.Axes.ToWorld(rig.Axes.ToScene(camera.Pose.Position)) },
                }
            ),
        ];
        Box everything = scene.Bounds.Union(Box.Around(cameras.Select(camera => camera.Pose.Position)));
        foreach (Camera camera in cameras)
            AddCamera(root, camera, far: Math.Max(100, (float)everything.Size.Length), warn);
        IEnumerable<SceneObject> shown = scene.Objects.Where(item => item.Role != Role.Ignored && item.At(0).TriangleCount > 0);
        foreach (IGrouping<Role, SceneObject> role in shown.GroupBy(item => item.Role))
        {
            Gltf.Material material = CreateMaterial(model, role.Key);
            foreach (SceneObject item in role)
                AddObject(root, item, material);
        }

        // SharpGLTF's validation takes time quadratic in the number of nodes.
        AtomicFile.Write(path, stream => model.WriteGLB(stream, new() { Validation = ValidationMode.Skip }));
    }

    private static void AddCamera(Gltf.Node root, Camera camera, float far, Action<string> warn)
    {
        Pose pose = camera.Pose;
        Lens lens = camera.Model.Lens;

        // A glTF camera looks along -Z, with Y up.
        var rotation = Rotation.FromAxes(
            Axes.DirectionToScene(pose.Right),
            Axes.DirectionToScene(-pose.Down),
            Axes.DirectionToScene(-pose.Forward)
        );
        Gltf.Node node = root.CreateNode(camera.Name);
        node.LocalTransform = new(
            Vector3.One,
            new Quaternion((Vector3)rotation.Axis, (float)rotation.W),
            (Vector3)Axes.ToScene(pose.Position)
        );

        JsonNode? intrinsics = JsonNode.Parse(RecordWriter.ToJson(LensEntry.Of(lens)));
        if (lens.Model is not null)
        {
            node.Extras = new JsonObject { ["lens"] = intrinsics };
            warn(
                $"{camera.Name}: glTF cannot hold a distorted lens, a fisheye or a panorama, so this is an empty node with "
                    + "the camera's pose. Its extras have the lens."
            );
            return;
        }

        double offCentre = double.Hypot(lens.CentreX - lens.Width / 2.0, lens.CentreY - lens.Height / 2.0);
        if (offCentre > 0.5)
        {
            warn(
                $"{camera.Name}: glTF has no principal point, so its image is shifted by {offCentre:0.#} pixels. "
                    + "The camera's extras have the true one."
            );
        }

        double width = lens.Width / lens.FocalX;
        double height = lens.Height / lens.FocalY;
        node.Camera = root.LogicalParent.CreateCamera(camera.Name);
        node.Camera.SetPerspectiveMode((float)(width / height), (float)(2 * Math.Atan(height / 2)), Near, far);
        node.Camera.Extras = intrinsics;
    }

    private static void AddObject(Gltf.Node root, SceneObject item, Gltf.Material material)
    {
        ReadOnlySpan<Vector3> corners = item.At(0).Corners;
        byte[] bytes = MemoryMarshal.AsBytes(corners).ToArray();
        foreach (ref Vector3 corner in MemoryMarshal.Cast<byte, Vector3>(bytes.AsSpan()))
            corner = (Vector3)Axes.DirectionToScene(corner);

        Gltf.ModelRoot model = root.LogicalParent;
        Gltf.Accessor positions = model.CreateAccessor();
        Gltf.BufferView view = model.UseBufferView(bytes, target: Gltf.BufferMode.ARRAY_BUFFER);
        positions.SetVertexData(view, 0, corners.Length, AttributeFormat.Float3);

        Gltf.Mesh mesh = model.CreateMesh(item.Name);
        Gltf.MeshPrimitive triangles = mesh.CreatePrimitive();
        triangles.SetVertexAccessor("POSITION", positions);
        triangles.Material = material;
        root.CreateNode(item.Name).Mesh = mesh;
    }

    private static Gltf.Material CreateMaterial(Gltf.ModelRoot model, Role role)
    {
        Gltf.Material material = model.CreateMaterial(role.ToString().ToLowerInvariant());
        material.InitializePBRMetallicRoughness();
        material.DoubleSided = true;
        material.Alpha = role == Role.Transparent ? Gltf.AlphaMode.BLEND : Gltf.AlphaMode.OPAQUE;
        material.FindChannel("MetallicRoughness")!.Value.SetFactor("MetallicFactor", 0);
        Gltf.MaterialChannel baseColour = material.FindChannel("BaseColor")!.Value;
        baseColour.Color = role switch
        {
            Role.Dynamic => new(0.8f, 0.35f, 0, 1),
            Role.Transparent => new(0.4f, 0.6f, 0.8f, 0.25f),
            _ => new(0.7f, 0.7f, 0.7f, 1),
        };
        return material;
    }
}
