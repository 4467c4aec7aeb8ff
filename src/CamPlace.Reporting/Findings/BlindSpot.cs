using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;

namespace CamPlace.Reporting.Findings;

/// <summary>Blind voxels that touch by their faces.</summary>
/// <param name="Core">The middle of its box if that lies well within it, or else its thickest part.</param>
internal sealed record BlindSpot(double Volume, Vec3 Core, Box Bounds)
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

    /// <summary>Its letter in the table and on the plan.</summary>
    public string Label { get; init; } = "";

    public static List<BlindSpot> Largest(VoxelMask blind, int count)
    {
        List<Voxel> inward = Peel(blind),
            flood = [];
        VoxelMask left = blind.Clone();
        List<BlindSpot> spots = [];
        for (int i = inward.Count - 1; i >= 0; i--)
        {
            if (!left[inward[i]])
                continue;
            flood.Clear();
            flood.Add(inward[i]);
            Spread(flood, left);
            Box box = BoxAround(flood, blind.Grid);
            Voxel middle = blind.Grid.At(box.Centre);
            bool isThin = IsOnSurface(inward[i], blind);
            bool holdsMiddle = (isThin || !IsOnSurface(middle, blind)) && flood.Contains(middle);
            spots.Add(new(flood.Count * blind.Grid.VoxelVolume, holdsMiddle ? box.Centre : blind.Grid.Centre(inward[i]), box));
        }
        return
        [
            .. spots
                .OrderByDescending(spot => spot.Volume)
                .Take(count)
                .Select((spot, i) => spot with { Label = $"{(char)('A' + i)}" }),
        ];
    }

    /// <summary>The voxels of a mask, layer by layer from its surface inward.</summary>
    private static List<Voxel> Peel(VoxelMask mask)
    {
        List<Voxel> inward = [];
        foreach (Voxel voxel in mask.Voxels())
        {
            if (IsOnSurface(voxel, mask))
                inward.Add(voxel);
        }
        Spread(inward, mask.Clone());
        return inward;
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

    /// <summary>
    /// Moves all that can be reached from <paramref name="reached"/> out of <paramref name="open"/> and into it,
    /// nearest first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Spread(List<Voxel> reached, VoxelMask open)
    {
        foreach (Voxel voxel in reached)
            open[voxel] = false;
        for (int i = 0; i < reached.Count; i++)
        {
            foreach (Voxel step in Steps)
            {
                Voxel next = Sum(reached[i], step);
                if (!Holds(open, next))
                    continue;
                open[next] = false;
                reached.Add(next);
            }
        }
    }

    private static Box BoxAround(List<Voxel> voxels, VoxelGrid grid)
    {
        Voxel min = voxels[0],
            max = min;
        foreach ((int x, int y, int z) in voxels)
        {
            min = new(Math.Min(min.X, x), Math.Min(min.Y, y), Math.Min(min.Z, z));
            max = new(Math.Max(max.X, x), Math.Max(max.Y, y), Math.Max(max.Z, z));
        }
        return new(grid.Centre(min) - grid.VoxelSize / 2, grid.Centre(max) + grid.VoxelSize / 2);
    }

    private static bool Holds(VoxelMask mask, Voxel voxel) => mask.Grid.Contains(voxel) && mask[voxel];

    private static Voxel Sum(Voxel a, Voxel b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);
}
