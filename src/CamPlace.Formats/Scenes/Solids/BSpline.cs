using CamPlace.Core.Geometry;

namespace CamPlace.Formats.Scenes.Solids;

/// <summary>The basis of a B-spline in one direction, evaluated by de Boor's algorithm.</summary>
/// <param name="knots">In rising order, each as often as it counts: as many as the control points, plus degree + 1.</param>
internal sealed class BSpline(int degree, double[] knots)
{
    public const int MaxDegree = 25;

    private const int MaxHalvings = 6;

    private int Count => knots.Length - degree - 1;

    /// <param name="control">A control point times its weight, and the weight.</param>
    public (Vec3 Point, double Weight) At(double t, Func<int, (Vec3 Point, double Weight)> control)
    {
        int found = Array.BinarySearch(knots, degree, Count - degree, t);
        int span = Math.Max(degree, found >= 0 ? found : ~found - 1);
        while (span < Count - 1 && knots[span + 1] <= t)
            span++;

        Span<(Vec3 Point, double Weight)> points = stackalloc (Vec3, double)[degree + 1];
        for (int i = 0; i <= degree; i++)
            points[i] = control(span - degree + i);
        for (int round = 1; round <= degree; round++)
        {
            for (int i = degree; i >= round; i--)
            {
                double from = knots[span - degree + i];
                double to = knots[span + 1 + i - round];
                double share = to > from ? (t - from) / (to - from) : 0;
                (Vec3 point, double weight) = points[i - 1];
                points[i] = (point + (points[i].Point - point) * share, double.Lerp(weight, points[i].Weight, share));
            }
        }
        return points[degree];
    }

    /// <summary>Parameters, first to last, between which each of the curves is straight to within the tolerance.</summary>
    public double[] Samples(IReadOnlyList<Func<double, Vec3>> curves, double tolerance, WorkLimit work)
    {
        List<double> samples = [knots[degree]];
        void Add(double from, double to, int halvings)
        {
            work.AddCorners((long)curves.Count * (degree + 1));
            if (halvings < MaxHalvings && curves.Any(curve => Bulge(curve, from, to) > tolerance))
            {
                Add(from, (from + to) / 2, halvings + 1);
                Add((from + to) / 2, to, halvings + 1);
            }
            else
            {
                samples.Add(to);
            }
        }

        foreach (double knot in knots[degree..(Count + 1)].Distinct().Skip(1))
            Add(samples[^1], knot, 0);
        return [.. samples];
    }

    // The middle alone would miss an S.
    private static double Bulge(Func<double, Vec3> curve, double from, double to)
    {
        Vec3 start = curve(from);
        Vec3 end = curve(to);
        double Distance(double share)
        {
            Vec3 point = curve(double.Lerp(from, to, share));
            return point.DistanceTo(start + (end - start) * Polyline.NearestShare(start, end, point));
        }
        return Math.Max(Distance(0.5), Math.Max(Distance(0.25), Distance(0.75)));
    }
}
