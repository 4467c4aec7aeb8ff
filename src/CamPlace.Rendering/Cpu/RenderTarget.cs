using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Imaging;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Rendering.Cpu;

/// <summary>A depth image that is being rasterized into. Here pixel centres lie at whole coordinates.</summary>
/// <param name="tiles">Room for <see cref="TileCount"/> numbers, all zero.</param>
internal readonly unsafe struct RenderTarget(DepthImage image, in Projection projection, float* pixels, float* tiles)
{
    /// <summary>A tile is one vector wide, and has this many rows.</summary>
    public const int TileRows = 8;

    public readonly FrustumWide Frustum = new(image, projection, shift: -0.5f);
    public readonly Vector<float> LastColumn = All(image.Width - 1);
    public readonly Vector<float> LastRow = All(image.Height - 1);
    public readonly int Stride = image.Stride;
    public readonly int Height = image.Height;
    public readonly float* Pixels = pixels;
    private readonly float* tiles = tiles;
    private readonly int tilesPerRow = image.Stride / Count;

    /// <summary>With one vector of padding, as tiles are read a vector at a time.</summary>
    public static int TileCount(DepthImage image) => image.Stride / Count * ((image.Height + TileRows - 1) / TileRows) + Count;

    /// <summary>A nearness that every pixel of a tile has at least.</summary>
    [MethodImpl(Inline)]
    public float* Farthest(int column, int row) => tiles + row * tilesPerRow + column;

    /// <summary>Whether every pixel of a rectangle already shows something at least as near.</summary>
    [MethodImpl(Inline)]
    public bool Hides(int left, int right, int top, int bottom, float nearness)
    {
        Vector<float> nearest = All(nearness);
        if (bottom - top < 2 * TileRows)
        {
            for (int x = left & -Count; x <= right; x += Count)
            {
                if (!HidesColumn(x, left, right, top, bottom, nearest))
                    return false;
            }
            return true;
        }

        // Only the tiles that may hold a farther pixel are read. Unsigned numbers divide by a plain shift.
        int lastColumn = (int)((uint)right / (uint)Count);
        for (int column = (int)((uint)left / (uint)Count); column <= lastColumn; column += Count)
        {
            uint inBox = (2u << Math.Min(lastColumn - column, Count - 1)) - 1;
            for (int y = top & -TileRows; y <= bottom; y += TileRows)
            {
                uint open = inBox & Bits(Vector.GreaterThan(nearest, Vector.Load(Farthest(column, (int)((uint)y / TileRows)))));
                for (; open != 0; open &= open - 1)
                {
                    int x = (column + BitOperations.TrailingZeroCount(open)) * Count;
                    if (!HidesColumn(x, left, right, Math.Max(y, top), Math.Min(y + TileRows - 1, bottom), nearest))
                        return false;
                }
            }
        }
        return true;
    }

    /// <summary>The same as <see cref="Hides"/> for the vector of columns that starts at <paramref name="x"/>.</summary>
    [MethodImpl(Inline)]
    private bool HidesColumn(int x, int left, int right, int top, int bottom, Vector<float> nearness)
    {
        nint stride = Stride;
        Vector<float> column = nearness & Within(Vector.Create(x) + Vector<int>.Indices, left, right);
        float* last = Pixels + bottom * stride + x;
        for (float* p = Pixels + top * stride + x; p <= last; p += stride)
        {
            if (Bits(Vector.GreaterThan(column, Vector.Load(p))) != 0)
                return false;
        }
        return true;
    }

    [MethodImpl(Inline)]
    private static Vector<float> Within(Vector<int> columns, int left, int right) =>
        Vector.AsVectorSingle(
            Vector.GreaterThan(columns, Vector.Create(left - 1)) & Vector.LessThan(columns, Vector.Create(right + 1))
        );
}
