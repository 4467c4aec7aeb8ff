using System.Numerics;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Objectives.Paths;

/// <summary>A point that stands for a piece of a path, or for the pieces of several paths that lie close together.</summary>
/// <param name="Position">At the height at which people are watched.</param>
/// <param name="Side">The level unit vector across the path; zero where it runs straight up.</param>
/// <param name="Length">The metres of path that it stands for.</param>
/// <param name="Weight">How much each of those metres counts.</param>
internal readonly record struct PathSample(Vector3 Position, Vector3 Side, double Length, double Weight);

/// <summary>The line along which people are watched on a path, and on all exact copies of that path.</summary>
/// <param name="paths">The indices of those paths in the config.</param>
/// <param name="weight">The mean of their weights.</param>
internal sealed class PathLine(Vec3[] points, int[] paths, double weight)
{
    public IReadOnlyList<Vec3> Points => points;

    public IReadOnlyList<int> Paths => paths;

    public double Length { get; } = LengthOf(points);

    /// <summary>The length of all copies together.</summary>
    public double TotalLength => Length * paths.Length;

    public double TotalWeight => TotalLength * weight;

    public static double LengthOf(Vec3[] points) => points.Zip(points.Skip(1), (from, to) => from.DistanceTo(to)).Sum();

    /// <summary>A sample from each of some pieces of equal length.</summary>
    public PathSample[] Cut(int count)
    {
        var samples = new PathSample[count];
        int segment = 0;
        double passed = 0;
        Vec3 along = points[1] - points[0];
        for (int i = 0; i < count; i++)
        {
            // The middles of the pieces would coincide on paths that are alike, and on the laps of one path.
            double within = GoldenSequence.At(i + 0.5 + paths[0] * Math.Sqrt(2));
            double distance = (i + within) * Length / count;
            while (segment < points.Length - 2 && distance >= passed + along.Length)
            {
                passed += along.Length;
                segment++;
                along = points[segment + 1] - points[segment];
            }

            Vec3 position = points[segment] + UnitOrZero(along) * (distance - passed);
            Vec3 side = UnitOrZero(along.Cross(Vec3.UnitZ));
            samples[i] = new((Vector3)position, (Vector3)side, TotalLength / count, weight);
        }
        return samples;
    }

    private static Vec3 UnitOrZero(Vec3 vector) => vector.Length > 0 ? vector.Normalized() : default;
}
