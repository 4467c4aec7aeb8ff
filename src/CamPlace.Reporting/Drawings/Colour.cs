namespace CamPlace.Reporting.Drawings;

/// <summary>An sRGB colour.</summary>
internal readonly record struct Colour(byte R, byte G, byte B, float Opacity = 1)
{
    public static Colour White => Of(0xFFFFFF);

    public static Colour Ink => Of(0x1C2430);

    public static Colour Muted => Of(0x5B6675);

    public static Colour Faint => Of(0xE3E7EC);

    public string Hex => $"#{R:x2}{G:x2}{B:x2}";

    public static Colour Of(int rgb) => new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);

    /// <summary>This colour, moved a share of the way to another.</summary>
    public Colour Toward(Colour other, float share) =>
        new((byte)(R + (other.R - R) * share + 0.5f), (byte)(G + (other.G - G) * share + 0.5f), (byte)(B + (other.B - B) * share + 0.5f));
}
