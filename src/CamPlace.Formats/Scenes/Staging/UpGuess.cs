using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Staging;

/// <summary>Tells Y up from Z up by a vote of cues, each from -1 for Y to 1 for Z. Z, the habit of CAD, wins a tie.</summary>
internal static class UpGuess
{
    private const int MaxSamples = 20_000;

    public static UpAxis Of(Model model)
    {
        Box bounds = model.Bounds;
        double vote = 0.1
            + 4 * Mean(Landmarks.People(model), person => Contrast(person.Size.Z, person.Size.Y))
            + 4 * Mean(Landmarks.Floors(model), floor => Contrast(floor.Size.Y, floor.Size.Z))
            + 1.5 * Contrast(bounds.Size.Y, bounds.Size.Z)
            + 0.7 * (StandsOnZero(bounds, 2) - StandsOnZero(bounds, 1))
            + Faces(model, bounds);
        return vote < 0 ? UpAxis.Y : UpAxis.Z;
    }

    private static double StandsOnZero(Box bounds, int axis) => Math.Abs(bounds.Min[axis]) <= 0.1 * bounds.Size[axis] ? 1 : 0;

    private static double Faces(Model model, Box bounds)
    {
        (Evidence y, Evidence z) = (new(bounds, 1), new(bounds, 2));
        int stride = (int)(model.TriangleCount / MaxSamples) + 1;
        foreach (Surface surface in model.Shapes.Select(shape => shape.First))
        {
            // Walls and floors have few triangles, and none of those may be skipped.
            int step = Math.Min(stride, surface.TriangleCount / 100 + 1);
            for (int i = 0; i < surface.TriangleCount; i += step)
            {
                (Vec3 a, Vec3 b, Vec3 c) = surface.Triangle(i);
                y.Add(a, b, c, step);
                z.Add(a, b, c, step);
            }
        }
        return Contrast(y.Slanted, z.Slanted, doubt: 0.002 * y.Area) + 2 * Contrast(z.Grounded, y.Grounded, doubt: 0.02 * y.Area);
    }

    private static double Contrast(double a, double b, double doubt = 0) => a + b > 0 ? (a - b) / (a + b + doubt) : 0;

    private static double Mean(IReadOnlyList<Box> boxes, Func<Box, double> cue) => boxes.Count > 0 ? boxes.Average(cue) : 0;

    /// <summary>Areas of faces, if one axis were up.</summary>
    private sealed class Evidence(Box bounds, int axis)
    {
        private double onBottom, onTop;

        public double Area { get; private set; }

        /// <summary>Neither level nor plumb. Things are turned about the vertical far more often than they are tilted.</summary>
        public double Slanted { get; private set; }

        /// <summary>How much more reaches the bottom than the top. Furniture stands on the floor, but seldom meets the ceiling.</summary>
        public double Grounded => Math.Max(0, onBottom - onTop);

        public void Add(Vec3 a, Vec3 b, Vec3 c, int weight)
        {
            Vec3 normal = (b - a).Cross(c - a);
            double area = normal.Length * weight, rise = Math.Abs(normal[axis]) / normal.Length, margin = 0.06 * bounds.Size[axis];
            Area += area;
            Slanted += rise is > 0.02 and < 0.999 ? area : 0;
            onBottom += Vec3.Min(a, Vec3.Min(b, c))[axis] < bounds.Min[axis] + margin ? area : 0;
            onTop += Vec3.Max(a, Vec3.Max(b, c))[axis] > bounds.Max[axis] - margin ? area : 0;
        }
    }
}
