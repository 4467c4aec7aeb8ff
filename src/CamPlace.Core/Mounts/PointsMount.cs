using CamPlace.Core.Geometry;

namespace CamPlace.Core.Mounts;

/// <summary>One of a list of positions, of which there is at least one.</summary>
internal sealed class PointsMount(IReadOnlyList<Vec3> points, Func<Vec3, string> describe) : IMount
{
    private readonly TriangleTree tree = TriangleTree.OfPoints(points);

    public Box Bounds { get; } = Box.Around(points);

    public Vec3 Nearest(Vec3 point) => points[tree.Nearest(point)?.Triangle ?? 0];

    public Vec3 Sample(Random random) => points[random.Next(points.Count)];

    public bool IsPole(Vec3 position) => true;

    public string Describe(Vec3 position) => describe(position);
}
