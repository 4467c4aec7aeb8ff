using CamPlace.Core.Geometry;

namespace CamPlace.Core.Placing;

/// <summary>A place high in a room, and the normal of a wall that ends there.</summary>
internal readonly record struct RoomCorner(Vec3 Position, Vec3 WallNormal);

/// <summary>Finds the limits of the room that a point is in. It casts rays, and so needs no list of rooms.</summary>
internal sealed class RoomShape(TriangleTree surfaces)
{
    private const int MostSlides = 4;

    /// <summary>How far from a surface a slide runs. It clears skirting and frames.</summary>
    private const double GapM = 0.06;

    /// <summary>A wall's normal is no further from level than this sine.</summary>
    private const double MostWallTilt = 0.3;

    /// <summary>
    /// A random upper corner, where most good poses in a building are. It goes upward and outward from a point, and slides
    /// along each surface that it meets. Null if no wall lies that way within reach.
    /// </summary>
    public RoomCorner? DrawCorner(Vec3 from, double reach, Random random)
    {
        double bearing = Math.Tau * random.NextDouble();
        Vec3 direction = new Vec3(Math.Cos(bearing), Math.Sin(bearing), 0.4 + random.NextDouble()).Normalized();
        Vec3 position = from;
        Vec3? wall = null;
        for (int slide = 0; slide < MostSlides && surfaces.Cast(position, direction, reach) is { } contact; slide++)
        {
            Vec3 normal = surfaces[contact].AreaVector.Normalized();
            normal = normal.Dot(direction) > 0 ? -normal : normal;
            position += direction * Math.Max(0, contact.Distance + GapM / normal.Dot(direction));
            if (Math.Abs(normal.Z) < MostWallTilt && (wall is null || random.Next(2) == 0))
                wall = normal;

            Vec3 along = direction - normal * normal.Dot(direction);
            if (along.Length < 1e-3)
                break;
            direction = along.Normalized();
        }
        return wall is { } found ? new(position, found) : null;
    }

    /// <summary>Whether few random points are in sight of each other, as in a building with several rooms.</summary>
    public bool Divides(Func<Random, Vec3> drawPoint)
    {
        const int Pairs = 400;
        const double MostShareInSight = 0.3;
        var random = new Random(1);
        int inSight = Enumerable.Range(0, Pairs).Count(_ => !surfaces.Separates(drawPoint(random), drawPoint(random)));
        return inSight < MostShareInSight * Pairs;
    }

    /// <summary>Where a move ends if it goes along one axis after the other, each time until just before a surface.</summary>
    public Vec3 MoveWithin(Vec3 from, Vec3 to)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            double offset = to[axis] - from[axis];
            if (offset == 0)
                continue;
            Vec3 direction = default(Vec3).With(axis, Math.Sign(offset));
            from += direction * (surfaces.Cast(from, direction, Math.Abs(offset)) is { } contact
                ? Math.Max(0, contact.Distance - GapM)
                : Math.Abs(offset));
        }
        return from;
    }
}
