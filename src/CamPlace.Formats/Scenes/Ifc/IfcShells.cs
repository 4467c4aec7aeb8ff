using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Solids;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Reads what IFC gives face by face: B-reps, surface models, face sets and bounded surfaces.</summary>
/// <param name="report">Gets the problem with a face that is only approximated.</param>
internal sealed class IfcShells(
    IfcCurves curves,
    IfcSurfaces surfaces,
    Precision precision,
    WorkLimit work,
    Action<InputException> report
)
{
    // A face's corners may miss its surface by this share of the face's size, beyond the error of the chords.
    private const double MaxMissShare = 0.01;
    private const int MaxMissChords = 3;

    // How many of a face's straight edges are tried as the direction of its surface.
    private const int MaxRulings = 4;

    private readonly Outlines outlines = new(precision);

    /// <returns>Null for an item of another kind.</returns>
    public Polyhedron? Read(StepEntity item) =>
        item.Type switch
        {
            "IFCFACETEDBREP" or "IFCADVANCEDBREP" => new(Solid(item.Required(0))),
            "IFCFACETEDBREPWITHVOIDS" or "IFCADVANCEDBREPWITHVOIDS" => new([
                .. Solid(item.Required(0)),
                .. item.All(1).SelectMany(Solid).Select(face => face.Flipped()),
            ]),
            "IFCSHELLBASEDSURFACEMODEL" or "IFCFACEBASEDSURFACEMODEL" => new([.. item.All(0).SelectMany(Shell)], isClosed: false),
            "IFCCLOSEDSHELL" or "IFCOPENSHELL" or "IFCCONNECTEDFACESET" => new(Shell(item), isClosed: false),
            "IFCFACE" or "IFCFACESURFACE" or "IFCADVANCEDFACE" => new(Faces(item), isClosed: false),
            "IFCTRIANGULATEDFACESET" or "IFCTRIANGULATEDIRREGULARNETWORK" => new(Triangles(item), item[2] == ".T."),
            "IFCPOLYGONALFACESET" => new(Polygons(item), item[1] == ".T."),
            "IFCCURVEBOUNDEDPLANE" => new([BoundedPlane(item)], isClosed: false),
            "IFCBSPLINESURFACEWITHKNOTS" or "IFCRATIONALBSPLINESURFACEWITHKNOTS" or "IFCSURFACEOFREVOLUTION" => new(
                new TrimmedSurface(surfaces.Read(item, []), work).Faces([]),
                isClosed: false
            ),
            _ => null,
        };

    /// <summary>The points of a face set, in the order of its table if it has one.</summary>
    private Vec3[] Points(StepEntity set, string table)
    {
        Vec3[] points = set.Required(0).CoordinateList();
        work.AddSteps(points.Length);

        // In the first edition of IFC4, the table's place held a list of lists for the normals.
        return table is ['(', _, _, ..] && !table.AsSpan(1).Contains('(') ? set.Pick(points, table) : points;
    }

    private List<Face> Triangles(StepEntity set)
    {
        Vec3[] points = Points(set, set[4]);
        List<Face> faces = StepEntity.Split(set[3]).ConvertAll(triangle => new Face(set.Pick(points, triangle)));
        work.AddCorners(faces.Count);

        // A terrain flags the triangles that are voids or holes with a negative number.
        double[] flags = set.Numbers(5);
        return flags.Length == 0 ? faces : [.. faces.Where((_, i) => flags.ElementAtOrDefault(i) >= 0)];
    }

    private List<Face> Polygons(StepEntity set)
    {
        Vec3[] points = Points(set, set[3]);
        return set.All(2)
            .ConvertAll(face =>
                Counted(
                    Face.Of([face.Pick(points, face[0]), .. StepEntity.Split(face[1]).Select(hole => face.Pick(points, hole))])
                )
            );
    }

    private Face Counted(Face face)
    {
        work.AddCorners(face.CornerCount);
        return face;
    }

    private Face BoundedPlane(StepEntity plane) =>
        Face.Of([.. plane.All(2).Prepend(plane.Required(1)).Select(curve => outlines.Loop(curves.Read(curve).Points))])
            .Transformed(IfcAxes.Placement(plane.Required(0).Required(0)));

    private List<Face> Solid(StepEntity shell) => Winding.Outward(Shell(shell));

    private List<Face> Shell(StepEntity shell) => [.. shell.All(0).SelectMany(Faces)];

    private List<Face> Faces(StepEntity face)
    {
        List<Vec3[]> bounds = face.All(0).ConvertAll(Bound);
        if (face.Optional(1) is not { Type: not "IFCPLANE" } surface)
            return [Counted(Face.Of(bounds))];

        try
        {
            bool isReversed = face.IsFalse(2);
            List<Vec3[]> loops = isReversed ? bounds.ConvertAll(Face.Reversed) : bounds;
            List<Face> faces = Candidates(face, surface, [.. bounds.SelectMany(bound => bound)])
                .Select(grid => Trimmed(grid, loops))
                .FirstOrDefault(fitted => fitted is not null)
                ?? throw surface.Error("does not fit the edges of its face");
            return isReversed ? faces.ConvertAll(triangle => triangle.Flipped()) : faces;
        }
        catch (InputException failure)
        {
            // Spanning its edges is nearer the truth than a gap, or than losing the solid.
            report(failure);
            return [Counted(Face.Of(bounds))];
        }
    }

    /// <summary>
    /// A face's surface as it is stated, and then as its edges imply it. Revit misplaces many extruded surfaces, and such a
    /// surface is its face's widest edge moved along a straight one.
    /// </summary>
    private IEnumerable<GridSurface> Candidates(StepEntity face, StepEntity surface, Vec3[] corners)
    {
        yield return surfaces.Read(surface, corners);
        if (surface.Type != "IFCSURFACEOFLINEAREXTRUSION")
            yield break;

        Vec3[][] edges =
        [
            .. face.All(0)
                .Select(bound => bound.Required(0))
                .Where(loop => loop.Type == "IFCEDGELOOP")
                .SelectMany(loop => loop.All(0))
                .Select(edge => outlines.Distinct(OrientedEdge(edge)))
                .Where(edge => edge.Length > 1)
                .OrderByDescending(edge => Polyline.Even(edge, 1).Length),
        ];
        foreach (Vec3[] straight in edges.Where(edge => edge.Length == 2).Take(MaxRulings))
        {
            Vec3 direction = (straight[1] - straight[0]).Normalized();
            Vec3[] curve = edges.MaxBy(edge => Polyline.Even(Array.ConvertAll(edge, direction.Cross), 1).Length)!;
            yield return surfaces.Extrusion(curve, direction, corners);
        }
    }

    /// <returns>Null if the bounds do not lie on the surface.</returns>
    private List<Face>? Trimmed(GridSurface grid, List<Vec3[]> bounds)
    {
        var trimmed = new TrimmedSurface(grid, work);
        List<Face> faces = trimmed.Faces(bounds);
        if (bounds.TrueForAll(bound => bound.Length <= 1))
            return faces;

        double size = Box.Around(bounds.SelectMany(bound => bound)).Size.Length;
        bool isLost = faces.Count == 0 && Face.Of(bounds).Area.Length > precision.Chord * size;
        return isLost || trimmed.Miss > MaxMissChords * precision.Chord + MaxMissShare * size ? null : faces;
    }

    private Vec3[] Bound(StepEntity bound)
    {
        StepEntity loop = bound.Required(0);
        Vec3[] points = loop.Type switch
        {
            "IFCPOLYLOOP" => outlines.Loop(loop.All(0).Select(point => point.Coordinates())),
            "IFCEDGELOOP" => outlines.Loop(loop.All(0).SelectMany(OrientedEdge)),
            "IFCVERTEXLOOP" => [Vertex(loop.Required(0))],
            _ => throw loop.Unsupported(),
        };
        return bound.IsFalse(1) ? Face.Reversed(points) : points;
    }

    private static Vec3 Vertex(StepEntity vertex) => vertex.Required(0).Coordinates();

    private Vec3[] OrientedEdge(StepEntity oriented)
    {
        StepEntity edge = oriented.Required(2);
        Vec3 start = Vertex(edge.Required(0));
        Vec3 end = Vertex(edge.Required(1));
        Vec3[] points =
            edge.Type == "IFCEDGECURVE" ? curves.Between(edge.Required(2), start, end, !edge.IsFalse(3)) : [start, end];
        work.AddCorners(points.Length);
        return oriented.IsFalse(3) ? Face.Reversed(points) : points;
    }
}
