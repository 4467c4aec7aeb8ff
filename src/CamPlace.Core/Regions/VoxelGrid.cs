using CamPlace.Core.Geometry;

namespace CamPlace.Core.Regions;

/// <summary>A voxel's place in its grid, along the world's axes.</summary>
public readonly record struct Voxel(int X, int Y, int Z);

/// <summary>
/// A box cut into voxels. For storage, 4×4×4 voxels form a <i>brick</i>, one 64-bit word,
/// and 4×4×4 bricks form a <i>chunk</i>, 64 consecutive words. At both levels X runs fastest.
/// </summary>
public sealed class VoxelGrid(Box bounds, int countX, int countY, int countZ)
{
    public Box Bounds => bounds;

    public int CountX => countX;

    public int CountY => countY;

    public int CountZ => countZ;

    public long Count => (long)countX * countY * countZ;

    public Vec3 VoxelSize { get; } = bounds.Size * new Vec3(1.0 / countX, 1.0 / countY, 1.0 / countZ);

    public double VoxelVolume => VoxelSize.X * VoxelSize.Y * VoxelSize.Z;

    public int ChunkCount => ChunksX * ChunksY * ((countZ + 15) / 16);

    private int ChunksX { get; } = (countX + 15) / 16;

    private int ChunksY { get; } = (countY + 15) / 16;

    public Vec3 Centre(Voxel voxel) => bounds.Min + new Vec3(voxel.X + 0.5, voxel.Y + 0.5, voxel.Z + 0.5) * VoxelSize;

    /// <summary>The voxel that a point falls in. It may lie outside the grid.</summary>
    public Voxel At(Vec3 point)
    {
        Vec3 offset = point - bounds.Min;
        return new(
            (int)Math.Floor(offset.X / VoxelSize.X),
            (int)Math.Floor(offset.Y / VoxelSize.Y),
            (int)Math.Floor(offset.Z / VoxelSize.Z)
        );
    }

    public bool Contains(Voxel voxel) => (uint)voxel.X < countX && (uint)voxel.Y < countY && (uint)voxel.Z < countZ;

    /// <summary>The word and bit that store a voxel.</summary>
    public (int Brick, int Bit) Locate(Voxel voxel)
    {
        (int x, int y, int z) = voxel;
        int chunk = (x >> 4) + ChunksX * ((y >> 4) + ChunksY * (z >> 4));
        return (chunk * 64 + Pack(x >> 2, y >> 2, z >> 2), Pack(x, y, z));

        static int Pack(int x, int y, int z) => (x & 3) | (y & 3) << 2 | (z & 3) << 4;
    }

    /// <summary>The voxel that a word and bit store.</summary>
    public Voxel VoxelOf(int brick, int bit)
    {
        int chunk = brick >> 6;
        return new(
            chunk % ChunksX * 16 + (brick & 3) * 4 + (bit & 3),
            chunk / ChunksX % ChunksY * 16 + (brick >> 2 & 3) * 4 + (bit >> 2 & 3),
            chunk / ChunksX / ChunksY * 16 + (brick >> 4 & 3) * 4 + (bit >> 4)
        );
    }
}
