using CamPlace.Core.Geometry;

namespace CamPlace.Core.Privacy;

/// <summary>A k-d tree over the points of a zone, so that a part that is out of view or hidden is passed over whole.</summary>
internal sealed class PointTree
{
    private const int LeafSize = 16;

    /// <param name="points">They are sorted in place.</param>
    public PointTree(ArraySegment<ZonePoint> points)
    {
        Points = points;
        Bounds = Box.Around(points.Select(point => point.Position));
        if (points.Count <= LeafSize)
            return;

        Vec3 size = Bounds.Size;
        int longest = Enumerable.Range(0, 3).MaxBy(axis => size[axis]);
        double[] keys = [.. points.Select(point => point.Position[longest])];
        keys.AsSpan().Sort(points.AsSpan());
        Halves = (new(points[..(points.Count / 2)]), new(points[(points.Count / 2)..]));
    }

    public ArraySegment<ZonePoint> Points { get; }

    public Box Bounds { get; }

    /// <summary>Null for a leaf.</summary>
    public (PointTree Low, PointTree High)? Halves { get; }
}
