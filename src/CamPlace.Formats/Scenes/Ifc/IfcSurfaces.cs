using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Solids;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Samples IFC's curved surfaces, keeping the normal that the specification gives each.</summary>
internal sealed class IfcSurfaces(IfcProfiles profiles, Precision precision, WorkLimit work)
{
    private readonly Outlines outlines = new(precision);
    private readonly IfcSplines splines = new(precision, work);

    /// <param name="covered">Points that an endless surface must reach.</param>
    public GridSurface Read(StepEntity surface, Vec3[] covered)
    {
        Vec3[][] points = surface.Type switch
        {
            "IFCBSPLINESURFACEWITHKNOTS" or "IFCRATIONALBSPLINESURFACEWITHKNOTS" => splines.Surface(surface),
            "IFCPLANE" => Plane(IfcAxes.Placement(surface.Required(0)), covered),
            "IFCCYLINDRICALSURFACE" => Cylinder(IfcAxes.Placement(surface.Required(0)), surface.Number(1), covered),
            "IFCSPHERICALSURFACE" => AroundZ(surface, 0, surface.Number(1), -Math.PI / 2, Math.PI / 2),
            "IFCTOROIDALSURFACE" => AroundZ(surface, surface.Number(1), surface.Number(2), 0, Math.Tau),
            "IFCSURFACEOFLINEAREXTRUSION" => Extruded(
                SweptCurve(surface),
                IfcAxes.Placement(surface.Optional(1)).Direction(IfcAxes.Direction(surface.Required(2))),
                covered
            ),
            "IFCSURFACEOFREVOLUTION" => Revolution(surface),
            _ => throw surface.Unsupported(),
        };
        return new(points, precision.Contact);
    }

    public GridSurface Extrusion(Vec3[] curve, Vec3 direction, Vec3[] covered) =>
        new(Extruded(curve, direction, covered), precision.Contact);

    private Vec3[] SweptCurve(StepEntity surface)
    {
        Profile profile = profiles.Read(surface.Required(0))[0].Transformed(IfcAxes.Placement(surface.Optional(1)));
        Vec3[] points = profile.Face.Outline;
        return profile.Form == ProfileForm.OpenCurve ? points : [.. points, points[0]];
    }

    private Vec3[][] Plane(Affine placement, Vec3[] covered) =>
        Extruded(Extruded([placement.Offset], placement.X, covered)[0], placement.Y, covered);

    private Vec3[][] Cylinder(Affine placement, double radius, Vec3[] covered) =>
        Extruded(Array.ConvertAll(outlines.Arc(radius, radius, 0, Math.Tau), point => placement * point), placement.Z, covered);

    private Vec3[][] Extruded(Vec3[] curve, Vec3 direction, Vec3[] covered)
    {
        double[] heights = [.. covered.DefaultIfEmpty(curve[0]).Select(direction.Dot)];
        double low = heights.Min() - curve.Max(direction.Dot) - precision.Chord;
        double high = heights.Max() - curve.Min(direction.Dot) + precision.Chord;
        return Array.ConvertAll(curve, point => (Vec3[])[point + direction * low, point + direction * high]);
    }

    private Vec3[][] AroundZ(StepEntity surface, double distance, double radius, double from, double to)
    {
        Affine placement = IfcAxes.Placement(surface.Required(0));
        Vec3[] meridian = [.. outlines.Arc(radius, radius, from, to).Select(p => placement * new Vec3(distance + p.X, 0, p.Y))];
        return Revolved(meridian, placement.Offset, placement.Z);
    }

    private Vec3[][] Revolution(StepEntity surface)
    {
        Affine placement = IfcAxes.Placement(surface.Optional(1));
        (Vec3 point, Vec3 axis) = IfcAxes.Line(surface.Required(2));
        return Revolved(SweptCurve(surface), placement * point, placement.Direction(axis));
    }

    private Vec3[][] Revolved(Vec3[] curve, Vec3 point, Vec3 axis)
    {
        double[] angles = precision.Angles(curve.Max(each => (each - point).Cross(axis).Length), 0, Math.Tau);
        work.AddCorners((long)angles.Length * curve.Length);
        return
        [
            .. angles.Select(angle => Axes.Rotation(point, axis, angle)).Select(turn => Array.ConvertAll(curve, p => turn * p)),
        ];
    }
}
