using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Solids;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Reads a geometric item as a solid: a boolean, a half-space within one, a sweep or a shell.</summary>
internal sealed class IfcSolids
{
    // Each cut in a wall or a beam is one more boolean around the last.
    private const int MaxCuts = 100_000;

    private readonly IfcCurves curves;
    private readonly Precision precision;
    private readonly WorkLimit work;
    private readonly Action<InputException> report;
    private readonly IfcSweeps sweeps;
    private readonly IfcShells shells;

    /// <param name="report">Gets the problems with solids that are read all the same.</param>
    public IfcSolids(IfcCurves curves, IfcUnits units, Precision precision, WorkLimit work, Action<InputException> report)
    {
        this.curves = curves;
        this.precision = precision;
        this.work = work;
        this.report = report;
        var profiles = new IfcProfiles(curves, units, precision, work);
        var surfaces = new IfcSurfaces(profiles, precision, work);
        sweeps = new(curves, profiles, surfaces, units, precision, work);
        shells = new(curves, surfaces, precision, work, report);
    }

    public Solid Read(StepEntity item) => Read(item, 0);

    private static bool IsBoolean(StepEntity item) => item.Type is "IFCBOOLEANRESULT" or "IFCBOOLEANCLIPPINGRESULT";

    private Solid Read(StepEntity item, int depth)
    {
        IfcNesting.Check(item, depth);
        return IsBoolean(item) ? Boolean(item, depth)
            : item.Type == "IFCCSGSOLID" ? Read(item.Required(0), depth + 1)
            : shells.Read(item) ?? sweeps.Read(item) ?? throw item.Unsupported();
    }

    /// <summary>A chain of booleans with one operator becomes a single one, so that its length costs no depth.</summary>
    private BooleanSolid Boolean(StepEntity result, int depth)
    {
        BooleanOperator operation = result[0] switch
        {
            ".DIFFERENCE." => BooleanOperator.Difference,
            ".INTERSECTION." => BooleanOperator.Intersection,
            ".UNION." => BooleanOperator.Union,
            _ => throw result.Error("has no known operator"),
        };
        var operands = new Stack<StepEntity>();
        StepEntity inner = result;
        for (; IsBoolean(inner) && inner[0] == result[0]; inner = inner.Required(1))
        {
            operands.Push(inner.Required(2));
            if (operands.Count > MaxCuts)
                throw result.Error($"contains itself, or has more than the limit of {MaxCuts:N0} operands");
        }

        Solid first = Read(inner, depth + 1);
        var others = new List<Solid>();
        foreach (StepEntity operand in operands)
        {
            work.AddCorners(1);
            try
            {
                bool isHalfSpace = operand.Type is "IFCHALFSPACESOLID" or "IFCBOXEDHALFSPACE" or "IFCPOLYGONALBOUNDEDHALFSPACE";
                others.Add(isHalfSpace ? HalfSpace(operand, first.Bounds) : Read(operand, depth + 1));
            }
            catch (InputException failure) when (operation == BooleanOperator.Difference && depth == 0)
            {
                // A wall that lacks one cut is nearer the truth than no wall.
                report(failure);
            }
        }
        return new(operation, first, others);
    }

    /// <summary>A half-space, as a solid that is just large enough to act on all of a box.</summary>
    private Solid HalfSpace(StepEntity space, Box box)
    {
        StepEntity surface = space.Required(0);
        if (surface.Type != "IFCPLANE")
            throw surface.Error("is not supported as the boundary of a half-space");
        if (box.IsEmpty)
            return new Polyhedron([]);

        // The flag is true if the plane's normal points away from the material.
        Affine plane = IfcAxes.Placement(surface.Required(0));
        double reach = box.Size.Length + precision.Chord;
        Vec3 centre = Axes.Inverse(plane) * box.Centre;
        double height = (reach + Math.Abs(centre.Z)) * (space.IsFalse(1) ? 1 : -1);
        Solid side = Prism(Outlines.Rectangle(reach, reach), centre with { Z = 0 }, height, plane);
        if (space.Type != "IFCPOLYGONALBOUNDEDHALFSPACE")
            return side;

        Affine position = IfcAxes.Placement(space.Required(2));
        Vec3[] outline = new Outlines(precision).Loop(curves.Read(space.Required(3)).Points);
        double bottom = (Axes.Inverse(position) * box.Centre).Z - reach;
        return new BooleanSolid(BooleanOperator.Intersection, side, [Prism(outline, new(0, 0, bottom), 2 * reach, position)]);
    }

    private Polyhedron Prism(Vec3[] outline, Vec3 start, double height, Affine placement)
    {
        Profile profile = new Profile(new(outline)).Transformed(placement * Affine.Translation(start));
        return new Sweeps(precision, work).Extrude(profile, profile, placement.Z * height);
    }
}
