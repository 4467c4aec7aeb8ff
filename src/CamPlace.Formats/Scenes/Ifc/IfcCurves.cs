using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Turns IFC's simpler curves into points.</summary>
internal static class IfcCurves
{
    private const int StepsInAnArc = 12;

    /// <returns>Null for a kind of curve that is left to Assimp.</returns>
    public static Vec3[]? Points(StepEntity curve) =>
        curve.Type switch
        {
            "IFCPOLYLINE" => [.. curve.All(0).Select(point => point.Vector(point[0]))],
            "IFCINDEXEDPOLYCURVE" => [.. Indexed(curve)],
            "IFCCIRCLE" => [.. Circle(IfcPlacement.Axes(curve.Required(0)), curve.Number(curve[1]))],
            _ => null,
        };

    private static IEnumerable<Vec3> Indexed(StepEntity curve)
    {
        StepEntity list = curve.Required(0);
        Vec3[] points = [.. StepEntity.Split(list[0]).Select(list.Vector)];
        IEnumerable<Vec3> Segment(string segment)
        {
            Vec3[] through = [.. curve.Pick(points, StepEntity.Split(segment).FirstOrDefault(""))];
            return segment.StartsWith("IFCARC", StringComparison.OrdinalIgnoreCase) && through is [var a, var b, var c]
                ? Arc(a, b, c)
                : through;
        }

        // Each segment begins where the last one ended.
        return curve[1] == "$" ? points : StepEntity.Split(curve[1]).SelectMany((text, i) => Segment(text).Skip(Math.Min(i, 1)));
    }

    private static IEnumerable<Vec3> Circle(Affine axes, double radius) =>
        Enumerable
            .Range(0, 2 * StepsInAnArc)
            .Select(step => axes * (Affine.Rotation(Vec3.UnitZ, Math.PI * step / StepsInAnArc) * new Vec3(radius, 0, 0)));

    /// <summary>Points along the circle from <paramref name="a"/> through <paramref name="b"/> to <paramref name="c"/>.</summary>
    private static IEnumerable<Vec3> Arc(Vec3 a, Vec3 b, Vec3 c)
    {
        Vec3 u = b - a;
        Vec3 v = c - a;
        Vec3 normal = u.Cross(v);
        Vec3 axis = normal.Normalized();
        if (normal.Length <= 1e-6 * u.Length * v.Length)
            return [a, c];

        Vec3 centre = a + (v * u.Dot(u) - u * v.Dot(v)).Cross(normal) / (2 * normal.Dot(normal));
        Vec3 from = a - centre;
        Vec3 to = c - centre;
        double sweep = (Math.Atan2(from.Cross(to).Dot(axis), from.Dot(to)) + Math.Tau) % Math.Tau;
        return Enumerable
            .Range(0, StepsInAnArc)
            .Select(i => centre + Affine.Rotation(axis, sweep * i / StepsInAnArc) * from)
            .Append(c);
    }
}
