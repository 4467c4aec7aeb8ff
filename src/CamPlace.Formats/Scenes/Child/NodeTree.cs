using System.Numerics;
using System.Runtime.InteropServices;
using Assimp;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using Matrix4x4 = System.Numerics.Matrix4x4;

namespace CamPlace.Formats.Scenes.Child;

/// <summary>
/// Carries an Assimp scene from the child to the parent: its meshes once each, then its nodes, parents first.
/// The root's transform is left out. It is where Assimp turns a model to Y up and scales it, which users do not see in their CAD.
/// </summary>
internal static class NodeTree
{
    public static byte[] Write(Scene scene)
    {
        using var stream = new MemoryStream();
        using var output = new BinaryWriter(stream);
        output.Write(scene.MeshCount);
        foreach (Assimp.Mesh mesh in scene.Meshes)
        {
            output.WriteArray<Vector3D>(CollectionsMarshal.AsSpan(mesh.Vertices));
            output.WriteArray<int>([.. mesh.Faces.Select(face => face.IndexCount)]);
            output.WriteArray<int>([.. mesh.Faces.SelectMany(face => face.Indices)]);
        }

        void WriteNode(Node node, Assimp.Matrix4x4 transform)
        {
            output.Write(node.Name ?? "");
            output.WriteArray([transform]);
            output.WriteArray<int>(CollectionsMarshal.AsSpan(node.MeshIndices));
            output.Write(node.ChildCount);
            foreach (Node child in node.Children)
                WriteNode(child, child.Transform);
        }
        WriteNode(scene.RootNode, Assimp.Matrix4x4.Identity);
        return stream.ToArray();
    }

    /// <exception cref="InvalidDataException">A face uses a vertex that its mesh lacks.</exception>
    public static Model Read(string path, byte[] content)
    {
        using var input = new BinaryReader(new MemoryStream(content));
        Surface[] meshes = [.. Enumerable.Range(0, input.ReadInt32()).Select(_ => ReadMesh(path, input))];
        var joined = new Dictionary<string, Surface>();
        var shapes = new List<Shape>();
        long triangles = 0;

        void ReadNode(NamePath parentPath, Affine parentTransform, int depth)
        {
            SceneLimits.CheckNesting(path, depth);
            string name = input.ReadString();
            NamePath namePath = depth == 0 ? parentPath : parentPath.Child(name);

            // Assimp's matrices act on columns, and .NET's on rows.
            Affine transform = parentTransform * Affine.From(Matrix4x4.Transpose(input.ReadArray<Matrix4x4>()[0]));
            if (input.ReadArray<int>() is [_, ..] used)
            {
                SceneLimits.CheckTriangles(path, triangles += used.Sum(index => (long)meshes[index].TriangleCount));
                SceneLimits.CheckObjects(path, shapes.Count);
                string key = string.Join(' ', used);
                if (!joined.TryGetValue(key, out Surface? surface))
                    joined[key] = surface = Surface.Join([.. used.Select(index => meshes[index])]);
                shapes.Add(namePath.Shape(surface.Transformed(transform)));
            }
            for (int children = input.ReadInt32(); children > 0; children--)
                ReadNode(namePath, transform, depth + 1);
        }
        ReadNode(NamePath.Root, Affine.Identity, 0);
        return new(shapes);
    }

    // Assimp 4.1 loses faces when it triangulates concave polygons, so they are triangulated here.
    private static Surface ReadMesh(string path, BinaryReader input)
    {
        Vec3[] vertices = Array.ConvertAll(input.ReadArray<Vector3>(), vertex => (Vec3)vertex);
        int[] sides = input.ReadArray<int>();
        int[] corners = input.ReadArray<int>();
        if (corners.AsSpan().ContainsAnyExceptInRange(0, vertices.Length - 1))
            throw new InvalidDataException("a face uses a vertex that is not there");

        var faces = new FaceList();
        int start = 0;
        foreach (int count in sides)
        {
            SceneLimits.CheckPolygon(path, count);
            faces.Add(corners.AsSpan(start, count));
            start += count;
        }
        return faces.ToSurface(vertices);
    }
}
