using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;

namespace CamPlace.Core.Regions;

/// <summary>
/// Finds the voxels of a region whose centres a depth image sees: <see cref="DepthImage.Sees"/> for every voxel, but fast.
/// One carver serves any number of threads.
/// </summary>
public sealed class Carver : IPinholeSamples
{
    [ThreadStatic]
    private static CarvingPass? pass;

    public Carver(Region region)
    {
        Region = region;
        VoxelGrid grid = region.Grid;
        Chunks =
        [
            .. Enumerable
                .Range(0, grid.ChunkCount)
                .Where(chunk => region.Voxels.Words.Slice(chunk * 64, 64).ContainsAnyExcept(0UL)),
        ];
        Origins = [.. Chunks.Select(chunk => (Vector3)grid.Centre(grid.VoxelOf(chunk * 64, 0)))];
        Occupied = new ulong[Chunks.Length];
        ChunkBoxes = new BoxWide[(Chunks.Length + Lanes.Count - 1) / Lanes.Count];
        GroupBoxes = new BoxWide[(ChunkBoxes.Length + Lanes.Count - 1) / Lanes.Count];
        for (int group = 0; group < ChunkBoxes.Length; group++)
            MeasureGroup(group);

        for (int i = 0; i < 64; i++)
        {
            VoxelOffsets[i / Lanes.Count].Set(i % Lanes.Count, Offset(i));
            BrickBoxes[i / Lanes.Count].Set(i % Lanes.Count, 4 * Offset(i), 4 * Offset(i) + Offset(63));
            BrickOffsets[i] = 4 * Offset(i);
        }
    }

    internal Region Region { get; }

    /// <summary>The chunks that hold any voxel of the region. The next three arrays run parallel to this one.</summary>
    internal int[] Chunks { get; }

    /// <summary>The centre of each chunk's first voxel.</summary>
    internal Vector3[] Origins { get; }

    /// <summary>A bit for each brick of a chunk that holds any voxel of the region.</summary>
    internal ulong[] Occupied { get; }

    internal BoxWide[] ChunkBoxes { get; }

    /// <summary>The box around each element of <see cref="ChunkBoxes"/>, by which a view skips distant chunks.</summary>
    internal BoxWide[] GroupBoxes { get; }

    /// <summary>The box around each brick's voxel centres, from the origin of its chunk.</summary>
    internal BoxWide[] BrickBoxes { get; } = new BoxWide[64 / Lanes.Count];

    /// <summary>Each brick's first voxel, from the origin of its chunk.</summary>
    internal Vector3[] BrickOffsets { get; } = new Vector3[64];

    /// <summary>Each voxel, from the first of its brick.</summary>
    internal Vector3Wide[] VoxelOffsets { get; } = new Vector3Wide[64 / Lanes.Count];

    /// <param name="far">A limit on depth besides the camera's own range.</param>
    public VoxelSet Carve(DepthImage image, double far = double.PositiveInfinity) =>
        FaceUnion.Seen(this, image, minDensity: 0, far);

    Vec3 IPinholeSamples.Position(int brick, int bit) => Region.Grid.Centre(Region.Grid.VoxelOf(brick, bit));

    double IPinholeSamples.DiameterOf(int brick) => 3 * Region.Grid.VoxelSize.Length;

    VoxelSet IPinholeSamples.SeenByPinhole(DepthImage image, double far) => (pass ??= new()).Run(this, image, far);

    private Vector3 Offset(int index) => new Vector3(index & 3, index >> 2 & 3, index >> 4) * (Vector3)Region.Grid.VoxelSize;

    private void MeasureGroup(int group)
    {
        Vector3 min = Vector3.PositiveInfinity;
        Vector3 max = Vector3.NegativeInfinity;
        for (int i = group * Lanes.Count; i < Math.Min(Chunks.Length, (group + 1) * Lanes.Count); i++)
        {
            (Vector3 chunkMin, Vector3 chunkMax) = MeasureChunk(i);
            ChunkBoxes[group].Set(i % Lanes.Count, chunkMin, chunkMax);
            min = Vector3.MinNative(min, chunkMin);
            max = Vector3.MaxNative(max, chunkMax);
        }
        GroupBoxes[group / Lanes.Count].Set(group % Lanes.Count, min, max);
    }

    private (Vector3 Min, Vector3 Max) MeasureChunk(int i)
    {
        Vector3 min = Vector3.PositiveInfinity;
        Vector3 max = Vector3.NegativeInfinity;
        for (int brick = 0; brick < 64; brick++)
        {
            if (Region.Voxels.Words[Chunks[i] * 64 + brick] == 0)
                continue;
            Occupied[i] |= 1UL << brick;
            min = Vector3.MinNative(min, 4 * Offset(brick));
            max = Vector3.MaxNative(max, 4 * Offset(brick) + Offset(63));
        }
        return (Origins[i] + min, Origins[i] + max);
    }
}
