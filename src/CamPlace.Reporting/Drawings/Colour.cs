using System.Runtime.CompilerServices;

namespace CamPlace.Reporting.Drawings;

/// <summary>An sRGB colour.</summary>
internal readonly record struct Colour(byte R, byte G, byte B, float Opacity = 1)
{
    public static Colour White => Of(0xFFFFFF);

    public static Colour Dark => Of(0x1C2430);

    public static Colour Muted => Of(0x5B6675);

    public static Colour Faint => Of(0xE3E7EC);

    public string Hex => $"#{R:x2}{G:x2}{B:x2}";

    public static Colour Of(int rgb) => new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);

    /// <summary>This colour, moved a share of the way to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Colour Blend(Colour other, float share)
    {
        int weight = (int)(256 * share);
        return new(Mix(R, other.R, weight), Mix(G, other.G, weight), Mix(B, other.B, weight));
    }

    private static byte Mix(int from, int to, int weight) => (byte)(from + ((to - from) * weight + 128 >> 8));
}
