using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Solids;

/// <summary>A bounded curve as two or more points, with the curve's own parameter at each, in rising order.</summary>
internal sealed record Polyline(Vec3[] Points, double[] Parameters)
{
    public double Length => Points.Skip(1).Zip(Points, (a, b) => a.DistanceTo(b)).Sum();

    public double Span => Parameters[^1] - Parameters[0];

    /// <summary>Points that are evenly spaced in a parameter that starts at 0.</summary>
    public static Polyline Even(Vec3[] points, double span) =>
        new(points, [.. points.Select((_, i) => span * i / (points.Length - 1))]);

    /// <summary>One curve after another, with the parameter running on.</summary>
    public static Polyline Join(IEnumerable<Polyline> parts)
    {
        var points = new List<Vec3>();
        var parameters = new List<double>();
        foreach (Polyline part in parts)
        {
            double shift = parameters.LastOrDefault() - part.Parameters[0];
            points.AddRange(part.Points);
            parameters.AddRange(part.Parameters.Select(parameter => parameter + shift));
        }
        return new([.. points], [.. parameters]);
    }

    /// <summary>Where a segment comes nearest to a point, from 0 at its start to 1 at its end.</summary>
    public static double NearestShare(Vec3 start, Vec3 end, Vec3 point) =>
        start == end ? 0 : Math.Clamp((point - start).Dot(end - start) / (end - start).Dot(end - start), 0, 1);

    public Polyline Reversed() => new(Face.Reversed(Points), [.. Enumerable.Reverse(Parameters).Select(parameter => -parameter)]);

    public Polyline Transformed(Affine map) => this with { Points = Array.ConvertAll(Points, point => map * point) };

    public double ParameterOf(Vec3 point)
    {
        double Share(int i) => NearestShare(Points[i], Points[i + 1], point);
        int nearest = Enumerable.Range(0, Points.Length - 1).MinBy(i => point.DistanceTo(Between(i, Share(i))));
        return double.Lerp(Parameters[nearest], Parameters[nearest + 1], Share(nearest));
    }

    /// <summary>The part between two parameters, of which the first is the lower.</summary>
    public Polyline Part(double from, double to)
    {
        from = Math.Min(Math.Max(from, Parameters[0]), Parameters[^1]);
        to = Math.Min(Math.Max(to, from), Parameters[^1]);
        int[] inner = [.. Enumerable.Range(0, Points.Length).Where(i => Parameters[i] > from && Parameters[i] < to)];
        return new([At(from), .. inner.Select(i => Points[i]), At(to)], [from, .. inner.Select(i => Parameters[i]), to]);
    }

    private Vec3 At(double parameter)
    {
        int i = Math.Clamp(Array.FindLastIndex(Parameters, each => each <= parameter), 0, Points.Length - 2);
        double span = Parameters[i + 1] - Parameters[i];
        return Between(i, span > 0 ? (parameter - Parameters[i]) / span : 0);
    }

    private Vec3 Between(int i, double share) => Points[i] + (Points[i + 1] - Points[i]) * share;
}
