using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Rendering.Layers;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Rendering.Cpu;

/// <summary>
/// Draws one large triangle by tiles, after Greene (1996). It tests a tile in each lane, and skips those that lie outside an edge
/// or already show something nearer in every pixel. So a wall behind a wall costs little.
/// </summary>
/// <remarks>
/// A bound on a tile is the pixels' own formula at one of its corners. Rounding keeps order, so the tiles never change a pixel.
/// </remarks>
[SkipLocalsInit]
internal static unsafe class TileRasterizer<TBlend>
    where TBlend : struct, IBlend
{
    private const int Rows = RenderTarget.TileRows;

    [MethodImpl(Kernel)]
    public static void Draw(in ImageTriangle triangle, in RenderTarget target)
    {
        Unsafe.SkipInit(out ImageTriangleWide one);
        one.Broadcast(triangle);
        int firstColumn = triangle.Left / Count;
        int lastColumn = triangle.Right / Count;
        int firstRow = triangle.Top / Rows;
        int lastRow = triangle.Bottom / Rows;
        for (int column = firstColumn; column <= lastColumn; column += Count)
        {
            Vector<float> x = (All(column) + Vector<float>.Indices) * All(Count);
            Vector<int> inBox = Vector.LessThanOrEqual(x, one.Right);
            Vector<float> ab = one.AB.MostOverColumns(x);
            Vector<float> bc = one.BC.MostOverColumns(x);
            Vector<float> ca = one.CA.MostOverColumns(x);
            Vector<float> nearness = one.Nearness.MostOverColumns(x);
            for (int row = firstRow; row <= lastRow; row++)
            {
                Vector<float> y = All(row * Rows);
                Vector<float> inside = Min(one.AB.MostOverRows(y, ab), one.BC.MostOverRows(y, bc), one.CA.MostOverRows(y, ca));
                Vector<float> nearest = Min(one.Nearness.MostOverRows(y, nearness), one.MaxNearness);
                uint touched = Bits(
                    inBox
                        & Vector.GreaterThanOrEqual(inside, Vector<float>.Zero)
                        & Vector.GreaterThan(nearest, Vector.Load(target.Farthest(column, row)))
                );
                if (touched != 0)
                    FillTiles(one, x, y, touched, column, row, target);
            }
        }
    }

    /// <param name="touched">A bit for each tile to fill, from the given column on.</param>
    [MethodImpl(Kernel)]
    private static void FillTiles(
        in ImageTriangleWide one,
        Vector<float> lefts,
        Vector<float> top,
        uint touched,
        int column,
        int row,
        in RenderTarget target
    )
    {
        Vector<float> least = Min(one.AB.Least(lefts, top), one.BC.Least(lefts, top), one.CA.Least(lefts, top));
        uint whole = touched & Bits(Vector.GreaterThanOrEqual(least, Vector<float>.Zero));
        nint stride = target.Stride;
        nint length = Math.Min(Rows, target.Height - row * Rows) * stride;
        float* first = target.Pixels + row * Rows * stride + column * Count;
        float* farthest = target.Farthest(column, row);
        Vector<float> firstX = All(column * Count) + Vector<float>.Indices;
        Vector<float> rise = one.Nearness.PerY;
        Vector<float> maxNearness = one.MaxNearness;

        for (uint tiles = whole; tiles != 0; tiles &= tiles - 1)
        {
            int tile = BitOperations.TrailingZeroCount(tiles);
            Vector<float> nearness = one.Nearness.InColumns(firstX + All(tile * Count));
            Vector<float> y = top;
            Vector<float> far = All(float.PositiveInfinity);
            for (float* pixel = first + tile * Count, end = pixel + length; pixel < end; pixel += stride, y += Vector<float>.One)
            {
                Vector<float> blended = TBlend.Over(Vector.Load(pixel), Min(MulAdd(rise, y, nearness), maxNearness));
                blended.Store(pixel);
                far = Min(far, blended);
            }
            farthest[tile] = LeastLane(far);
        }

        for (uint tiles = touched & ~whole; tiles != 0; tiles &= tiles - 1)
        {
            int tile = BitOperations.TrailingZeroCount(tiles);
            Vector<float> x = firstX + All(tile * Count);
            Vector<float> ab = one.AB.InColumns(x);
            Vector<float> bc = one.BC.InColumns(x);
            Vector<float> ca = one.CA.InColumns(x);
            Vector<float> nearness = one.Nearness.InColumns(x);

            // The box cuts off the tip that the overlap adds to a sliver.
            Vector<float> limit = maxNearness & NotNegative(Min(x - one.Left, one.Right - x));
            Vector<float> y = top;
            Vector<float> far = All(float.PositiveInfinity);
            for (float* pixel = first + tile * Count, end = pixel + length; pixel < end; pixel += stride, y += Vector<float>.One)
            {
                Vector<float> inside = Min(
                    Min(MulAdd(one.AB.PerY, y, ab), MulAdd(one.BC.PerY, y, bc), MulAdd(one.CA.PerY, y, ca)),
                    Min(y - one.Top, one.Bottom - y)
                );
                Vector<float> surface = Min(MulAdd(rise, y, nearness), limit) & NotNegative(inside);
                Vector<float> blended = TBlend.Over(Vector.Load(pixel), surface);
                blended.Store(pixel);
                far = Min(far, blended);
            }
            farthest[tile] = LeastLane(far);
        }
    }

    [MethodImpl(Inline)]
    private static Vector<float> NotNegative(Vector<float> value) =>
        Vector.AsVectorSingle(Vector.GreaterThanOrEqual(value, Vector<float>.Zero));
}
