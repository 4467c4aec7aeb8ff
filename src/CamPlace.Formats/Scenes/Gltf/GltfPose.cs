using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using SharpGLTF.Memory;
using SharpGLTF.Schema2;
using Mesh = SharpGLTF.Schema2.Mesh;

namespace CamPlace.Formats.Scenes.Gltf;

/// <summary>
/// The shape of each node at one time of an animation, or at rest: morph targets first, then the skin or the node's transform.
/// </summary>
/// <param name="rigid">The surfaces of meshes that do not deform, which all poses share.</param>
internal sealed class GltfPose(GltfDocument document, Dictionary<Mesh, Surface> rigid, GltfAnimation? animation, float time)
{
    private readonly Dictionary<Node, Affine> worldTransforms = [];

    /// <summary>The root node, if its own transform is to be ignored.</summary>
    public Node? IgnoredRoot { get; init; }

    /// <summary>Whether to ignore skins and morph targets, and take meshes as they were modelled.</summary>
    public bool Undeformed { get; init; }

    public static long TriangleCount(Mesh mesh) =>
        mesh.Primitives.Sum(primitive =>
            (
                primitive.DrawPrimitiveType,
                (primitive.IndexAccessor ?? primitive.GetVertexAccessor("POSITION"))?.Count ?? 0L
            ) switch
            {
                (PrimitiveType.TRIANGLES, var corners) => corners / 3,
                (PrimitiveType.TRIANGLE_STRIP or PrimitiveType.TRIANGLE_FAN, > 2 and var corners) => corners - 2,
                _ => 0,
            }
        );

    /// <summary>Whether the animation moves a node's mesh.</summary>
    public bool Moves(Node node) =>
        animation?.Changes(node) == true || IsAnimated(node) || node.Skin?.Joints.Any(IsAnimated) == true;

    /// <summary>The surface of a node's mesh, once for each instance.</summary>
    public IEnumerable<Surface> Surfaces(Node node)
    {
        float[] weights = Undeformed ? [] : MorphWeights(node);
        if (node.Skin is { } skin && !Undeformed)
        {
            // The transform of a skinned mesh's own node is ignored, says the specification.
            IReadOnlyList<Matrix4x4> inverseBinds = skin.InverseBindMatrices;
            Affine Joint(Node joint, int i) =>
                i < inverseBinds.Count ? WorldTransform(joint) * Affine.From(inverseBinds[i]) : WorldTransform(joint);
            return [Build(node.Mesh, weights, [.. skin.Joints.Select(Joint)])];
        }

        Surface surface =
            weights.Any(weight => weight != 0) ? Build(node.Mesh, weights, null)
            : rigid.TryGetValue(node.Mesh, out Surface? built) ? built
            : rigid[node.Mesh] = Build(node.Mesh, [], null);
        return node.GetGpuInstancing() is { Count: > 0 } instances
            ? Enumerable
                .Range(0, instances.Count)
                .Select(i => surface.Transformed(WorldTransform(node) * Affine.From(instances.GetLocalMatrix(i))))
            : [surface.Transformed(WorldTransform(node))];
    }

    private bool IsAnimated(Node? node) =>
        node is not null && animation is not null && (animation.Places(node) || IsAnimated(document.ParentOf(node)));

    private Affine WorldTransform(Node? node)
    {
        if (node is null || node == IgnoredRoot)
            return Affine.Identity;
        if (worldTransforms.TryGetValue(node, out Affine known))
            return known;

        Affine local = Affine.From(animation?.Places(node) == true ? animation.LocalMatrix(node, time) : node.LocalMatrix);
        if (animation?.Shifts(node) != true)
            local = local with { Offset = document.Translations[node.LogicalIndex] };
        return worldTransforms[node] = WorldTransform(document.ParentOf(node)) * local;
    }

    private float[] MorphWeights(Node node) => animation?.MorphWeights(node, time) ?? [.. node.MorphWeights ?? []];

    private static Surface Build(Mesh mesh, float[] weights, Affine[]? joints)
    {
        var vertices = new List<Vec3>();
        var corners = new List<int>();
        foreach (MeshPrimitive primitive in mesh.Primitives)
        {
            if (
                primitive.DrawPrimitiveType < PrimitiveType.TRIANGLES
                || primitive.GetVertexAccessor("POSITION") is not { } positions
            )
                continue;

            var stored = positions.AsVector3Array();
            (int[] used, int[] indices) = UsedVertices(primitive, stored.Count);
            Vec3[] points = Array.ConvertAll(used, vertex => (Vec3)stored[vertex]);
            Morph(primitive, used, points, weights);
            corners.AddRange(indices.Select(index => vertices.Count + index));
            vertices.AddRange(joints is null ? points : Skin(primitive, used, points, joints));
        }
        return new([.. vertices], [.. corners]);
    }

    /// <summary>
    /// The vertices to read, and the triangles' corners as indices into those. Many primitives may share one long list of
    /// vertices, so no more are read than there are corners.
    /// </summary>
    private static (int[] Vertices, int[] Corners) UsedVertices(MeshPrimitive primitive, int count)
    {
        var corners = new List<int>();
        foreach ((int a, int b, int c) in primitive.GetTriangleIndices())
        {
            if (Math.Max((uint)a, Math.Max((uint)b, (uint)c)) >= count)
                throw new InvalidDataException($"mesh {primitive.LogicalParent.LogicalIndex} uses a vertex that it lacks");
            corners.AddRange([a, b, c]);
        }

        return corners.Count < count
            ? ([.. corners], [.. Enumerable.Range(0, corners.Count)])
            : ([.. Enumerable.Range(0, count)], [.. corners]);
    }

    private static void Morph(MeshPrimitive primitive, int[] used, Vec3[] points, float[] weights)
    {
        for (int target = 0; target < Math.Min(weights.Length, primitive.MorphTargetsCount); target++)
        {
            if (weights[target] == 0 || !primitive.GetMorphTargetAccessors(target).TryGetValue("POSITION", out var accessor))
                continue;
            var shifts = accessor.AsVector3Array();
            for (int i = 0; i < points.Length; i++)
                points[i] += (Vec3)shifts[used[i]] * weights[target];
        }
    }

    private static IEnumerable<Vec3> Skin(MeshPrimitive primitive, int[] used, Vec3[] points, Affine[] joints)
    {
        var sums = new Vec3[points.Length];
        var totals = new double[points.Length];
        for (int set = 0; primitive.GetVertexAccessor($"JOINTS_{set}") is { } jointSet; set++)
        {
            IAccessorArray<Vector4> indices = jointSet.AsVector4Array();
            IAccessorArray<Vector4> weights = primitive.GetVertexAccessor($"WEIGHTS_{set}").AsVector4Array();
            for (int i = 0; i < points.Length; i++)
            {
                Vector4 index = indices[used[i]];
                Vector4 weight = weights[used[i]];
                for (int k = 0; k < 4; k++)
                {
                    sums[i] += weight[k] == 0 ? default : joints[(int)index[k]] * points[i] * weight[k];
                    totals[i] += weight[k];
                }
            }
        }

        // Weights should sum to one, but rounded ones do not, and far from zero that would scatter the mesh.
        return sums.Select((sum, i) => totals[i] > 0 ? sum / totals[i] : joints[0] * points[i]);
    }
}
