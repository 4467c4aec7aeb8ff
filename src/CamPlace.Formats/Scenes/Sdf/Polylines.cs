using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Sdf;

/// <summary>Extrudes closed outlines from z = 0 upward. An outline within another is a hole.</summary>
internal static class Polylines
{
    // Outlines that do not cross give at most two.
    private const int MaxTrapezoidsPerEdge = 4;

    public static Surface Extrude(string location, IReadOnlyList<Vec3[]> outlines, double height)
    {
        SceneLimits.CheckPolygon(location, outlines.Sum(outline => (long)outline.Length));
        (Vec3 From, Vec3 To)[] edges =
        [
            .. outlines.SelectMany(outline => outline.Select((point, i) => (point, outline[(i + 1) % outline.Length]))),
        ];

        var corners = new List<Vec3>();
        void AddQuad(Vec3 a, Vec3 b, Vec3 c, Vec3 d) => corners.AddRange([a, b, c, a, c, d]);

        var up = new Vec3(0, 0, height);
        foreach ((Vec3 from, Vec3 to) in edges)
            AddQuad(from, to, to + up, from + up);
        foreach ((int index, Vec3[] face) in Trapezoids(edges).Index())
        {
            if (index > MaxTrapezoidsPerEdge * edges.Length)
                throw new InputException($"{location}: this polyline crosses itself. Give its points in order.");
            AddQuad(face[3], face[2], face[1], face[0]);
            AddQuad(face[0] + up, face[1] + up, face[2] + up, face[3] + up);
        }
        return Surface.Unindexed([.. corners]);
    }

    /// <summary>Cuts the area into strips at the y of every corner, and fills each strip by the even-odd rule.</summary>
    private static IEnumerable<Vec3[]> Trapezoids((Vec3 From, Vec3 To)[] edges)
    {
        static Vec3 At((Vec3 From, Vec3 To) edge, double y) =>
            edge.From + (edge.To - edge.From) * ((y - edge.From.Y) / (edge.To.Y - edge.From.Y));

        // A trapezoid grows over as many strips as its two sides stay neighbours, so there are few for each corner.
        Dictionary<(int Left, int Right), double> bottoms = [];
        foreach ((double y, double next) in Strips(edges))
        {
            HashSet<(int Left, int Right)> sides =
            [
                .. Enumerable
                    .Range(0, edges.Length)
                    .Where(i => edges[i].From.Y <= y != edges[i].To.Y <= y)
                    .OrderBy(i => At(edges[i], (y + next) / 2).X)
                    .Chunk(2)
                    .Select(pair => (pair[0], pair[1])),
            ];
            foreach (((int left, int right), double bottom) in bottoms.Where(open => !sides.Contains(open.Key)).ToArray())
            {
                yield return [At(edges[left], bottom), At(edges[right], bottom), At(edges[right], y), At(edges[left], y)];
                bottoms.Remove((left, right));
            }
            foreach ((int Left, int Right) pair in sides)
                bottoms.TryAdd(pair, y);
        }
    }

    /// <summary>The last strip has no height and no edges, and so ends the trapezoids that are still open.</summary>
    private static IEnumerable<(double Y, double Next)> Strips((Vec3 From, Vec3 To)[] edges)
    {
        double[] levels = [.. edges.Select(edge => edge.From.Y).Distinct().Order()];
        return levels.Select((y, i) => (y, levels[Math.Min(i + 1, levels.Length - 1)]));
    }
}
