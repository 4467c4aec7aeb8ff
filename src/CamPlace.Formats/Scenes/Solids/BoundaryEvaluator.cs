using CamPlace.Core.Geometry;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Solids;

/// <summary>
/// Finds the faces of a boolean by boundary evaluation (Requicha and Voelcker 1985). Each face of an operand is clipped, in
/// its own plane, against the cross-sections of the other operands just behind it and just in front of it. Only the original
/// polyhedra are ever sectioned, so rounding does not build up over many cuts.
/// </summary>
internal sealed class BoundaryEvaluator(Precision precision, WorkLimit work)
{
    private readonly Triangulation triangulation = new(precision, work);

    public IReadOnlyList<Face> Faces(Solid solid) => solid is Polyhedron plain ? plain.Faces : Boundary(Prepared(solid));

    private bool Overlap(Box a, Box b) => !a.Grow(2 * precision.Contact).Intersect(b).IsEmpty;

    /// <summary>The same solid with faces that are flat and face outward.</summary>
    private Solid Prepared(Solid solid)
    {
        if (solid is BooleanSolid boolean)
            return new BooleanSolid(boolean.Operation, Prepared(boolean.First), [.. boolean.Others.Select(Prepared)]);

        var polyhedron = (Polyhedron)solid;
        work.AddCorners(polyhedron.CornerCount + 1);
        IReadOnlyList<Face> faces = polyhedron.IsOutward
            ? polyhedron.Faces
            : Winding.Outward(Winding.Consistent(polyhedron.Faces));
        return new Polyhedron([.. faces.SelectMany(FlatParts)], polyhedron.IsClosed);
    }

    private IEnumerable<Face> FlatParts(Face face)
    {
        Vec3 normal = face.Area.Normalized();
        if (!face.Outline.Any(corner => Math.Abs((corner - face.Outline[0]).Dot(normal)) > precision.Contact / 2))
            return [face];

        var corners = new List<Vec3>();
        triangulation.Add(face, corners);
        return corners.Chunk(3).Select(triangle => new Face(triangle));
    }

    private IReadOnlyList<Face> Boundary(Solid solid)
    {
        if (solid is not BooleanSolid boolean)
            return ((Polyhedron)solid).Faces;

        var faces = new List<Face>();
        Solid[] operands = [boolean.First, .. boolean.Others];
        for (int own = 0; own < operands.Length; own++)
        {
            bool isCutter = boolean.Operation == BooleanOperator.Difference && own > 0;
            foreach (Face face in Boundary(operands[own]).Where(face => face.Area.Length > 0))
                faces.AddRange(Clip(face, boolean.Operation, operands, own).Select(part => isCutter ? part.Flipped() : part));
        }
        return faces;
    }

    /// <summary>The parts of an operand's face that bound the result. Of faces that coincide, the earlier one is kept.</summary>
    private List<Face> Clip(Face face, BooleanOperator operation, Solid[] operands, int own)
    {
        work.AddSteps(operands.Length);
        var plane = new PlaneGrid(face.Outline[0], face.Area, precision.Resolution);
        Box near = Box.Around(face.Outline);
        Paths64 whole = plane.Project(face);
        Paths64 kept = whole;
        for (int other = 0; other < operands.Length && kept.Count > 0; other++)
        {
            if (other == own)
                continue;

            bool keepsInside =
                operation == BooleanOperator.Intersection || (operation == BooleanOperator.Difference && other == 0);
            bool boundsUnion = operation == BooleanOperator.Union || (operation == BooleanOperator.Difference && own > 0);
            double side = boundsUnion ? precision.Contact : -precision.Contact;
            foreach (double offset in other < own ? [side, -side] : (ReadOnlySpan<double>)[side])
            {
                Paths64 section = Section(operands[other], plane, offset, near);
                work.AddSteps(section.Count == 0 ? 0 : kept.Sum(loop => loop.Count));
                kept = keepsInside ? PlaneGrid.Intersect(kept, section) : PlaneGrid.Subtract(kept, section);
            }
        }
        return kept == whole ? [face] : plane.Faces(kept);
    }

    /// <summary>A solid's cross-section, which is right only within the box.</summary>
    private Paths64 Section(Solid solid, PlaneGrid plane, double offset, Box near)
    {
        if (!Overlap(solid.Bounds, near))
            return [];
        if (solid is not BooleanSolid boolean)
            return new CrossSection(plane, offset, precision, work).Of((Polyhedron)solid);

        work.AddSteps(boolean.Others.Count);
        Func<Paths64, Paths64, Paths64> combine = boolean.Operation switch
        {
            BooleanOperator.Difference => PlaneGrid.Subtract,
            BooleanOperator.Intersection => PlaneGrid.Intersect,
            _ => PlaneGrid.Unite,
        };
        return boolean.Others.Aggregate(Section(boolean.First, plane, offset, near), (region, other) =>
            combine(region, Section(other, plane, offset, near))
        );
    }
}
