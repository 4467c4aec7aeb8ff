using System.Runtime.CompilerServices;

namespace CamPlace.Reporting.Drawings;

/// <summary>An opaque image: red, green and blue bytes, row by row from the top.</summary>
internal sealed class Bitmap
{
    private readonly byte[] bytes;

    public Bitmap(int width, int height, Colour background)
    {
        Width = width;
        Height = height;
        bytes = new byte[3 * width * height];
        for (int x = 0; x < width; x++)
            this[x, 0] = background;
        for (int y = 1; y < height; y++)
            Row(0).CopyTo(Row(y));
    }

    public int Width { get; }

    public int Height { get; }

    public Colour this[int x, int y]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int at = 3 * (y * Width + x);
            return new(bytes[at], bytes[at + 1], bytes[at + 2]);
        }
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            int at = 3 * (y * Width + x);
            bytes[at] = value.R;
            bytes[at + 1] = value.G;
            bytes[at + 2] = value.B;
        }
    }

    public Span<byte> Row(int y) => bytes.AsSpan(3 * Width * y, 3 * Width);

    public void Paste(Bitmap other, int left, int top)
    {
        for (int y = 0; y < other.Height; y++)
            other.Row(y).CopyTo(Row(top + y)[(3 * left)..]);
    }
}
