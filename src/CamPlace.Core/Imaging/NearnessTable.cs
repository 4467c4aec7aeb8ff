using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Core.Imaging;

/// <summary>
/// A sparse table that bounds the least and greatest nearness in any rectangle of a depth image with four look-ups. Level k
/// holds, at every tile, the extremes of the 2ᵏ × 2ᵏ tiles that start there. Four such squares cover a rectangle more tightly
/// than the cells of a mipmap pyramid would.
/// </summary>
internal sealed unsafe class NearnessTable
{
    private const int TileShift = 3;
    private const int Tile = 1 << TileShift;

    // An entry is two 16-bit ranks: the least, and the complement of the greatest. One minimum then merges both.
    private int[] entries = [];
    private int columns;
    private int levelSize;

    /// <summary>
    /// A 16-bit number that never falls as nearness rises: five bits of its exponent and eleven of its mantissa.
    /// </summary>
    [MethodImpl(Inline)]
    public static Vector<int> Rank(Vector<float> nearness) =>
        Vector.Min(
            Vector.Max((Vector.AsVectorInt32(nearness) >> 12) - Vector.Create((127 - 16) << 11), Vector<int>.Zero),
            Vector.Create(0xFFFF)
        );

    [MethodImpl(Kernel)]
    public void Build(DepthImage image)
    {
        columns = (image.Width + Tile - 1) / Tile;
        Debug.Assert(Tile == Vector256<float>.Count, "A row of a tile is read as one 256-bit vector.");
        Debug.Assert(image.Stride >= columns * Tile, "The last tile of a row may read padding, but not the next row.");
        int rows = (image.Height + Tile - 1) / Tile;
        int levels = BitOperations.Log2((uint)Math.Max(columns, rows)) + 1;
        levelSize = columns * rows + Count;
        if (entries.Length < (levels + 2) * levelSize)
            entries = new int[(levels + 2) * levelSize];

        fixed (int* table = entries)
        {
            MeasureTiles(image, rows, (float*)table, (float*)table + levelSize);
            for (int i = 0; i < columns * rows; i += Count)
            {
                Vector<int> least = Rank(Vector.Load((float*)table + i));
                Vector<int> greatest = Rank(Vector.Load((float*)table + levelSize + i));
                (least | ~greatest << 16).Store(table + i);
            }
            for (int level = 1; level < levels; level++)
                Merge(table + (level - 1) * levelSize, table + level * levelSize, rows, 1 << (level - 1));
        }
    }

    /// <summary>
    /// Bounds on the ranks within rectangles of pixels, which lie in the image and include their last row and column.
    /// </summary>
    [MethodImpl(Inline)]
    public (Vector<int> Least, Vector<int> Greatest) Ranks(
        Vector<int> left,
        Vector<int> right,
        Vector<int> top,
        Vector<int> bottom
    )
    {
        left >>= TileShift;
        right >>= TileShift;
        top >>= TileShift;
        bottom >>= TileShift;

        // The largest power of two within the longer side, less one tile, is at least half of that side.
        Vector<int> side = Vector.Max(Vector.Max(right - left, bottom - top), Vector<int>.One);
        Vector<int> exponent = Vector.AsVectorInt32(Vector.ConvertToSingle(side)) >> 23;
        Vector<int> reach = Truncate(Vector.AsVectorSingle(exponent << 23)) - Vector<int>.One;
        Vector<int> level = (exponent - Vector.Create(127)) * levelSize;
        Vector<int> upper = level + top * columns;
        Vector<int> lower = level + Vector.Max(top, bottom - reach) * columns;
        right = Vector.Max(left, right - reach);

        fixed (int* table = entries)
        {
            Vector<int> both = PackedMin(
                PackedMin(Gather(table, upper + left), Gather(table, upper + right)),
                PackedMin(Gather(table, lower + left), Gather(table, lower + right))
            );
            return (both & Vector.Create(0xFFFF), ~both >>> 16);
        }
    }

    [MethodImpl(Inline)]
    private static Vector<int> PackedMin(Vector<int> a, Vector<int> b) =>
        Vector.AsVectorInt32(Vector.Min(Vector.AsVectorUInt16(a), Vector.AsVectorUInt16(b)));

    [MethodImpl(Kernel)]
    private void MeasureTiles(DepthImage image, int rows, float* least, float* greatest)
    {
        nint stride = image.Stride;
        fixed (float* pixels = image.Nearness)
        {
            for (int row = 0; row < rows; row++)
            {
                float* first = pixels + row * Tile * stride;
                nint end = Math.Min(Tile, image.Height - row * Tile) * stride;
                for (int column = 0; column < columns; column++, first += Tile)
                {
                    Vector256<float> low = Vector256.Load(first);
                    Vector256<float> high = low;
                    for (nint offset = stride; offset < end; offset += stride)
                    {
                        Vector256<float> line = Vector256.Load(first + offset);
                        low = Vector256.MinNative(low, line);
                        high = Vector256.MaxNative(high, line);
                    }
                    *least++ = LeastLane(Vector128.MinNative(low.GetLower(), low.GetUpper()));
                    *greatest++ = -LeastLane(-Vector128.MaxNative(high.GetLower(), high.GetUpper()));
                }
            }
        }
    }

    // A square that overhangs the right edge takes in tiles of the next row, which only loosens its bounds.
    [MethodImpl(Kernel)]
    private void Merge(int* finer, int* coarser, int rows, int step)
    {
        int count = columns * rows;
        Debug.Assert(count + Count <= levelSize, "Each level ends in one vector of padding, which loads and stores reach.");
        Debug.Assert(coarser - finer == levelSize, "The levels are adjacent and do not overlap.");
        int right = Math.Min(step, columns - 1);
        int down = step * columns;
        new Span<int>(finer + count, Count).Fill(-1);
        new Span<int>(coarser + count, Count).Fill(-1);
        for (int i = 0; i < count; i += Count)
            PackedMin(Vector.Load(finer + i), Vector.Load(finer + Math.Min(i + right, count))).Store(coarser + i);
        for (int i = 0; i + down < count; i += Count)
            PackedMin(Vector.Load(coarser + i), Vector.Load(coarser + i + down)).Store(coarser + i);
    }
}
