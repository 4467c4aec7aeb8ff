using System.Buffers.Binary;
using System.Text;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Files;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Calibrations;

/// <summary>
/// Reads the cameras of the <c>gltf</c> export from its JSON alone. That keeps the double precision which a georeferenced
/// site needs, and leaves the meshes unread.
/// </summary>
internal static class GlbCameraReader
{
    private const int MaxJsonBytes = 256 << 20;

    public static Calibration Read(string path)
    {
        Mapping root = new Setting(JsonTree.Parse(ReadJson(path), SourceLocation.InFile(path)), "", null).Table();
        Mapping[] nodes = [.. root.Required("nodes").Items().Select(node => node.Table())];
        Dictionary<int, Mapping> parents = [];
        foreach (Mapping node in nodes)
        {
            foreach (Setting child in node.Optional("children")?.Items() ?? [])
                parents[child.WholeNumber()] = node;
        }

        List<CalibratedCamera> cameras = [];
        foreach ((int index, Mapping node) in nodes.Index())
        {
            if (LensOf(node, root) is not { } written)
                continue;
            string location = $"{node.Location}";
            Lens lens = RigBuilder.Checked(location, new Binder().Bind<LensEntry>(written, "extras").ToLens(location));
            Vec3 offset = parents.GetValueOrDefault(index) is { } site ? OffsetOf(site, parents, nodes) : default;
            cameras.Add(new(location, node.Optional("name")?.Text() ?? "", lens, PoseOf(node, offset)));
        }
        return new(cameras, LengthUnit.M, UpAxis.Y) { IsExport = true };
    }

    private static Node? LensOf(Mapping node, Mapping root)
    {
        if (node.Optional("camera") is not { } camera)
            return (node["extras"] as Mapping)?["lens"];
        return root.Required("cameras").Items().Select(item => item.Table()).ElementAtOrDefault(camera.WholeNumber())?["extras"]
            ?? throw camera.Error("has no intrinsics in its extras. Name a file that camplace exported.");
    }

    private static Extrinsics PoseOf(Mapping node, Vec3 offset)
    {
        if (node.Optional("matrix") is { } matrix)
            throw matrix.Error("is not read for a camera. Name a file that camplace exported.");
        double[] q = node.Optional("rotation")?.Numbers(4) ?? [0, 0, 0, 1];
        var turn = Rotation.Checked($"{node.Location}", new(q[3], new(q[0], q[1], q[2])));

        // A glTF camera looks along -Z, with Y up.
        var optical = Rotation.FromAxes(turn.Apply(new(1, 0, 0)), turn.Apply(new(0, -1, 0)), turn.Apply(new(0, 0, -1)));
        return Extrinsics.At(offset + (node.Optional("translation")?.Vector() ?? default), optical.Inverse);
    }

    private static Vec3 OffsetOf(Mapping site, Dictionary<int, Mapping> parents, Mapping[] nodes)
    {
        double[] matrix = site.Optional("matrix")?.Numbers(16) ?? [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
        bool isRoot = !parents.ContainsKey(Array.IndexOf(nodes, site));
        return isRoot
            && (site["rotation"] ?? site["scale"]) is null
            && matrix is [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, var x, var y, var z, 1]
            ? site.Optional("translation")?.Vector() ?? new(x, y, z)
            : throw site.Location.Error("the cameras' parent is turned, scaled or nested. Name a file that camplace exported.");
    }

    private static string ReadJson(string path)
    {
        using FileStream stream = InputFile.Open(path, "camera");
        byte[] header = new byte[20];
        stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(12));
        if (!header.AsSpan().StartsWith("glTF"u8) || length > MaxJsonBytes)
            throw new InputException($"{path}: this does not start as a GLB file does. Export the cameras again.");
        byte[] json = new byte[length];
        return stream.ReadAtLeast(json, json.Length, throwOnEndOfStream: false) == length
            ? Encoding.UTF8.GetString(json)
            : throw new InputException($"{path}: the file ends within its JSON. Copy or export it again.");
    }
}
