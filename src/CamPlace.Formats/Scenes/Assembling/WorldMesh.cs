using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Assembling;

/// <summary>
/// Turns a surface into a mesh in world coordinates, without the triangles that have no area or repeat another.
/// </summary>
internal static class WorldMesh
{
    /// <summary>A shape's mesh in each of its frames. The placements of one surface share its triangles.</summary>
    public static Mesh[] FramesOf(Shape shape, SceneAxes axes)
    {
        if (shape.Role != Role.Dynamic)
            return [From(shape.First, axes)];
        if (shape.Placements is not { } placements)
            return [.. shape.Frames.Select(surface => From(surface, axes))];

        Mesh[] unplaced = [.. shape.Frames.Select(surface => From(surface, axes with { Origin = default }))];
        return [.. placements.Select((placement, frame) => unplaced[frame % unplaced.Length].Moved(InWorld(placement, axes)))];
    }

    private static Matrix4x4 InWorld(Affine placement, SceneAxes axes)
    {
        var origin = new Vector4((Vector3)axes.ToWorld(placement.Offset), 1);
        return Matrix4x4.Create(Turned(Vector3.UnitX), Turned(Vector3.UnitY), Turned(Vector3.UnitZ), origin);

        Vector4 Turned(Vec3 axis) => new((Vector3)axes.DirectionToWorld(placement.Direction(axes.DirectionToScene(axis))), 0);
    }

    private static Mesh From(Surface surface, SceneAxes axes)
    {
        Affine upright = axes.Up == UpAxis.Y ? Affine.YUpToZUp : Affine.Identity;
        Surface world = surface.Transformed(Affine.Scaling(axes.MetresPerUnit) * upright * Affine.Translation(-axes.Origin));
        var corners = new Vector3[3 * world.TriangleCount];
        var seen = new HashSet<int>(world.TriangleCount, new TriangleComparer(corners));
        int end = 0;
        for (int i = 0; i < world.TriangleCount; i++)
        {
            (Vec3 a, Vec3 b, Vec3 c) = world.Triangle(i);
            corners[end] = (Vector3)a;
            corners[end + 1] = (Vector3)b;
            corners[end + 2] = (Vector3)c;
            if ((b - a).Cross(c - a) != default && seen.Add(end))
                end += 3;
        }
        return new(end == corners.Length ? corners : corners[..end]);
    }

    /// <summary>Compares triangles, given by their first index, whatever the order of their corners.</summary>
    private sealed class TriangleComparer(Vector3[] corners) : IEqualityComparer<int>
    {
        public bool Equals(int x, int y) => Covers(x, y) && Covers(y, x);

        public int GetHashCode(int start) =>
            corners[start].GetHashCode() + corners[start + 1].GetHashCode() + corners[start + 2].GetHashCode();

        private bool Covers(int x, int y) => Has(x, corners[y]) && Has(x, corners[y + 1]) && Has(x, corners[y + 2]);

        private bool Has(int start, Vector3 corner) =>
            corners[start] == corner || corners[start + 1] == corner || corners[start + 2] == corner;
    }
}
