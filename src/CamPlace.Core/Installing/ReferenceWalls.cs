using CamPlace.Core.Geometry;

namespace CamPlace.Core.Installing;

/// <summary>Finds the two nearest walls that fix a position in plan. A tape must reach each at a right angle.</summary>
internal static class ReferenceWalls
{
    private const int Rays = 72;

    /// <summary>Two walls fix a position well only if they meet at 30° or more.</summary>
    private static readonly double MostCosineBetween = Math.Cos(double.DegreesToRadians(30));

    private static readonly double LeastCosineOfSquare = Math.Cos(double.DegreesToRadians(2));

    // Where a beam or a lamp is in the way, the tape is held lower: a little, or at chest height.
    private const double UnderBeamsM = 0.5;
    private const double ChestHeightM = 1.3;

    /// <summary>Up to two walls, the nearest first. Their points are level with the position.</summary>
    public static IReadOnlyList<SurfacePoint> Find(SurfaceProbe probe, Vec3 position, double floor)
    {
        Vec3[] lower = [position - Vec3.UnitZ * UnderBeamsM, position with { Z = floor + ChestHeightM }];
        Vec3[] starts = [position, .. lower.Where(start => start.Z > floor && !probe.Separates(position, start))];
        SurfacePoint[] walls =
        [
            .. starts
                .SelectMany(start => Directions(probe, start))
                .DistinctBy(direction => direction.Round(3))
                .Select(direction => starts.Select(start => SquareTo(probe, start, direction)).FirstOrDefault(IsFound))
                .OfType<SurfacePoint>()
                .Select(wall => wall with { Position = wall.Position with { Z = position.Z } })
                .OrderBy(wall => Math.Round(wall.DistanceTo(position), 3)),
        ];
        if (walls is not [var nearest, ..])
            return [];
        return [nearest, .. walls.Where(wall => Math.Abs(wall.Normal.Dot(nearest.Normal)) <= MostCosineBetween).Take(1)];

        static bool IsFound(SurfacePoint? wall) => wall is not null;
    }

    /// <summary>
    /// The directions square to each wall in sight, and along it. The far end of a corridor is too small for a fan of rays.
    /// </summary>
    private static IEnumerable<Vec3> Directions(SurfaceProbe probe, Vec3 start)
    {
        for (int ray = 0; ray < Rays; ray++)
        {
            (double sin, double cos) = Math.SinCos(Math.Tau * ray / Rays);
            if (probe.Along(start, new(cos, sin, 0)) is not { Kind: SurfaceKind.Wall } wall)
                continue;
            Vec3 normal = Level(wall.Normal);
            yield return -normal;
            yield return Vec3.UnitZ.Cross(normal);
            yield return normal.Cross(Vec3.UnitZ);
        }
    }

    private static SurfacePoint? SquareTo(SurfaceProbe probe, Vec3 start, Vec3 direction) =>
        probe.Along(start, direction) is { Kind: SurfaceKind.Wall } wall
        && -Level(wall.Normal).Dot(direction) >= LeastCosineOfSquare
            ? wall with { Normal = Level(wall.Normal) }
            : null;

    private static Vec3 Level(Vec3 normal) => (normal with { Z = 0 }).Normalized();
}
