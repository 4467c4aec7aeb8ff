using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;

namespace CamPlace.Reporting.Findings;

/// <summary>Blind voxels that touch by their faces.</summary>
/// <param name="Label">Its letter in the table and on the plan.</param>
/// <param name="Core">The middle of its box if that lies well within it, or else its thickest part.</param>
internal sealed record BlindSpot(string Label, double Volume, Vec3 Core, Box Bounds)
{
    private static readonly Voxel[] Steps =
    [
        new(1, 0, 0),
        new(-1, 0, 0),
        new(0, 1, 0),
        new(0, -1, 0),
        new(0, 0, 1),
        new(0, 0, -1),
    ];

    public static List<BlindSpot> Largest(VoxelMask blind, int count)
    {
        VoxelMask unpeeled = blind.Clone();
        return [.. Pieces(blind).OrderByDescending(piece => piece.Count).Take(count).Select(Describe)];

        BlindSpot Describe(Piece piece, int rank)
        {
            Box box = BoxAround(piece.Surface, blind.Grid);
            Voxel middle = blind.Grid.At(box.Centre),
                deepest = default;
            bool holdsMiddle = false;
            Flood(piece.Surface, unpeeled, voxel => (deepest, holdsMiddle) = (voxel, holdsMiddle || voxel == middle));

            bool isThin = piece.Count == piece.Surface.Count;
            Vec3 core = holdsMiddle && (isThin || !IsOnSurface(middle, blind)) ? box.Centre : blind.Grid.Centre(deepest);
            return new($"{(char)('A' + rank)}", piece.Count * blind.Grid.VoxelVolume, core, box);
        }
    }

    private static IEnumerable<Piece> Pieces(VoxelMask blind)
    {
        VoxelMask left = blind.Clone();
        foreach (Voxel seed in left.Voxels())
        {
            if (!left[seed])
                continue;

            (long count, List<Voxel> surface) = (0, []);
            Flood([seed], left, voxel =>
            {
                count++;
                if (IsOnSurface(voxel, blind))
                    surface.Add(voxel);
            });
            yield return new(count, surface);
        }
    }

    /// <summary>Visits all of a mask that can be reached from some seeds, nearest first, and takes it out of the mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Flood(List<Voxel> seeds, VoxelMask open, Action<Voxel> visit)
    {
        foreach (Voxel seed in seeds)
            open[seed] = false;
        var front = new Queue<Voxel>(seeds);
        while (front.TryDequeue(out Voxel voxel))
        {
            visit(voxel);
            foreach (Voxel step in Steps)
            {
                Voxel next = Sum(voxel, step);
                if (!Holds(open, next))
                    continue;
                open[next] = false;
                front.Enqueue(next);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsOnSurface(Voxel voxel, VoxelMask mask)
    {
        foreach (Voxel step in Steps)
        {
            if (!Holds(mask, Sum(voxel, step)))
                return true;
        }
        return false;
    }

    private static Box BoxAround(List<Voxel> voxels, VoxelGrid grid)
    {
        Box centres = Box.Around(voxels.Select(grid.Centre));
        return new(centres.Min - grid.VoxelSize / 2, centres.Max + grid.VoxelSize / 2);
    }

    private static bool Holds(VoxelMask mask, Voxel voxel) => mask.Grid.Contains(voxel) && mask[voxel];

    private static Voxel Sum(Voxel a, Voxel b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>Only the surface of a spot is listed, as a list of all of it would take gigabytes on a fine grid.</summary>
    private sealed record Piece(long Count, List<Voxel> Surface);
}
