using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Imaging;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Core.Regions;

/// <summary>
/// One thread's carving of one image. Chunks, then bricks, are accepted or rejected whole against the extremes of the
/// image under them; only the bricks that a shadow's edge or a surface cuts are tested voxel by voxel.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class CarvingPass
{
    private readonly NearnessTable table = new();
    private readonly VoxelSetBuilder seen = new();

    /// <summary>The homogeneous image coordinates of each voxel, less those of its brick's first.</summary>
    private readonly Vector3Wide[] voxelSteps = new Vector3Wide[64 / Count];

    private bool isBlank;
    private FrustumWide frustum;
    private Vector<float> near;
    private Vector<float> far;
    private Vector<float> width;
    private Vector<float> height;

    [MethodImpl(Kernel)]
    public VoxelSet Run(Carver carver, DepthImage image, double farLimit)
    {
        Debug.Assert(Count is 4 or 8 or 16, "A whole number of vectors covers the 64 bits of a word.");
        Debug.Assert(image.Width <= image.Stride, "A pixel is gathered from row * stride + column with no bounds check.");
        Debug.Assert(image.Width > 0 && image.Height > 0, "Lanes that are out of view gather the first pixel.");
        Prepare(carver, image, farLimit);
        for (int i = 0; i < carver.GroupBoxes.Length; i++)
        {
            for (uint some = Classify(carver.GroupBoxes[i]).Some; some != 0; some &= some - 1)
            {
                int group = i * Count + BitOperations.TrailingZeroCount(some);
                if (group < carver.ChunkBoxes.Length)
                    CarveGroup(carver, group, image);
            }
        }
        return seen.Build();
    }

    [MethodImpl(Kernel)]
    private void CarveGroup(Carver carver, int group, DepthImage image)
    {
        (uint some, uint all, _) = Classify(carver.ChunkBoxes[group]);
        for (; some != 0; some &= some - 1)
        {
            int lane = BitOperations.TrailingZeroCount(some);
            int i = group * Count + lane;
            if (i >= carver.Chunks.Length)
                break;
            ReadOnlySpan<ulong> counted = carver.Region.Voxels.Words.Slice(carver.Chunks[i] * 64, 64);
            if ((all >> lane & 1) != 0)
                seen.Add(carver.Chunks[i], counted);
            else
                CarveChunk(carver, i, counted, image);
        }
    }

    private void Prepare(Carver carver, DepthImage image, double farLimit)
    {
        isBlank = image.IsBlank;
        if (!isBlank)
            table.Build(image);
        frustum = new(image, image.Projection, shift: 0);
        near = All(Math.Max((float)image.Camera.Model.Range.Min, FrustumWide.LeastDepth));
        far = All((float)Math.Min(image.Camera.Model.Range.Max, farLimit));
        width = All(image.Width);
        height = All(image.Height);

        Vector3Wide u = Vector3Wide.Broadcast(image.Projection.U.AsVector3());
        Vector3Wide v = Vector3Wide.Broadcast(image.Projection.V.AsVector3());
        Vector3Wide depth = Vector3Wide.Broadcast(image.Projection.Depth.AsVector3());
        for (int i = 0; i < voxelSteps.Length; i++)
            voxelSteps[i] = new(u.Dot(carver.VoxelOffsets[i]), v.Dot(carver.VoxelOffsets[i]), depth.Dot(carver.VoxelOffsets[i]));
    }

    [MethodImpl(Kernel)]
    private void CarveChunk(Carver carver, int i, ReadOnlySpan<ulong> counted, DepthImage image)
    {
        Vector3Wide origin = Vector3Wide.Broadcast(carver.Origins[i]);
        ulong some = 0;
        ulong all = 0;
        ulong unblocked = 0;
        for (int first = 0; first < 64; first += Count)
        {
            if ((carver.Occupied[i] >> first & (1UL << Count) - 1) == 0)
                continue;
            BoxWide bricks = carver.BrickBoxes[first / Count];
            bricks.Centre += origin;
            (uint groupSome, uint groupAll, uint groupUnblocked) = Classify(bricks);
            some |= (ulong)groupSome << first;
            all |= (ulong)groupAll << first;
            unblocked |= (ulong)groupUnblocked << first;
        }

        some &= carver.Occupied[i];
        if (some == 0)
            return;

        Span<ulong> words = stackalloc ulong[64];
        counted.CopyTo(words);
        fixed (float* pixels = isBlank ? default : image.Nearness)
        {
            CarveBricks(carver, i, some & ~all & unblocked, words, pixels: null, image.Stride);
            CarveBricks(carver, i, some & ~unblocked, words, pixels, image.Stride);
        }
        seen.Add(carver.Chunks[i], words, some);
    }

    [MethodImpl(Inline)]
    private void CarveBricks(Carver carver, int i, ulong bricks, Span<ulong> words, float* pixels, int stride)
    {
        for (; bricks != 0; bricks &= bricks - 1)
        {
            int brick = BitOperations.TrailingZeroCount(bricks);
            words[brick] &= CarveBrick(carver.Origins[i] + carver.BrickOffsets[brick], pixels, stride);
        }
    }

    /// <summary>
    /// Three masks with a bit for each box: those that may be partly visible, those that are certainly fully visible, and those
    /// that only the frustum or the range can cut.
    /// </summary>
    [MethodImpl(Kernel)]
    private (uint Some, uint All, uint Unblocked) Classify(in BoxWide boxes)
    {
        Vector<int> some = frustum.Bound(boxes, out FootprintWide at);
        some &= Vector.GreaterThanOrEqual(at.Far, near) & Vector.LessThanOrEqual(at.Near, far);
        if (Bits(some) == 0)
            return (0, 0, 0);

        Vector<int> all =
            some
            & Vector.GreaterThan(at.Near, near)
            & Vector.LessThan(at.Far, far)
            & Vector.GreaterThan(Min(at.Left, at.Top), Vector<float>.Zero)
            & Vector.LessThan(at.Right, width)
            & Vector.LessThan(at.Bottom, height);
        if (isBlank)
            return (Bits(some), Bits(all), Bits(some));

        (Vector<int> least, Vector<int> greatest) = table.Ranks(
            Pixel(at.Left, width) & some,
            Pixel(at.Right, width) & some,
            Pixel(at.Top, height) & some,
            Pixel(at.Bottom, height) & some
        );
        some &= Vector.GreaterThanOrEqual(NearnessTable.Rank(Vector<float>.One / at.Near), least);
        Vector<int> unblocked = some & Vector.GreaterThan(NearnessTable.Rank(Vector<float>.One / at.Far), greatest);
        return (Bits(some), Bits(all & unblocked), Bits(unblocked));

        [MethodImpl(Inline)]
        static Vector<int> Pixel(Vector<float> coordinate, Vector<float> size) =>
            Truncate(Min(Max(coordinate, Vector<float>.Zero), size - Vector<float>.One));
    }

    /// <param name="pixels">Null where nothing blocks the brick, which saves looking them up.</param>
    [MethodImpl(Kernel)]
    private ulong CarveBrick(Vector3 firstVoxel, float* pixels, int stride)
    {
        Vector3Wide first = frustum.Project(Vector3Wide.Broadcast(firstVoxel));
        Vector<float> nearest = near;
        Vector<float> farthest = far;
        Vector<float> columns = width;
        Vector<float> rows = height;
        Vector<int> strides = Vector.Create(stride);
        ulong word = 0;
        int shift = 0;
        foreach (ref readonly Vector3Wide step in voxelSteps.AsSpan())
        {
            Vector<float> depth = first.Z + step.Z;
            Vector<float> nearness = Vector<float>.One / depth;
            Vector<float> u = (first.X + step.X) * nearness;
            Vector<float> v = (first.Y + step.Y) * nearness;
            Vector<int> inView =
                Vector.GreaterThanOrEqual(Min(u, v, depth - nearest), Vector<float>.Zero)
                & Vector.LessThanOrEqual(depth, farthest)
                & Vector.LessThan(u, columns)
                & Vector.LessThan(v, rows);
            Vector<int> blocker = pixels is null
                ? Vector<int>.Zero
                : Gather((int*)pixels, (Truncate(v) * strides + Truncate(u)) & inView);
            word |= (ulong)Bits(inView & Vector.GreaterThan(nearness, Vector.AsVectorSingle(blocker))) << shift;
            shift += Count;
        }
        return word;
    }
}
