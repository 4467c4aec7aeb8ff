using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Solids;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Reads IFC's swept solids and its CSG primitives, which are sweeps too.</summary>
internal sealed class IfcSweeps(
    IfcCurves curves,
    IfcProfiles profiles,
    IfcSurfaces surfaces,
    IfcUnits units,
    Precision precision,
    WorkLimit work
)
{
    private const int DirectrixSegmentsPerTurn = 32;

    // A path this near to the direction of an extrusion does not show which way the surface faces.
    private const double MinAxisSine = 0.01;

    private readonly Outlines outlines = new(precision);
    private readonly Sweeps sweeps = new(precision, work);

    /// <returns>Null for an item of another kind.</returns>
    public Solid? Read(StepEntity item) =>
        item.Type switch
        {
            "IFCEXTRUDEDAREASOLID" or "IFCEXTRUDEDAREASOLIDTAPERED" or "IFCSURFACEOFLINEAREXTRUSION" => Extrusion(item),
            "IFCREVOLVEDAREASOLID" or "IFCREVOLVEDAREASOLIDTAPERED" => Revolution(item),
            "IFCSURFACECURVESWEPTAREASOLID" or "IFCFIXEDREFERENCESWEPTAREASOLID" => AlongDirectrix(item),
            "IFCSWEPTDISKSOLID" or "IFCSWEPTDISKSOLIDPOLYGONAL" => SweptDisk(item),
            _ => Primitive(item)?.Transformed(IfcAxes.Placement(item.Optional(0)), work),
        };

    private static double? Parameter(StepEntity solid, int attribute) => solid.Has(attribute) ? solid.Number(attribute) : null;

    /// <summary>Sweeps each part of a solid's profile, from that to the same part of its end profile.</summary>
    private Solid Swept(StepEntity solid, Func<Profile, Profile, Polyhedron> sweep)
    {
        List<Profile> first = profiles.Read(solid.Required(0));
        if (solid.Type == "IFCSURFACEOFLINEAREXTRUSION")
            first = first.ConvertAll(part => part.Form == ProfileForm.Area ? part with { Form = ProfileForm.ClosedCurve } : part);
        List<Profile> last = solid.Type.EndsWith("TAPERED", StringComparison.Ordinal) ? profiles.Read(solid.Required(4)) : first;
        if (
            first.Count != last.Count
            || first.Zip(last).Any(pair => pair.First.Face.Holes.Length != pair.Second.Face.Holes.Length)
        )
            throw solid.Error("has an end profile of another form than its start");

        Solid[] parts = [.. first.Zip(last, Sweeps.Matched).Select(pair => sweep(pair.First, pair.Last))];
        Solid whole = parts.Length == 1 ? parts[0] : new BooleanSolid(BooleanOperator.Union, parts[0], parts[1..]);
        return whole.Transformed(IfcAxes.Placement(solid.Optional(1)), work);
    }

    private Solid Extrusion(StepEntity solid)
    {
        Vec3 shift = IfcAxes.Direction(solid.Required(2)) * solid.Number(3);
        return Swept(solid, (first, last) => sweeps.Extrude(first, last, shift));
    }

    private Solid Revolution(StepEntity solid)
    {
        (Vec3 point, Vec3 axis) = IfcAxes.Line(solid.Required(2));
        return Swept(solid, (first, last) => sweeps.Revolve(first, last, point, axis, solid.Number(3) * units.Radians));
    }

    private Solid AlongDirectrix(StepEntity solid)
    {
        // A wide duct may turn about a tight throat, so the path's own radius would give too few bends.
        var fine = new IfcCurves(units, precision with { MinSegmentsPerTurn = DirectrixSegmentsPerTurn }, work);
        Vec3[] path = Path(solid, solid.Required(2), fine);
        Func<Vec3, Vec3, Vec3> reference = Reference(solid.Required(5), path);
        return Swept(solid, (profile, _) => sweeps.Follow(profile, path, reference));
    }

    /// <summary>Where a swept profile's X points: along a fixed direction, or along the normal of a surface.</summary>
    private Func<Vec3, Vec3, Vec3> Reference(StepEntity reference, Vec3[] path)
    {
        if (reference.Type == "IFCDIRECTION")
            return (_, _) => IfcAxes.Direction(reference);

        GridSurface surface = surfaces.Read(reference, path);
        work.AddSteps(path.Length * surface.PointCount);
        if (reference.Type != "IFCSURFACEOFLINEAREXTRUSION")
            return (point, _) => surface.NormalAt(surface.Locate(point));

        // Revit mirrors some of these surfaces off their path. The path itself is then taken as the curve that was extruded.
        Vec3 axis = IfcAxes.Placement(reference.Optional(1)).Direction(IfcAxes.Direction(reference.Required(2)));
        bool holdsPath = path.All(point => surface.At(surface.Locate(point)).DistanceTo(point) <= 2 * precision.Chord);
        Vec3 middle = (path[0] + path[1]) / 2;
        bool isReversed = holdsPath && surface.NormalAt(surface.Locate(middle)).Dot((path[1] - path[0]).Cross(axis)) < 0;
        return (point, tangent) =>
            tangent.Cross(axis).Length < MinAxisSine
                ? surface.NormalAt(surface.Locate(point))
                : tangent.Cross(isReversed ? -axis : axis);
    }

    private Polyhedron SweptDisk(StepEntity solid)
    {
        Vec3[] path = Path(solid, solid.Required(0), curves);
        if (solid.Number(5, 0) is > 0 and var fillet)
        {
            // Each bend may take half of the segments beside it.
            Vec3[] Bend(int i) => outlines.Fillet((path[i - 1] + path[i]) / 2, path[i], (path[i] + path[i + 1]) / 2, fillet);
            path = outlines.Distinct([path[0], .. Enumerable.Range(1, path.Length - 2).SelectMany(Bend), path[^1]]);
        }
        return sweeps.Follow(new(outlines.Ring(solid.Number(1), solid.Number(2, 0))), path, null);
    }

    private Vec3[] Path(StepEntity solid, StepEntity directrix, IfcCurves reader) =>
        outlines.Distinct(reader.Directrix(directrix, Parameter(solid, 3), Parameter(solid, 4))) is [_, _, ..] path
            ? path
            : throw solid.Error("has a path of no length");

    private Polyhedron? Primitive(StepEntity solid)
    {
        Face Base()
        {
            var half = new Vec3(solid.Number(1) / 2, solid.Number(2) / 2, 0);
            return new Face(Outlines.Rectangle(half.X, half.Y)).Select(corner => corner + half);
        }
        Polyhedron Prism(Face face, double height) => sweeps.Extrude(new(face), new(face), Vec3.UnitZ * height);
        Polyhedron Cone(Face face, double height) =>
            sweeps.Extrude(new(face), new(face.Select(_ => Box.Around(face.Outline).Centre)), Vec3.UnitZ * height);

        return solid.Type switch
        {
            "IFCBLOCK" => Prism(Base(), solid.Number(3)),
            "IFCRECTANGULARPYRAMID" => Cone(Base(), solid.Number(3)),
            "IFCRIGHTCIRCULARCYLINDER" => Prism(outlines.Ring(solid.Number(2), 0), solid.Number(1)),
            "IFCRIGHTCIRCULARCONE" => Cone(outlines.Ring(solid.Number(2), 0), solid.Number(1)),
            "IFCSPHERE" => Sphere(solid.Number(1)),
            _ => null,
        };
    }

    private Polyhedron Sphere(double radius)
    {
        var half = new Profile(new(outlines.Arc(radius, radius, 0, Math.PI)));
        return sweeps.Revolve(half, half, default, Axes.UnitX, Math.Tau);
    }
}
