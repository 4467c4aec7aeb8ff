using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Assembling;

/// <summary>Guesses the up axis by a weighted vote of cues, each from -1 for Y to 1 for Z. Z, usual in CAD, wins a tie.</summary>
internal readonly record struct UpGuess(double Vote)
{
    public UpAxis Axis => Vote < 0 ? UpAxis.Y : UpAxis.Z;

    /// <summary>Whether the vote is clear enough to warn against a declared axis. Shape alone seldom makes it so.</summary>
    public bool IsSure => Math.Abs(Vote) > 4;

    /// <summary>Whether the vote is so close that one weak cue decided it.</summary>
    public bool IsDoubtful => Math.Abs(Vote) < 0.25;

    public static UpGuess Of(Model model)
    {
        Box bounds = model.Bounds;
        FaceAreas y = new(bounds, 1);
        FaceAreas z = new(bounds, 2);
        double area = 0;
        foreach (Surface surface in model.Shapes.Select(shape => shape.First))
        {
            for (int i = 0; i < surface.TriangleCount; i++)
            {
                (Vec3 a, Vec3 b, Vec3 c) = surface.Triangle(i);
                Vec3 normal = (b - a).Cross(c - a);
                double size = normal.Length;
                y.Add(a.Y, b.Y, c.Y, normal.Y, size);
                z.Add(a.Z, b.Z, c.Z, normal.Z, size);
                area += size;
            }
        }

        return new(
            0.3
                + 4 * Mean(ReferenceObjects.People(model), person => Contrast(person.Size.Z, person.Size.Y))
                + 4 * Mean(ReferenceObjects.Floors(model), floor => Contrast(floor.Size.Y, floor.Size.Z))
                + Contrast(bounds.Size.Y, bounds.Size.Z) // Buildings are wider than they are high.
                + 0.8 * (StandsOnZero(bounds, 2) - StandsOnZero(bounds, 1))
                + 0.7 * Contrast(z.Horizontal, y.Horizontal, damping: 0.1 * area)
                + Contrast(y.Slanted, z.Slanted, damping: 0.002 * area)
                + 1.2 * Contrast(z.Grounded, y.Grounded, damping: 0.02 * area)
        );
    }

    private static double StandsOnZero(Box bounds, int axis) => Math.Abs(bounds.Min[axis]) <= 0.1 * bounds.Size[axis] ? 1 : 0;

    private static double Contrast(double a, double b, double damping = 0) => a + b > 0 ? (a - b) / (a + b + damping) : 0;

    private static double Mean(IReadOnlyList<Box> boxes, Func<Box, double> cue) => boxes.Count > 0 ? boxes.Average(cue) : 0;

    /// <summary>Areas of faces, if one axis were up.</summary>
    private sealed class FaceAreas(Box bounds, int axis)
    {
        private readonly double low = bounds.Min[axis] + 0.06 * bounds.Size[axis];
        private readonly double high = bounds.Max[axis] - 0.06 * bounds.Size[axis];
        private double onBottom;
        private double onTop;

        /// <summary>Floors, shelves and table tops.</summary>
        public double Horizontal { get; private set; }

        /// <summary>Neither horizontal nor vertical. Things are turned about the up axis far more often than tilted.</summary>
        public double Slanted { get; private set; }

        /// <summary>How much more reaches the bottom than the top: furniture meets the floor, but seldom the ceiling.</summary>
        public double Grounded => Math.Max(0, onBottom - onTop);

        public void Add(double a, double b, double c, double normal, double area)
        {
            double rise = Math.Abs(normal) / area;
            Horizontal += rise >= 0.999 ? area : 0;
            Slanted += rise is > 0.02 and < 0.999 ? area : 0;
            onBottom += a < low || b < low || c < low ? area : 0;
            onTop += a > high || b > high || c > high ? area : 0;
        }
    }
}
