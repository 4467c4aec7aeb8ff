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
internal sealed class Parallax
{
    /// <summary>A brick is judged whole only if both cameras are this many of its radii away.</summary>
    private const float LeastRadii = 8;

    private readonly Vector3 voxelSize;
    private readonly Vector3Wide[] voxelOffsets = new Vector3Wide[64 / Count];
    private readonly Vector3[] chunkOrigins;
    private readonly float leastCosine,
        mostCosine;

    /// <param name="angles">In radians.</param>
    public Parallax(VoxelGrid grid, Interval angles)
    {
        (Angles, voxelSize) = (angles, (Vector3)grid.VoxelSize);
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
    /// <param name="open">A bit for each word that is not empty; the others are never read.</param>
    [MethodImpl(Kernel)]
    public int Remove(Span<ulong> words, ref ulong open, PositionedView a, in VoxelSet.Chunk inA, PositionedView b, in VoxelSet.Chunk inB)
    {
        ulong bricks = open & (inA.Whole | inA.Cut) & (inB.Whole | inB.Cut);
        if (bricks == 0)
            return 0;

        Vector3 origin = chunkOrigins[inA.Index] - (a.Position + b.Position) / 2,
            half = (a.Position - b.Position) / 2;
        (ulong sure, ulong possible) = JudgeBricks(origin, half);
        int removed = 0;
        for (bricks &= possible; bricks != 0; bricks &= bricks - 1)
        {
            int brick = BitOperations.TrailingZeroCount(bricks);
            ulong met = words[brick] & a.Voxels.Word(inA, brick) & b.Voxels.Word(inB, brick);
            if (met != 0 && (sure >> brick & 1) == 0)
                met &= JudgeVoxels(origin + 4 * Offset(brick), half);
            removed += BitOperations.PopCount(met);
            open &= ~(((words[brick] &= ~met) == 0 ? 1UL : 0UL) << brick);
        }
        return removed;
    }

    [MethodImpl(Inline)]
    private Vector3 Offset(int index) => new Vector3(index & 3, index >> 2 & 3, index >> 4) * voxelSize;

    /// <summary>The bricks of a chunk in which every voxel has a good angle, and those in which any may.</summary>
    [MethodImpl(Inline)]
    private (ulong Sure, ulong Possible) JudgeBricks(Vector3 origin, Vector3 half)
    {
        // The angle changes by at most baseline / (|a| |b|) a metre, and within a brick |a| |b| shrinks by at most (7/8)².
        float radius = 1.5f * voxelSize.Length(),
            nearest = LeastRadii * radius;
        Vector<float> slack = All(1.31f * radius * 2 * half.Length()),
            halfSquared = All(half.LengthSquared());
        Vector3Wide first = Vector3Wide.Broadcast(origin + 1.5f * voxelSize),
            h = Vector3Wide.Broadcast(half + half);
        ulong sure = 0,
            impossible = 0;
        for (int i = 0; i < voxelOffsets.Length; i++)
        {
            ref readonly Vector3Wide offset = ref voxelOffsets[i];
            Vector3Wide q = first + new Vector3Wide(offset.X * 4, offset.Y * 4, offset.Z * 4);
            Vector<float> squared = q.Dot(q),
                along = Vector.Abs(q.Dot(h)),
                dot = squared - halfSquared;
            Vector<float> nearer = squared + halfSquared - along;
            Vector<float> lengths = Vector.SquareRoot(nearer * (squared + halfSquared + along));
            Vector<float> inside = Min(dot - lengths * leastCosine, lengths * mostCosine - dot);
            Vector<int> distant = Vector.GreaterThan(nearer, All(nearest * nearest));
            sure |= (ulong)Lanes.Bits(distant & Vector.GreaterThan(inside, slack)) << (i * Count);
            impossible |= (ulong)Lanes.Bits(distant & Vector.LessThan(inside, -slack)) << (i * Count);
        }
        return (sure, ~impossible);
    }

    /// <summary>The voxels of a brick that have a good angle. Squares that keep their signs spare the root.</summary>
    [MethodImpl(Inline)]
    private ulong JudgeVoxels(Vector3 origin, Vector3 half)
    {
        Vector3Wide first = Vector3Wide.Broadcast(origin),
            h = Vector3Wide.Broadcast(half + half);
        Vector<float> halfSquared = All(half.LengthSquared());
        Vector<float> least = All(leastCosine * Math.Abs(leastCosine)),
            most = All(mostCosine * Math.Abs(mostCosine));
        ulong good = 0;
        for (int i = 0; i < voxelOffsets.Length; i++)
        {
            Vector3Wide q = first + voxelOffsets[i];
            Vector<float> squared = q.Dot(q),
                along = q.Dot(h),
                sum = squared + halfSquared,
                dot = squared - halfSquared;
            Vector<float> lengths = (sum - along) * (sum + along),
                signed = dot * Vector.Abs(dot);
            Vector<int> within =
                Vector.GreaterThanOrEqual(signed, least * lengths) & Vector.LessThanOrEqual(signed, most * lengths);
            good |= (ulong)Lanes.Bits(within) << (i * Count);
        }
        return good;
    }
}
