using CamPlace.Core;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>Refuses a picture that is no floor plan, and says where the tracing of one is in doubt.</summary>
internal static class TraceChecks
{
    private const double MostInk = 0.5;
    private const double MostEdges = 0.22;

    // An unevenly lit sheet has no common tone either, but it has no shading once its lighting is removed.
    private const double LeastPaper = 0.33;
    private const double MostShading = 0.06;
    private const double MostPattern = 0.25;

    private const double LeastBold = 0.75;
    private const double DoubtfulPixelM = 0.06;

    // Shares of the walls' outline that is in long sides. Clean plans have 0.7 to 0.95, and most photos under 0.3.
    private const double Shapeless = 0.2;
    private const double Ragged = 0.65;

    /// <summary>The check that needs no tracing.</summary>
    public static void RequirePaper(PlanRequest request, Sheet sheet)
    {
        bool speckled = sheet.Share(sheet.Ink.Edge()) > MostEdges;
        bool shaded = sheet.Share(sheet.Shading()) > (sheet.CommonestToneShare < LeastPaper ? MostShading : MostPattern);
        if (sheet.InkShare > MostInk || speckled || shaded)
            throw NoPlan(request);
    }

    public static void RequireStraightWalls(PlanRequest request, PathsD walls)
    {
        if (walls.Count > 0 && Straightness(walls) < Shapeless)
            throw NoPlan(request);
    }

    public static IEnumerable<string> Doubts(PlanRequest request, Sheet sheet, TracedMasks found, PathsD walls)
    {
        if (sheet.DetailM > DoubtfulPixelM)
        {
            yield return $"it is traced at {sheet.DetailM * 100:0} cm a pixel, so thin walls may be missed. "
                + $"Use a finer image or '{request.Key("plan.crop")}', or add them with '{request.Key("plan.walls")}'.";
        }
        if (walls.Count == 0)
            yield break;
        string remedy = $"Look at 'inspect --picture', and remove what is no wall with '{request.Key("plan.erase")}'.";
        if (found.FromSingleLines)
            yield return $"it draws its walls with no thickness, so every long line was taken for one. {remedy}";
        else if (sheet.IsPatterned)
            yield return $"it has patterned floors, so only its darkest parts were taken for walls. {remedy}";
        else if (Straightness(walls) < Ragged)
            yield return $"its walls are ragged, so some may be furniture, text or a floor's pattern. {remedy}";
        else if (found.Walls.WiderThan(1.7 * sheet.ThinnestWallM).AreaM2 < LeastBold * found.Walls.AreaM2)
            yield return $"many of its walls are barely wider than its lines, so some may be furniture. {remedy}";
    }

    private static double Straightness(PathsD walls)
    {
        double[] sides = [.. walls.SelectMany(Contours.Sides).Select(side => side.Length)];
        return sides.Where(side => side > Contours.LongSideM).Sum() / sides.Sum();
    }

    private static InputException NoPlan(PlanRequest request) =>
        new(
            $"{request.Path}: it looks like a photo, not a floor plan, which has straight walls on plain paper. "
                + $"Use a drawing or a flat scan of one. If it is one, check '{request.Key("plan.scale")}', "
                + $"and select the building with '{request.Key("plan.crop")}'."
        );
}
