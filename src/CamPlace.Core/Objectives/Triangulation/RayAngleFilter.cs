using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Core.Objectives.Triangulation;

/// <summary>
/// Finds the voxels at which the rays of two cameras meet within a range of angles. With q running from the middle of the
/// baseline to the voxel, and h to either camera, the rays are q ± h. So their dot product is q² − h², the product of their
/// squared lengths is (q² + h²)² − 4 (q·h)², and swapping the cameras changes no bit of either.
/// </summary>
internal sealed class RayAngleFilter
{
    /// <summary>A brick is classified as a whole only if both cameras are this many of its radii away.</summary>
    private const float LeastRadii = 8;

    private readonly Vector3 voxelSize;
    private readonly Vector3Wide[] voxelOffsets = new Vector3Wide[64 / Count];
    private readonly Vector3[] chunkOrigins;
    private readonly float leastCosine;
    private readonly float mostCosine;

    /// <param name="angles">In radians.</param>
    public RayAngleFilter(VoxelGrid grid, Interval angles)
    {
        Angles = angles;
        voxelSize = (Vector3)grid.VoxelSize;
        chunkOrigins =
        [
            .. Enumerable.Range(0, grid.ChunkCount).Select(chunk => (Vector3)grid.Centre(grid.VoxelOf(chunk * 64, 0))),
        ];
        for (int i = 0; i < 64; i++)
            voxelOffsets[i / Count].Set(i % Count, Offset(i));

        // A range that ends at 0° or 180° has no limit there, however the cosine rounds.
        leastCosine = angles.Max >= Math.PI ? -2 : (float)Math.Cos(angles.Max);
        mostCosine = angles.Min <= 0 ? 2 : (float)Math.Cos(angles.Min);
    }

    public Interval Angles { get; }

    /// <summary>Takes what two views triangulate out of the words of a chunk, and returns how many voxels that was.</summary>
    /// <param name="nonEmpty">A bit for each word that is not empty; the others are never read.</param>
    [MethodImpl(Kernel)]
    public int Remove(
        Span<ulong> words,
        ref ulong nonEmpty,
        PositionedView a,
        in VoxelSet.Chunk inA,
        PositionedView b,
        in VoxelSet.Chunk inB
    )
    {
        ulong bricks = nonEmpty & (inA.Whole | inA.Cut) & (inB.Whole | inB.Cut);
        if (bricks == 0)
            return 0;

        Vector3 origin = chunkOrigins[inA.Index] - (a.Position + b.Position) / 2;
        Vector3 half = (a.Position - b.Position) / 2;
        (ulong certain, ulong possible) = ClassifyBricks(origin, half);
        int removed = 0;
        for (bricks &= possible; bricks != 0; bricks &= bricks - 1)
        {
            int brick = BitOperations.TrailingZeroCount(bricks);
            ulong triangulated = words[brick] & a.Voxels.Word(inA, brick) & b.Voxels.Word(inB, brick);
            if (triangulated != 0 && (certain >> brick & 1) == 0)
                triangulated &= VoxelsInRange(origin + 4 * Offset(brick), half);
            removed += BitOperations.PopCount(triangulated);
            nonEmpty &= ~(((words[brick] &= ~triangulated) == 0 ? 1UL : 0UL) << brick);
        }
        return removed;
    }

    [MethodImpl(Inline)]
    private Vector3 Offset(int index) => new Vector3(index & 3, index >> 2 & 3, index >> 4) * voxelSize;

    /// <summary>The bricks of a chunk in which every voxel's angle is in range, and those in which any may be.</summary>
    [MethodImpl(Inline)]
    private (ulong Certain, ulong Possible) ClassifyBricks(Vector3 origin, Vector3 half)
    {
        // The angle changes by at most baseline / (|a| |b|) a metre, and within a brick |a| |b| shrinks by at most (7/8)².
        float radius = 1.5f * voxelSize.Length();
        float nearest = LeastRadii * radius;
        Vector<float> slack = All(1.31f * radius * 2 * half.Length());
        Vector<float> halfSquared = All(half.LengthSquared());
        Vector3Wide first = Vector3Wide.Broadcast(origin + 1.5f * voxelSize);
        Vector3Wide h = Vector3Wide.Broadcast(half + half);
        ulong certain = 0;
        ulong impossible = 0;
        for (int i = 0; i < voxelOffsets.Length; i++)
        {
            ref readonly Vector3Wide offset = ref voxelOffsets[i];
            Vector3Wide q = first + new Vector3Wide(offset.X * 4, offset.Y * 4, offset.Z * 4);
            Vector<float> squared = q.Dot(q);
            Vector<float> along = Vector.Abs(q.Dot(h));
            Vector<float> dot = squared - halfSquared;
            Vector<float> nearer = squared + halfSquared - along;
            Vector<float> lengths = Vector.SquareRoot(nearer * (squared + halfSquared + along));
            Vector<float> inside = Min(dot - lengths * leastCosine, lengths * mostCosine - dot);
            Vector<int> distant = Vector.GreaterThan(nearer, All(nearest * nearest));
            certain |= (ulong)Lanes.Bits(distant & Vector.GreaterThan(inside, slack)) << (i * Count);
            impossible |= (ulong)Lanes.Bits(distant & Vector.LessThan(inside, -slack)) << (i * Count);
        }
        return (certain, ~impossible);
    }

    /// <summary>The voxels of a brick whose angle is in range. Comparing signed squares avoids a square root.</summary>
    [MethodImpl(Inline)]
    private ulong VoxelsInRange(Vector3 origin, Vector3 half)
    {
        Vector3Wide first = Vector3Wide.Broadcast(origin);
        Vector3Wide h = Vector3Wide.Broadcast(half + half);
        Vector<float> halfSquared = All(half.LengthSquared());
        Vector<float> least = All(leastCosine * Math.Abs(leastCosine));
        Vector<float> most = All(mostCosine * Math.Abs(mostCosine));
        ulong inRange = 0;
        for (int i = 0; i < voxelOffsets.Length; i++)
        {
            Vector3Wide q = first + voxelOffsets[i];
            Vector<float> squared = q.Dot(q);
            Vector<float> along = q.Dot(h);
            Vector<float> sum = squared + halfSquared;
            Vector<float> dot = squared - halfSquared;
            Vector<float> lengths = (sum - along) * (sum + along);
            Vector<float> signed = dot * Vector.Abs(dot);
            Vector<int> within =
                Vector.GreaterThanOrEqual(signed, least * lengths) & Vector.LessThanOrEqual(signed, most * lengths);
            inRange |= (ulong)Lanes.Bits(within) << (i * Count);
        }
        return inRange;
    }
}
