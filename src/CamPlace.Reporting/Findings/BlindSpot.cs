using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;

namespace CamPlace.Reporting.Findings;

/// <summary>Blind voxels that touch one another.</summary>
/// <param name="Label">Its letter in the table and on the plan.</param>
/// <param name="Size">Its volume, or the area or length of the target that it holds.</param>
/// <param name="Centre">The middle of its box if that lies well within it, or else its thickest part.</param>
internal sealed record BlindSpot(string Label, double Size, Vec3 Centre, Box Bounds)
{
    private static readonly Voxel[] ByFaces =
    [
        new(1, 0, 0),
        new(-1, 0, 0),
        new(0, 1, 0),
        new(0, -1, 0),
        new(0, 0, 1),
        new(0, 0, -1),
    ];

    /// <summary>The voxels of a surface or a path that runs at a slant may touch by an edge or a corner alone.</summary>
    private static readonly Voxel[] ByCorners =
    [
        .. Enumerable.Range(0, 27).Select(i => new Voxel(i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1)),
    ];

    /// <param name="sizes">The area or length in each blind voxel, if the target is no volume.</param>
    public static List<BlindSpot> Largest(VoxelMask blind, int count, Dictionary<Voxel, double>? sizes = null)
    {
        VoxelMask unvisited = blind.Clone();
        Voxel[] neighbours = sizes is null ? ByFaces : ByCorners;
        return [.. Components(blind, neighbours, sizes).OrderByDescending(each => each.Size).Take(count).Select(Describe)];

        BlindSpot Describe(Component component, int rank)
        {
            Box box = BoxAround(component.Surface, blind.Grid);
            Voxel middle = blind.Grid.At(box.Centre);
            Voxel deepest = default;
            bool holdsMiddle = false;

            // The fill runs inward from the surface, so the last voxel that it visits is the deepest.
            FloodFill(component.Surface, unvisited, neighbours, voxel =>
            {
                deepest = voxel;
                holdsMiddle |= voxel == middle;
            });

            bool isThin = component.Count == component.Surface.Count;
            Vec3 centre = holdsMiddle && (isThin || !IsOnSurface(middle, blind)) ? box.Centre : blind.Grid.Centre(deepest);
            return new($"{(char)('A' + rank)}", component.Size, centre, box);
        }
    }

    private static IEnumerable<Component> Components(VoxelMask blind, Voxel[] neighbours, Dictionary<Voxel, double>? sizes)
    {
        VoxelMask remaining = blind.Clone();
        foreach (Voxel seed in remaining.Voxels())
        {
            if (!remaining[seed])
                continue;

            long count = 0;
            double size = 0;
            List<Voxel> surface = [];
            FloodFill([seed], remaining, neighbours, voxel =>
            {
                count++;
                size += sizes?[voxel] ?? 0;
                if (IsOnSurface(voxel, blind))
                    surface.Add(voxel);
            });
            yield return new(count, sizes is null ? count * blind.Grid.VoxelVolume : size, surface);
        }
    }

    /// <summary>Visits all of a mask that can be reached from some seeds, nearest first, and takes it out of the mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FloodFill(List<Voxel> seeds, VoxelMask mask, Voxel[] neighbours, Action<Voxel> visit)
    {
        foreach (Voxel seed in seeds)
            mask[seed] = false;
        var queue = new Queue<Voxel>(seeds);
        while (queue.TryDequeue(out Voxel voxel))
        {
            visit(voxel);
            foreach (Voxel offset in neighbours)
            {
                Voxel next = Sum(voxel, offset);
                if (!IsSet(mask, next))
                    continue;
                mask[next] = false;
                queue.Enqueue(next);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsOnSurface(Voxel voxel, VoxelMask mask)
    {
        foreach (Voxel offset in ByFaces)
        {
            if (!IsSet(mask, Sum(voxel, offset)))
                return true;
        }
        return false;
    }

    private static Box BoxAround(List<Voxel> voxels, VoxelGrid grid)
    {
        Box centres = Box.Around(voxels.Select(grid.Centre));
        return new(centres.Min - grid.VoxelSize / 2, centres.Max + grid.VoxelSize / 2);
    }

    private static bool IsSet(VoxelMask mask, Voxel voxel) => mask.Grid.Contains(voxel) && mask[voxel];

    private static Voxel Sum(Voxel a, Voxel b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>A connected component. Only its surface is listed: all of it could take gigabytes on a fine grid.</summary>
    private sealed record Component(long Count, double Size, List<Voxel> Surface);
}
