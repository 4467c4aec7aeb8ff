using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>Tells the fills and bands that may be walls from the tints of rooms and furniture, tone by tone.</summary>
internal static class SolidWalls
{
    private const double ThickestM = 1.5;
    private const double DarkTone = 0.2;
    private const int Tones = 20;

    /// <summary>A paler tone draws walls if it has this share of the long figures of the tone that has most.</summary>
    private const double WallToneShare = 0.25;

    public static PathsD Of(Drawing drawing, Ink ink)
    {
        static int Step(double tone) => (int)Math.Round(Math.Clamp(tone, 0, 1) * Tones);

        ILookup<int, Stroke> bands = drawing.Strokes.Where(stroke => stroke.Width > 0).ToLookup(stroke => Step(stroke.Tone));
        ILookup<int, Fill> fills = drawing.Fills.ToLookup(fill => Step(fill.Tone));
        List<(bool IsDark, PathsD Area, double Length)> tones = [];
        for (int step = 0; step <= Tones; step++)
        {
            bool isDark = step <= DarkTone * Tones;
            PathsD area = ink.Solids(new([.. bands[step]], [.. fills[step]])).Grown(Ink.MarginM);
            PathsD wide = area.Opening(ThickestM);
            if (!isDark && wide.Area() > area.Area() / 2)
                continue;
            PathsD narrow = area.Minus(wide.Grown(Ink.MarginM));
            tones.Add((isDark, narrow, WallFinder.Long(narrow).Perimeter()));
        }
        double least = WallToneShare * tones.Max(tone => tone.Length);
        return Polygons.Union(tones.Where(tone => tone.IsDark || tone.Length > least).SelectMany(tone => tone.Area));
    }
}
