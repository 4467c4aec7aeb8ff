using System.Numerics;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

internal static class MountDots
{
    /// <summary>A mount with no more positions than this gets large dots.</summary>
    private const int FewPositions = 300;

    /// <param name="places">Positions on a mount, in the pixels of a drawing.</param>
    public static void Draw(Bitmap picture, IEnumerable<Vector2> places)
    {
        Vector2[] distinct = [.. places.Distinct()];
        float radius = distinct.Length <= FewPositions ? 3.5f : 1;
        var canvas = new BitmapCanvas(picture);
        foreach (Vector2 place in distinct)
            canvas.Fill(Polygons.Circle(place, radius), Palette.Mount);
    }
}
