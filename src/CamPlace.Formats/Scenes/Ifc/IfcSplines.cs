using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Solids;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Samples IFC's B-spline curves and surfaces, rational or not.</summary>
internal sealed class IfcSplines(Precision precision, WorkLimit work)
{
    // How many curves across a surface decide where it is sampled.
    private const int Probes = 8;
    private const int MaxTwistHalvings = 8;

    public Polyline Curve(StepEntity curve)
    {
        Vec3[] points = [.. curve.All(1).Select(point => point.Coordinates())];
        bool isBezier = curve.Type.Contains("BEZIER", StringComparison.Ordinal);
        double[] weights = Weights(curve, curve[isBezier ? 5 : 8], points.Length);
        BSpline basis = isBezier ? BezierBasis(curve, points.Length) : Basis(curve, points.Length, 0, 5, 6);
        Vec3 At(double t) => Divided(basis.At(t, i => (points[i] * weights[i], weights[i])));
        double[] samples = basis.Samples([At], precision.Chord, work);
        return new(Array.ConvertAll(samples, At), samples);
    }

    /// <returns>Points by u and then by v.</returns>
    public Vec3[][] Surface(StepEntity surface)
    {
        Vec3[][] points =
        [
            .. StepEntity
                .Split(surface[2])
                .Select(row => StepEntity.Split(row).Select(link => surface.Follow(link).Coordinates()).ToArray()),
        ];
        if (points.Length == 0 || points.Any(row => row.Length != points[0].Length))
            throw surface.Error("needs rows of control points of one length");

        List<string> weightRows = StepEntity.Split(surface[12]);
        double[][] weights =
        [
            .. points.Select((row, i) => Weights(surface, weightRows.ElementAtOrDefault(i) ?? "$", row.Length)),
        ];
        BSpline alongU = Basis(surface, points.Length, 0, 7, 9);
        BSpline alongV = Basis(surface, points[0].Length, 1, 8, 10);
        (Vec3, double) Control(int i, int j) => (points[i][j] * weights[i][j], weights[i][j]);
        double[] Samples(BSpline basis, int across, Func<int, int, (Vec3, double)> control)
        {
            IEnumerable<int> probes = Enumerable.Range(0, Probes + 1).Select(probe => probe * (across - 1) / Probes).Distinct();
            Func<double, Vec3> Curve(int probe) => t => Divided(basis.At(t, i => control(i, probe)));
            return basis.Samples([.. probes.Select(Curve)], precision.Chord, work);
        }

        double[] us = Samples(alongU, points[0].Length, Control);
        double[] vs = Samples(alongV, points.Length, (j, i) => Control(i, j));
        Vec3[] Row(double u)
        {
            (Vec3, double)[] row = [.. points[0].Select((_, j) => alongU.At(u, i => Control(i, j)))];
            return Array.ConvertAll(vs, v => Divided(alongV.At(v, j => row[j])));
        }

        // A twisted surface may be straight both ways. Halving its cells in either way halves their twist.
        for (int halvings = 0; ; halvings++)
        {
            work.AddCorners((long)us.Length * (vs.Length + points[0].Length));
            Vec3[][] grid = Array.ConvertAll(us, Row);
            if (halvings == MaxTwistHalvings || Twist(grid) <= precision.Chord)
                return grid;
            if (us.Length < vs.Length)
                us = Halved(us);
            else
                vs = Halved(vs);
        }
    }

    private static double[] Halved(double[] samples) =>
        [.. Enumerable.Range(0, 2 * samples.Length - 1).Select(i => (samples[i / 2] + samples[(i + 1) / 2]) / 2)];

    /// <summary>How far two triangles lie from their cell, at most: half the distance between its diagonals.</summary>
    private static double Twist(Vec3[][] grid)
    {
        double most = 0;
        for (int u = 1; u < grid.Length; u++)
        {
            for (int v = 1; v < grid[u].Length; v++)
            {
                Vec3 normal = (grid[u][v] - grid[u - 1][v - 1]).Cross(grid[u][v - 1] - grid[u - 1][v]);
                if (normal.Length > 0)
                    most = Math.Max(most, Math.Abs((grid[u][v] - grid[u][v - 1]).Dot(normal)) / normal.Length / 2);
            }
        }
        return most;
    }

    private static Vec3 Divided((Vec3 Point, double Weight) weighted) => weighted.Point / weighted.Weight;

    private static double[] Weights(StepEntity spline, string list, int count)
    {
        double[] weights =
        [
            .. list == "$" ? Enumerable.Repeat(1.0, count) : StepEntity.Split(list).Select(text => spline.Number(text)),
        ];
        return weights.Length == count && weights.All(weight => weight > 0)
            ? weights
            : throw spline.Error("needs a positive weight for each control point");
    }

    private static int Degree(StepEntity spline, int attribute, int count) =>
        spline.Number(attribute) is >= 1 and <= BSpline.MaxDegree and var degree && (int)degree < count
            ? (int)degree
            : throw spline.Error($"needs a degree from 1 to {BSpline.MaxDegree}, and more control points than that");

    private static BSpline BezierBasis(StepEntity curve, int count)
    {
        int degree = Degree(curve, 0, count);
        double Knot(int i) => Math.Clamp(i - 1, 0, count - 1) / degree;
        return new(degree, [.. Enumerable.Range(0, count + degree + 1).Select(Knot)]);
    }

    private static BSpline Basis(StepEntity spline, int count, int degreeAt, int multiplicitiesAt, int knotsAt)
    {
        int degree = Degree(spline, degreeAt, count);
        double[] knots =
        [
            .. spline
                .Numbers(knotsAt)
                .Zip(spline.Numbers(multiplicitiesAt))
                .SelectMany(knot => Enumerable.Repeat(knot.First, (int)Math.Clamp(knot.Second, 0, degree + 1))),
        ];
        return knots.Length == count + degree + 1 && knots.Order().SequenceEqual(knots) && knots[degree] < knots[count]
            ? new(degree, knots)
            : throw spline.Error("has knots that do not fit its control points");
    }
}
