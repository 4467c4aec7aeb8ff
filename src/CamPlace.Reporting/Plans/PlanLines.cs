using System.Drawing;
using System.Numerics;
using CamPlace.Core.Scenes;

namespace CamPlace.Reporting.Plans;

/// <summary>The lines in which a level plane cuts what is fixed in a scene, for many small plans.</summary>
/// <param name="plans">How many there are. They share a number of lines, which bounds the page's size.</param>
internal sealed class PlanLines(Scene scene, int plans)
{
    private const int MostLinesInAll = 24_000;
    private const int MostLinesInOne = 800;
    private const float LeastPixels = 0.5f;

    private readonly Dictionary<float, List<(Vector3 From, Vector3 To)>> byHeight = [];

    /// <summary>The longest lines within a viewport, cut to it, in its pixels.</summary>
    public IEnumerable<(Vector2 From, Vector2 To)> Within(PlanViewport viewport, double height)
    {
        var area = new RectangleF(0, 0, viewport.Width, viewport.Height);
        return At((float)Math.Round(height, 1))
            .Select(line => PlanOutline.Clip((viewport.ToPixel(line.From), viewport.ToPixel(line.To)), area))
            .OfType<(Vector2 From, Vector2 To)>()
            .Where(line => Vector2.Distance(line.From, line.To) >= LeastPixels)
            .OrderByDescending(line => Vector2.DistanceSquared(line.From, line.To))
            .Take(Math.Min(MostLinesInOne, MostLinesInAll / plans));
    }

    private List<(Vector3 From, Vector3 To)> At(float height)
    {
        if (!byHeight.TryGetValue(height, out List<(Vector3 From, Vector3 To)>? lines))
        {
            lines =
            [
                .. scene
                    .Meshes(Role.Static)
                    .Concat(scene.Meshes(Role.Transparent))
                    .SelectMany(mesh => Sections.Of(mesh, axis: 2, height)),
            ];
            byHeight[height] = lines;
        }
        return lines;
    }
}
