using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Buildings;

/// <summary>
/// Settles the points in cells that a surface cuts: each belongs to the nearest air that it can see, or is solid.
/// </summary>
/// <param name="isOnGround">Whether what lies under the lattice is ground rather than air.</param>
internal sealed class Nooks(Lattice lattice, TriangleTree tree, bool isOnGround)
{
    private const double DepthM = 0.6;

    // Looking far up or down would find the open top of a wall.
    private const int VerticalSteps = 2;

    /// <summary>The 26 ways out of a cell, the straight ones first.</summary>
    public static readonly Voxel[] Ways = AllWays();

    private readonly int reach = Math.Clamp(lattice.Steps(DepthM), 3, 8);

    [MethodImpl(MethodImplOptions.AggressiveOptimization), SkipLocalsInit]
    public Space At(Vec3 point, Voxel cell)
    {
        // From within a wall, the same few triangles block every way, and are quicker to try than the tree.
        Span<Triangle> blockers = stackalloc Triangle[Ways.Length];
        int known = 0;
        uint open = (1u << Ways.Length) - 1;
        for (int steps = 1; steps <= reach; steps++)
        {
            for (uint left = open; left != 0; left &= left - 1)
            {
                int i = (int)uint.TrailingZeroCount(left);
                Voxel way = Ways[i];
                Voxel target = new(cell.X + steps * way.X, cell.Y + steps * way.Y, cell.Z + steps * way.Z);
                Space space = isOnGround && target.Z < 0 ? Space.Solid : lattice[target];
                if (space != Space.Surface || (way.Z != 0 && steps == VerticalSteps))
                    open &= ~(1u << i);
                if (space is Space.Surface or Space.Solid)
                    continue;

                Vec3 air = lattice.BoundsOf(target).Clamp(point);
                if (AnyBetween(blockers[..known], point, air))
                    continue;
                if (tree.Between(point, air) is not { } contact)
                    return space;
                blockers[known++] = tree[contact];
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

    private static Voxel[] AllWays()
    {
        List<Voxel> ways = [];
        for (int axes = 1; axes <= 3; axes++)
        {
            for (int i = 0; i < 27; i++)
            {
                var way = new Voxel(i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1);
                if (Math.Abs(way.X) + Math.Abs(way.Y) + Math.Abs(way.Z) == axes)
                    ways.Add(way);
            }
        }
        return [.. ways];
    }
}
