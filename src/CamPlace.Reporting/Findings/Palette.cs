using CamPlace.Reporting.Drawings;

namespace CamPlace.Reporting.Findings;

/// <summary>
/// What the colours mean throughout a report. Blue against orange, and light against dark within each, stay apart in
/// every common kind of colour blindness. The ramps are ColorBrewer's Blues and YlOrBr.
/// </summary>
internal static class Palette
{
    public static readonly Colour Static = Colour.Of(0xF1F2F4);
    public static readonly Colour Solid = Colour.Of(0xB4B8BE);
    public static readonly Colour Dynamic = Colour.Of(0x2FC49A);
    public static readonly Colour Camera = Colour.Of(0x0B3C7A);
    public static readonly Colour Blind = Colour.Of(0xEC7014);
    public static readonly Colour Lost = Colour.Of(0x6A3FB5);
    public static readonly Colour Region = Colour.Of(0xBDD7EE);
    public static readonly Colour Mount = Colour.Of(0xD95F0E);
    public static readonly Colour Traced = Colour.Of(0x8E1B8E);
    public static readonly Colour Leak = Colour.Of(0xE01B24);
    public static readonly Colour Zone = Colour.Of(0x00582C);
    public static readonly Colour Private = Colour.Of(0xA50F45);

    public static readonly Colour[] Blues = Array.ConvertAll([0xDEEBF7, 0xBDD7EE, 0x9ECAE1, 0x6BAED6, 0x4292C6], Colour.Of);
    public static readonly Colour[] Densities = Array.ConvertAll([0xEAF2FB, 0xBDD7EE, 0x7FB9DC, 0x4292C6, 0x1F66AD], Colour.Of);
    public static readonly Colour[] Oranges = Array.ConvertAll([0xFFF3C4, 0xFED976, 0xFE9929, 0xD95F0E, 0x993404], Colour.Of);
}
