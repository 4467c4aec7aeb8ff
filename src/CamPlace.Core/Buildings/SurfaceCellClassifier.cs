using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Buildings;

/// <summary>
/// Classifies points in cells that a surface passes through. A point takes the kind of the nearest air cell in its line of
/// sight, and is solid if there is none.
/// </summary>
/// <param name="isOnGround">Whether what lies under the grid is ground rather than air.</param>
internal sealed class SurfaceCellClassifier(OccupancyGrid occupancy, TriangleTree tree, bool isOnGround)
{
    private const double SearchDistanceM = 0.6;

    // Looking far up or down would find the open top of a wall.
    private const int MaxVerticalSteps = 2;

    /// <summary>The directions to a cell's 26 neighbours, the six along the axes first.</summary>
    public static readonly Voxel[] Directions = AllDirections();

    private readonly int maxSteps = Math.Clamp(occupancy.Steps(SearchDistanceM), 3, 8);

    [MethodImpl(MethodImplOptions.AggressiveOptimization), SkipLocalsInit]
    public Space At(Vec3 point, Voxel cell)
    {
        // From inside a wall, the same few triangles block every direction. Testing them first is faster than the tree.
        Span<Triangle> blockers = stackalloc Triangle[Directions.Length];
        int blockerCount = 0;
        uint active = (1u << Directions.Length) - 1;
        for (int steps = 1; steps <= maxSteps; steps++)
        {
            for (uint remaining = active; remaining != 0; remaining &= remaining - 1)
            {
                int i = (int)uint.TrailingZeroCount(remaining);
                Voxel direction = Directions[i];
                Voxel target = new(cell.X + steps * direction.X, cell.Y + steps * direction.Y, cell.Z + steps * direction.Z);
                Space space = isOnGround && target.Z < 0 ? Space.Solid : occupancy[target];
                if (space != Space.Surface || (direction.Z != 0 && steps == MaxVerticalSteps))
                    active &= ~(1u << i);
                if (space is Space.Surface or Space.Solid)
                    continue;

                Vec3 air = occupancy.BoundsOf(target).Clamp(point);
                if (AnyBetween(blockers[..blockerCount], point, air))
                    continue;
                if (tree.Between(point, air) is not { } contact)
                    return space;
                blockers[blockerCount++] = tree[contact];
            }
        }
        return Space.Solid;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AnyBetween(ReadOnlySpan<Triangle> triangles, Vec3 from, Vec3 to)
    {
        foreach (ref readonly Triangle triangle in triangles)
        {
            if (triangle.Hit(from, to - from) < 1)
                return true;
        }
        return false;
    }

    private static Voxel[] AllDirections()
    {
        List<Voxel> directions = [];
        for (int axes = 1; axes <= 3; axes++)
        {
            for (int i = 0; i < 27; i++)
            {
                var direction = new Voxel(i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1);
                if (Math.Abs(direction.X) + Math.Abs(direction.Y) + Math.Abs(direction.Z) == axes)
                    directions.Add(direction);
            }
        }
        return [.. directions];
    }
}
